/** Writes schemas and extensions from the normal form back into the dialect of one version of OpenAPI. */
import { isExtension, isNode, isObject, type JsonObject, mapValues, own, setOwn } from "../../description/json.ts";
import { checkComponent } from "../../description/normal/component.ts";
import type { Discriminator, Schema } from "../../description/openapi.ts";
import { fromPointer, percentDecode } from "../../description/pointer.ts";
import { SCHEMA_KEYWORDS } from "../../description/references/layout.ts";
import { Subtypes } from "../subtypes.ts";
import type { Slice } from "../types.ts";
import type { Components } from "./components.ts";

/** References no longer lead through these, and an `$id` would change what the new ones mean. */
const IDENTIFYING = ["$id", "$anchor", "$dynamicAnchor", "$dynamicRef", "$defs", "definitions"];

export type Writers = Readonly<Record<string, (value: unknown) => unknown>>;

export class SchemaWriter {
  readonly #slice: Slice;
  readonly #components: Components;
  readonly #isVersion30: boolean;
  readonly #writers: Writers;
  /** The nodes that are being copied, one inside the other. */
  readonly #open = new Set<object>();

  constructor(slice: Slice, components: Components, isVersion30: boolean) {
    this.#slice = slice;
    this.#components = components;
    this.#isVersion30 = isVersion30;
    const schema = (value: unknown): unknown => this.schema(value);
    this.#writers = Object.fromEntries([
      ...SCHEMA_KEYWORDS.one.map((key) => [key, schema]),
      ...SCHEMA_KEYWORDS.list.map((key) => [key, (list: unknown[]) => list.map(schema)]),
      ...SCHEMA_KEYWORDS.map.map((key) => [key, (members: unknown) => mapValues(members, schema)]),
      ...IDENTIFYING.map((key) => [key, () => undefined]),
      ["$ref", (ref: string) => this.reference(slice.description.schemaName(ref) ?? "")],
      ["required", (names: string[]) => names.length > 0 ? [...new Set(names)] : undefined],
    ]);
  }

  /** Copies an object. Members that have a writer go through it, and are left out if it gives `undefined`. */
  object(node: object, writers: Writers = {}): JsonObject {
    const result: JsonObject = {};
    for (const [key, value] of Object.entries(node)) {
      const write = Object.hasOwn(writers, key) ? writers[key] : undefined;
      const written = write ? write(value) : this.#copy(value, isExtension(key));
      if (written !== undefined) setOwn(result, key, written);
    }
    return result;
  }

  reference(name: string): string {
    const { checker } = this.#slice.description;
    return this.#components.add("schemas", name, () => this.schema(checkComponent(checker, name).value, name));
  }

  schema(value: unknown, name?: string): unknown {
    if (!isObject(value)) return value;
    const result = this.object(value, this.#writers);
    const { discriminator } = value as Schema;
    if (discriminator) result.discriminator = this.#discriminator(discriminator, value, name);
    if (this.#isVersion30) toVersion30(result);
    else if (result.type !== undefined) {
      if (result.nullable) result.type = [...new Set([result.type, "null"].flat())];
      delete result.nullable;
    }
    return result;
  }

  #discriminator(discriminator: Discriminator, schema: Schema, name: string | undefined): JsonObject {
    const { description, schemas } = this.#slice;
    const kept = (ref: unknown): string | undefined => {
      const target = description.schemaName(String(ref));
      return target !== undefined && schemas.has(target) ? this.reference(target) : undefined;
    };
    const mapping = new Map(Object.entries(discriminator.mapping ?? {}).map(([value, ref]) => [value, kept(ref)]));
    // Where there is no mapping, the value on the wire is the schema's old name.
    const members = [...schema.oneOf ?? [], ...schema.anyOf ?? []].flatMap(({ $ref }) =>
      description.schemaName($ref ?? "") ?? []
    );
    for (const subtype of [...members, ...name === undefined ? [] : new Subtypes(description.checker).of(name)]) {
      if (!schemas.has(subtype) || this.#components.keyOf("schemas", subtype) === subtype) continue;
      const ref = this.reference(subtype);
      if (![...mapping.values()].includes(ref)) mapping.set(subtype, ref);
    }
    const entries = [...mapping].filter(([, ref]) => ref !== undefined);
    const result = this.object(discriminator, { mapping: () => undefined, defaultMapping: kept });
    return entries.length > 0 ? { ...result, mapping: Object.fromEntries(entries) } : result;
  }

  /** An extension brings along the components that it refers to, and loses references to what the result lacks. */
  #copy(value: unknown, inExtension: boolean): unknown {
    if (!isNode(value)) return value;
    // An example or a header can come to hold itself, if it refers to a place around it.
    if (this.#open.has(value)) return undefined;
    this.#open.add(value);
    const members: [string, unknown][] = [];
    for (const [key, member] of Object.entries(value)) {
      const isReference = inExtension && key === "$ref" && typeof member === "string";
      const copy = isReference ? this.#carried(member) : this.#copy(member, inExtension);
      if (copy !== undefined) members.push([key, copy]);
    }
    this.#open.delete(value);
    if (Array.isArray(value)) return members.map(([, item]) => item);
    return members.length === 0 && "$ref" in value ? undefined : Object.fromEntries(members);
  }

  #carried(ref: string): string | undefined {
    const { checker, document } = this.#slice.description;
    const target = checker.component(
      checker.isSwagger ? ref.replace(/^#\/definitions\//, "#/components/schemas/") : ref,
    );
    if (target?.section === "schemas") return this.reference(target.name);
    const path = ref.startsWith("#/") ? fromPointer(percentDecode(ref)) : [];
    const value = path.reduce<unknown>(own, document);
    if (target && (target.section === "examples" || isExtension(target.section))) {
      return this.#components.add(target.section, target.name, () => this.#copy(value, true) ?? {});
    }
    return path.length > 0 && isExtension(path[0]) && path[0] !== "x-webhooks" && value !== undefined ? ref : undefined;
  }
}

/** Undoes the repairs that used what only later versions can say. */
function toVersion30(schema: JsonObject): void {
  if (Array.isArray(schema.prefixItems)) {
    schema.items = { anyOf: [...schema.prefixItems, ...isObject(schema.items) ? [schema.items] : []] };
    delete schema.prefixItems;
  }
  if (schema.const !== undefined) schema.enum = [schema.const];
  delete schema.const;
  if (schema.type === "array") schema.items ??= {};
  if (schema.type === "null") Object.assign(schema, { nullable: true, enum: [null] });
  if (Array.isArray(schema.type)) {
    const anyOf = schema.type.map((type) => ({
      type,
      ...type === "array" && { items: {} },
      ...schema.nullable === true && { nullable: true },
    }));
    schema.allOf = [...schema.allOf as unknown[] ?? [], { anyOf }];
  }
  if (schema.type === "null" || Array.isArray(schema.type)) delete schema.type;
}
