/** The tools that bring a part of the document into normal form, and the record of what that part needs. */
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { nearest } from "../../diagnostics/nearest.ts";
import type { Warning } from "../../diagnostics/warnings.ts";
import { describeValue, isNode, isObject, type JsonObject, type Key, own, quote } from "../json.ts";
import type { Document } from "../openapi.ts";
import type { Origins } from "../origins.ts";
import { fromPointer, percentDecode } from "../pointer.ts";
import { spelling } from "../text/tree.ts";

/** What checking one operation or component found. Repairs can't be repeated, so later slices reuse this. */
export interface Findings {
  readonly warnings: Warning[];
  /** Flaws with no safe reading. */
  readonly errors: Warning[];
  /** Keys of `components.schemas` that it refers to. */
  readonly schemas: string[];
  /** Keys of `components.schemas` that its discriminators name. */
  readonly mapped: string[];
  /** Of the shared parts that it uses. */
  readonly parts: Findings[];
}

function noFindings(): Findings {
  return { warnings: [], errors: [], schemas: [], mapped: [], parts: [] };
}

const NOTHING_FOUND = noFindings();
const NONE: never[] = [];

/** A copy to keep. A list that has grown has spare room, and there are lists for each of thousands of operations. */
function trimmed({ warnings, errors, schemas, mapped, parts }: Findings): Findings {
  if (warnings.length + errors.length + schemas.length + mapped.length + parts.length === 0) return NOTHING_FOUND;
  const exact = <T>(list: T[]): T[] => list.length === 0 ? NONE : list.slice();
  return {
    warnings: exact(warnings),
    errors: exact(errors),
    schemas: exact(schemas),
    mapped: exact(mapped),
    parts: exact(parts),
  };
}

export interface Checked<T> {
  readonly value: T;
  readonly findings: Findings;
}

/** What loading noticed. It is reported only if a slice reaches it. */
export class Flaws {
  readonly warnings: Map<object, Warning[]> = new Map();
  /** References that lead nowhere, by holder and key, each with the reason if its file couldn't be read. */
  readonly references: Map<object, Map<Key, Diagnostic | undefined>> = new Map();
  /** Path keys whose operations are unknown, because their file couldn't be read. */
  readonly lostPaths: Map<string, Findings> = new Map();

  addWarning(owner: object, warning: Warning): void {
    if (!this.warnings.has(owner)) this.warnings.set(owner, []);
    this.warnings.get(owner)?.push(warning);
  }

  addReference(holder: object, key: Key, reason?: Diagnostic): void {
    this.references.set(holder, (this.references.get(holder) ?? new Map()).set(key, reason));
  }
}

export interface Component {
  readonly section: string;
  readonly name: string;
}

export interface CheckerInput {
  readonly document: Document;
  readonly origins: Origins;
  readonly flaws: Flaws;
  readonly isSwagger: boolean;
  /** The description's own URL, if it has one. */
  readonly url: string | undefined;
}

/** Beyond this, suggestions for thousands of dangling references would take longer than the rest. */
const MAX_SUGGESTIONS = 20;

export class Checker implements CheckerInput {
  readonly document: Document;
  readonly origins: Origins;
  readonly flaws: Flaws;
  readonly isSwagger: boolean;
  readonly url: string | undefined;
  /** Of the part that is being checked. */
  findings: Findings = noFindings();
  /** The shared parts that are being checked, one inside the other. */
  readonly open: Set<object> = new Set();
  readonly #checked = new Map<string, Map<object | string, Checked<unknown>>>();
  readonly #components = new Map<string, Component | undefined>();
  #suggestions = 0;

  constructor(input: CheckerInput) {
    this.document = input.document;
    this.origins = input.origins;
    this.flaws = input.flaws;
    this.isSwagger = input.isSwagger;
    this.url = input.url;
  }

  /** Checks a part the first time that it is asked for. */
  once<T>(kind: string, part: object | string, check: () => T): Checked<T> {
    let checked = this.#checked.get(kind);
    if (!checked) this.#checked.set(kind, checked = new Map());
    let result = checked.get(part) as Checked<T> | undefined;
    if (!result) checked.set(part, result = this.apart(check));
    return result;
  }

  /** What `once` gave for a part, if it has been asked. */
  known<T>(kind: string, part: object | string): Checked<T> | undefined {
    return this.#checked.get(kind)?.get(part) as Checked<T> | undefined;
  }

  /** Keeps what a check finds apart from the findings of the current part. */
  apart<T>(check: () => T): Checked<T> {
    const outer = this.findings;
    const findings = this.findings = noFindings();
    try {
      const value = check();
      return { value, findings: trimmed(findings) };
    } finally {
      this.findings = outer;
    }
  }

