/**
 * Writes the schemas of a plugin's description, and collects the components that they refer to.
 *
 * Merging copies what a base holds, which would never end for a recursive schema and could double at each level of
 * a deep one. So only small things are copied; a large or recursive one becomes a component of its own.
 */
import type { Schema } from "../../description/openapi.ts";
import { failure } from "../../diagnostics/diagnostic.ts";
import type { Warn } from "../../diagnostics/warnings.ts";
import { Components } from "../../slice/standalone/components.ts";
import type { Slice } from "../../slice/types.ts";
import { claimName, withoutAccents } from "../names.ts";
import { defined, mapFields, unlessEmpty } from "../values.ts";
import { KNOWN_EXTENSIONS, warnUnsayable } from "./common.ts";
import { mergeParts } from "./merge.ts";
import { componentOf, levelOf, partsOf, saysNullable, soleBranch, type Union, UNIONS } from "./parts.ts";
import type { Schema30 } from "./types.ts";

export const SCHEMAS = "#/components/schemas/";

/** The most subschemas that are copied to one place. */
const SMALL = 40;
/** Bases that redefine one another's recursive properties can combine in exponentially many ways. */
const MOST_COMBINATIONS = 100_000;
const LONGEST_KEY = 120;

const ANNOTATIONS = new Set(["title", "description", "deprecated", "example", "examples", "externalDocs"]);
const INERT = new Set(["$ref", "allOf", "$comment", "$id", "$schema", "$anchor", "$dynamicAnchor", "$defs"]);
const OFF_BY_DEFAULT = new Set(["nullable", "readOnly", "writeOnly", "deprecated"]);

/** What a schema adds to the one that it refers to. */
type Addition = "nothing" | "annotations" | "meaning";

export class SchemaWriter {
  readonly #slice: Slice;
  readonly #warn: Warn;
  readonly #keyOf: (name: string) => string;
  readonly #takenKeys: Set<string>;
  /** The components to write, by their new names. It grows while `finish` goes through it. */
  readonly #wanted = new Map<string, readonly Schema[]>();
  readonly #ids = new Map<Schema, number>();
  readonly #small = new Map<string, boolean>();
  readonly #hoisted = new Map<string, string>();
  readonly #discriminated: { schema: Schema30; part: Schema }[] = [];

  constructor(slice: Slice, warn: Warn) {
    this.#slice = slice;
    this.#warn = warn;
    const components = new Components(slice.description.document);
    this.#keyOf = (name): string => components.keyOf("schemas", name);
    this.#takenKeys = new Set([...slice.schemas.keys()].map(this.#keyOf));
  }

  /** `label` names any component that has to be made for a part of the schema. */
  write(schema: Schema, label: string): Schema30 {
    return this.#place([schema], label, false);
  }

