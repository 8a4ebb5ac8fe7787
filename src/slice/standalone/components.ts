/** Collects the components that a sliced description refers to, under keys that OpenAPI allows. */
import { compareText, isObject, type JsonObject, own, setOwn } from "../../description/json.ts";
import type { Document } from "../../description/openapi.ts";
import { componentReference } from "../../description/pointer.ts";

const VALID_KEY = /^[\w.-]+$/;

export class Components {
  readonly #declared: Document["components"];
  readonly #names = new Map<string, Map<unknown, string>>();
  readonly #renamed = new Map<string, Map<string, string>>();
  readonly #written = new Map<string, Map<string, unknown>>();
  readonly #queue: (() => void)[] = [];

  constructor(document: Document) {
    this.#declared = document.components;
  }

  /** The key that a component has in the result. */
  keyOf(section: string, name: string): string {
    if (VALID_KEY.test(name)) return name;
    if (!this.#renamed.has(section)) this.#renamed.set(section, validKeys(Object.keys(this.#declared[section] ?? {})));
    return this.#renamed.get(section)?.get(name) ?? name;
  }

  /** Gives the reference to it. It is written later, so that a long chain needs no stack. */
  add(section: string, name: string, write: () => unknown): string {
    const written = this.#written.get(section) ?? new Map<string, unknown>();
    this.#written.set(section, written);
    if (!written.has(name)) {
      written.set(name, undefined);
      this.#queue.push(() => written.set(name, write()));
    }
    return componentReference(section, this.keyOf(section, name));
  }

  /** A reference if `node` is a component of this section, or else the node itself, written. */
  refer(section: string, node: unknown, write: (node: JsonObject) => unknown): unknown {
    if (!this.#names.has(section)) {
      this.#names.set(
        section,
        new Map(Object.entries(this.#declared[section] ?? {}).map(([name, one]) => [one, name])),
      );
    }
    if (!isObject(node)) return node;
    const name = this.#names.get(section)?.get(node);
    return name === undefined ? write(node) : { $ref: this.add(section, name, () => write(node)) };
  }

  /** In the description's order. */
  finish(): JsonObject {
    for (const write of this.#queue) write();
    const result: JsonObject = {};
    for (const section of Object.keys(this.#declared)) {
      const written = this.#written.get(section);
      if (!written) continue;
      const names = Object.keys(own(this.#declared, section) ?? {}).filter((name) => written.has(name));
      setOwn(result, section, Object.fromEntries(names.map((name) => [this.keyOf(section, name), written.get(name)])));
    }
    return result;
  }
}

/** New keys for the names that can't be keys, such as Swagger's `Page«Pet»`. */
function validKeys(names: readonly string[]): Map<string, string> {
  const taken = new Set(names);
  const keys = new Map<string, string>();
  for (const name of names.filter((one) => !VALID_KEY.test(one)).sort(compareText)) {
    const stem = name.normalize("NFKD").replace(/\p{M}/gu, "").replace(/[^\w.-]+/g, "_").replace(/^_|_$/g, "") ||
      "Unnamed";
    let key = stem;
    for (let suffix = 2; taken.has(key); suffix++) key = `${stem}_${suffix}`;
    taken.add(key);
    keys.set(name, key);
  }
  return keys;
}