  /** For a look ahead, whose findings would be repeated by the real check. */
  silently<T>(look: () => T): T {
    const [findings, suggestions] = [this.findings, this.#suggestions];
    [this.findings, this.#suggestions] = [noFindings(), MAX_SUGGESTIONS];
    const result = look();
    [this.findings, this.#suggestions] = [findings, suggestions];
    return result;
  }

  /** Like `once`, for a part that the current one uses. */
  shared<T>(kind: string, part: object | string, check: () => T): T {
    return this.use(this.once(kind, part, check));
  }

  /** Makes a part's findings count for the current one. Most have none, and are then not worth a record. */
  use<T>({ value, findings }: Checked<T>): T {
    if (findings !== NOTHING_FOUND) this.findings.parts.push(findings);
    return value;
  }

  /** Reports what loading noticed about a node. */
  reach(node: object): void {
    if (this.flaws.warnings.size === 0) return;
    for (const warning of this.flaws.warnings.get(node) ?? []) this.findings.warnings.push(warning);
  }

  warn(code: string, node: object, key: Key | undefined, message: string, hint: string): void {
    this.findings.warnings.push({ code, message, hint, node, key });
  }

  /** The existing component that a reference names. */
  component(ref: string): Component | undefined {
    const known = this.#components.get(ref);
    if (known || this.#components.has(ref)) return known;
    const found = ref.startsWith("#")
      ? this.#lookUp(percentDecode(ref.slice(1))) ?? this.#lookUp(ref.slice(1))
      : undefined;
    this.#components.set(ref, found);
    return found;
  }

  #lookUp(pointer: string): Component | undefined {
    if (!pointer.startsWith("/components/")) return undefined;
    const keys = fromPointer(pointer);
    if (keys.length !== 3) return undefined;
    const [section, name] = [keys[1], keys[2]];
    return own(own(this.document.components, section), name) === undefined ? undefined : { section, name };
  }

  /** The component that a member refers to, unless loading found that it leads nowhere. */
  target(holder: object, key: Key): Component | undefined {
    const ref = (holder as JsonObject)[key];
    if (typeof ref !== "string") return undefined;
    if (this.flaws.references.size > 0 && this.flaws.references.get(holder)?.has(key)) return undefined;
    return this.component(ref);
  }

  /** Reports a reference that leads to nothing in `section`. `reading` says what happens instead. */
  dangling(holder: object, key: Key, section: string, reading: string): void {
    const ref = String(own(holder, key));
    const reason = this.flaws.references.get(holder)?.get(key);
    if (reason?.code === "file-not-found") {
      const message = `Cannot resolve ${quote(ref)}: there is no such file, so ${reading}`;
      return this.warn("dangling-ref", holder, key, message, `Correct the reference, or add ${reason.file}.`);
    }
    if (reason) {
      const place = reason.line === undefined ? "" : ` (${reason.file}:${reason.line}:${reason.column})`;
      const message = `Cannot follow ${quote(ref)}. ${reason.message}${place}`;
      this.findings.errors.push({ code: reason.code, message, hint: reason.hint ?? "", node: holder, key });
      return;
    }
    const names = this.#suggestions++ < MAX_SUGGESTIONS ? Object.keys(this.document.components[section] ?? {}) : [];
    const name = ref.slice(ref.lastIndexOf("/") + 1);
    const similar = nearest(name, names, Math.min(2, name.length - 1));
    const hint = similar === undefined || similar === name
      ? "Correct the reference, or add what it names."
      : `Did you mean ${quote(similar)}?`;
    this.warn("dangling-ref", holder, key, `Cannot resolve ${quote(ref)}, so ${reading}`, hint);
  }

  /** Reports a member of the wrong type. */
  invalid(holder: object, key: Key, expected: string, reading: string): void {
    const name = typeof key === "number" ? "This item" : quote(key);
    const message = `${name} should be ${expected} but is ${describeValue(own(holder, key))}, so ${reading}`;
    this.warn("invalid-value", holder, key, message, `Make it ${expected}, in the description or with an overlay.`);
  }

  drop(holder: JsonObject, key: string, expected: string): undefined {
    this.invalid(holder, key, expected, "it is ignored");
    this.origins.remove(holder, key);
  }

  /** Text that was left empty or unquoted is no flaw worth a warning. */
  text(holder: JsonObject, key: string): string | undefined {
    const value = holder[key];
    if (value === undefined || typeof value === "string") return value;
    if (isNode(value)) return this.drop(holder, key, "text");
    if (value !== null) return holder[key] = spelling(holder, key);
    delete holder[key];
  }

  texts(holder: JsonObject, key: string): string[] | undefined {
    const value = holder[key];
    if (value === undefined) return undefined;
    if (typeof value === "string") {
      this.invalid(holder, key, "a list", "it is read as a list of one");
      return holder[key] = [value];
    }
    if (!Array.isArray(value)) return this.drop(holder, key, "a list");
    if (value.every((item) => typeof item === "string")) return value;
    const texts = value.flatMap((item, index) => {
      if (item !== null && !isNode(item)) return [spelling(value, index)];
      this.invalid(value, index, "text", "it is ignored");
      return [];
    });
    return this.origins.replace(holder, key, texts);
  }

  flag(holder: JsonObject, key: string): boolean | undefined {
    const value = holder[key];
    if (value === undefined || typeof value === "boolean") return value;
    const word = isNode(value) ? "" : String(value).trim().toLowerCase();
    const meant = /^(?:true|yes|on|1)$/.test(word);
    if (!meant && !/^(?:false|no|off|0)$/.test(word)) return this.drop(holder, key, "true or false");
    this.invalid(holder, key, "true or false", `it is read as ${meant}`);
    return holder[key] = meant;
  }

  object(holder: JsonObject, key: string): JsonObject | undefined {
    const value = holder[key];
    if (value === undefined || isObject(value)) return value;
    // PHP and Lua write an empty object as an empty list.
    if (Array.isArray(value) && value.length === 0) return this.origins.replace(holder, key, {});
    return this.drop(holder, key, "an object");
  }

  list(holder: JsonObject, key: string): unknown[] | undefined {
    const value = holder[key];
    if (value === undefined || Array.isArray(value)) return value;
    if (!isObject(value)) return this.drop(holder, key, "a list");
    if (Object.keys(value).length === 0) return this.origins.replace(holder, key, []);
    this.invalid(holder, key, "a list", "it is read as a list of one");
    return this.origins.replace(holder, key, [value]);
  }
}