  /** The components that everything written so far reaches, by name. */
  finish(): Map<string, Schema30> {
    const components = new Map<string, Schema30>();
    for (const [name, sources] of this.#wanted) components.set(name, this.#merge(sources, name));
    for (const { schema, part } of this.#discriminated) schema.discriminator = this.#discriminator(part);
    return components;
  }

  #place(sources: readonly Schema[], label: string, inherited: boolean): Schema30 {
    const alias = this.#alias(sources);
    if (alias && (!alias.annotated || !this.#isSmall(sources))) {
      return this.#refer(this.#keyOf(alias.name), [this.#slice.schemas.get(alias.name)!]);
    }
    if (!inherited || this.#isSmall(sources)) return this.#merge(sources, label);

    const key = this.#key(sources);
    if (!this.#hoisted.has(key)) this.#hoisted.set(key, claimName(keyFrom(label), this.#takenKeys));
    if (this.#hoisted.size > MOST_COMBINATIONS) throw tooEntangled(label);
    return this.#refer(this.#hoisted.get(key)!, sources);
  }

  #refer(name: string, sources: readonly Schema[]): Schema30 {
    if (!this.#wanted.has(name)) this.#wanted.set(name, sources);
    return { $ref: SCHEMAS + name };
  }

  #merge(sources: readonly Schema[], label: string): Schema30 {
    const { schema, discriminated } = mergeParts(partsOf(sources, this.#slice), {
      slice: this.#slice,
      warn: this.#warn,
      child: (inner, name, inherited) => this.#place(inner, `${label}_${name}`, inherited),
    });
    if (discriminated) this.#discriminated.push({ schema, part: discriminated });
    return schema;
  }

  /** The component that the sources stand for, if they demand nothing more than it does. */
  #alias(sources: readonly Schema[]): { name: string; annotated: boolean } | undefined {
    if (!sources.some((one) => one.$ref ?? one.allOf ?? one.oneOf ?? one.anyOf)) return undefined;
    const { inline, components } = levelOf(sources, this.#slice);
    if (components.length !== 1) return undefined;
    const additions = inline.flatMap((part) => Object.keys(part).map((key) => additionOf(part, key)));
    if (additions.includes("meaning")) return undefined;
    return { name: components[0], annotated: additions.includes("annotations") };
  }

  #isSmall(sources: readonly Schema[]): boolean {
    const key = this.#key(sources);
    if (this.#small.has(key)) return this.#small.get(key)!;
    let room = SMALL;
    const count = (inner: readonly Schema[]): Schema30 => {
      if (--room >= 0 && this.#alias(inner)?.annotated !== false) {
        mergeParts(partsOf(inner, this.#slice), { slice: this.#slice, warn: () => {}, child: count });
      }
      return {};
    };
    count(sources);
    this.#small.set(key, room >= 0);
    return room >= 0;
  }

  #key(sources: readonly Schema[]): string {
    for (const source of sources) if (!this.#ids.has(source)) this.#ids.set(source, this.#ids.size);
    return sources.map((source) => this.#ids.get(source)).join();
  }

  #discriminator(part: Schema): Schema30["discriminator"] {
    const { propertyName, mapping = {}, defaultMapping } = part.discriminator!;
    if (defaultMapping !== undefined) {
      warnUnsayable(this.#warn, '"defaultMapping"', "it is left out", part.discriminator!, "defaultMapping");
    }
    const targets = mapFields(mapping, (ref) => this.#slice.description.schemaName(ref));
    // A branch without a mapping is chosen by its name, so one that was renamed needs a mapping from its old name.
    const renamed = UNIONS.flatMap((union) => part[union] ?? [])
      .flatMap((branch) => componentOf(branch, this.#slice) ?? [])
      .filter((name) => this.#keyOf(name) !== name && !Object.values(targets).includes(name));
    const kept = mapFields({ ...Object.fromEntries(renamed.map((name) => [name, name])), ...targets }, (name) => {
      const written = this.#keyOf(name);
      return this.#slice.schemas.has(name) && this.#wanted.has(written) ? SCHEMAS + written : undefined;
    });
    return defined({ propertyName, mapping: unlessEmpty(kept) });
  }
}

function keyFrom(label: string): string {
  return withoutAccents(label).replace(/[^\w.-]+/g, "_").slice(0, LONGEST_KEY);
}

function additionOf(part: Schema, key: string): Addition {
  if (INERT.has(key) || (OFF_BY_DEFAULT.has(key) && !part[key as keyof Schema])) return "nothing";
  if (ANNOTATIONS.has(key) || KNOWN_EXTENSIONS.has(key)) return "annotations";
  if (key.startsWith("x-")) return "nothing";
  const isUnion = UNIONS.includes(key as Union);
  return isUnion && soleBranch(part, key as Union) && !saysNullable(part) ? "nothing" : "meaning";
}

function tooEntangled(label: string): Error {
  return failure({
    code: "plugin-too-large",
    message: `Merging allOf gives more than ${MOST_COMBINATIONS} schemas, the last of them "${label}"`,
    hint: "Choose fewer operations with --include-path, or simplify the schemas with an overlay",
  });
}
