/** Turns a schema into a shape, keyword by keyword. Merging `allOf` needs every definition and comes later. */
import type { Discriminator, Json, Schema, SchemaType } from "../description/openapi.ts";
import type { Slice } from "../slice/types.ts";
import { intersectionOf, isBare, unionOf } from "./combine.ts";
import { docsOf } from "./docs.ts";
import { enumShape, isInt64 } from "./enums.ts";
import { isJsonMediaType } from "./media_types.ts";
import { ANY, BOOLEAN, NEVER, NULL, type Property, type Shape, STRING } from "./shape.ts";

const FLOAT: Shape = { kind: "number", format: "float" };
const INTEGER: Shape = { kind: "number", format: "integer" };
const INT64: Shape = { kind: "number", format: "int64" };
const DATE_TIME: Shape = { kind: "string", format: "date-time" };
const BINARY: Shape = { kind: "string", format: "binary" };
const NULLABLE: ReadonlyMap<Shape, Shape> = new Map(
  [STRING, BOOLEAN, FLOAT, INTEGER, INT64, DATE_TIME].map((shape) => [shape, unionOf([shape, NULL])]),
);
const NO_BASES: readonly string[] = [];

/** How far `readOnly` and `default` are looked for behind references. */
const ANNOTATION_HOPS = 16;

export class Translator {
  /** Every discriminator that has been met. */
  readonly discriminators: Set<Discriminator> = new Set();
  readonly #slice: Slice;
  readonly #references = new Map<string, Shape>();

  constructor(slice: Slice) {
    this.#slice = slice;
  }

  /** The id of the definition that a reference names. */
  idOf(ref: string): string | undefined {
    const shape = this.#reference(ref);
    return shape.kind === "ref" ? shape.id : undefined;
  }

  translate(schema: Schema): Shape {
    if (schema.discriminator) this.discriminators.add(schema.discriminator);
    const own = this.#ownShape(schema);
    let nullable = schema.nullable === true;
    let shape = own;
    if (schema.allOf || schema.oneOf || schema.anyOf || (schema.$ref !== undefined && (own !== ANY || schema.format))) {
      const parts = schema.$ref === undefined ? [] : [this.#reference(schema.$ref)];
      const discriminator = discriminatorOf(schema);
      const chooser = discriminator && chooserOf(schema);
      for (const part of schema.allOf ?? []) {
        parts.push(this.translate(part === chooser ? { ...part, discriminator: discriminator! } : part));
        nullable ||= part.nullable === true && parts.at(-1) === ANY;
      }
      parts.push(own === ANY ? this.#addedFormat(schema) : own);
      if (schema.oneOf?.length) parts.push(this.#union(schema.oneOf, discriminator));
      if (schema.anyOf?.length) parts.push(this.#union(schema.anyOf, schema.oneOf ? undefined : discriminator));
      shape = intersectionOf(parts, schema);
    } else if (schema.$ref !== undefined) shape = this.#reference(schema.$ref);
    return !nullable ? shape : NULLABLE.get(shape) ?? unionOf([shape, NULL]);
  }

  /** The schema's `default`, or that of the schema that it stands for. */
  defaultOf(schema: Schema): Json | undefined {
    return this.#annotated(schema, (one) => one.default !== undefined)?.default;
  }

  /** What a `format` says that stands apart from its `type`, beside a reference or in a part of its own. */
  #addedFormat(schema: Schema): Shape {
    const stated = schema.format ? schema : schema.allOf?.findLast((part) => part.format && !part.type);
    const typed = stated && this.#annotated(schema, (one) => one.type !== undefined);
    if (!typed || typed.format === stated.format || typed.enum || typeof typed.type !== "string") return ANY;
    const shape = this.#typed({ format: stated.format! }, typed.type);
    return isBare(shape) ? ANY : typed.nullable ? unionOf([shape, NULL]) : shape;
  }

  #reference(ref: string): Shape {
    let shape = this.#references.get(ref);
    if (!shape) {
      const id = this.#slice.description.schemaName(ref);
      shape = id !== undefined && this.#slice.schemas.has(id) ? { kind: "ref", id } : ANY;
      this.#references.set(ref, shape);
    }
    return shape;
  }

  #union(branches: readonly Schema[], discriminator: Discriminator | undefined): Shape {
    const hasReference = branches.some((branch) => branch.$ref !== undefined);
    const members = branches.map((branch) => hasReference && standsForNull(branch) ? NULL : this.translate(branch));
    return discriminator ? { kind: "union", members, discriminator } : unionOf(members);
  }

  #ownShape(schema: Schema): Shape {
    if (schema.not && Object.keys(schema.not).length === 0) return NEVER;
    const values = schema.const !== undefined ? [schema.const] : schema.enum;
    if (values?.length) {
      // A common slip: the items' values, listed on the array.
      const listsItems = schema.type === "array" && values.every((value) => typeof value !== "object");
      return listsItems ? { kind: "list", item: enumShape(schema.items ?? {}, values) } : enumShape(schema, values);
    }
    const { type } = schema;
    if (typeof type === "string") return this.#typed(schema, type);
    if (type) return unionOf(type.map((one) => this.#typed(schema, one)));
    if (schema.properties || schema.patternProperties || typeof schema.additionalProperties === "object") {
      return this.#object(schema, true);
    }
    if (schema.items || schema.prefixItems) return this.#array(schema);
    if (schema.required?.length) return this.#object(schema, true);
    return schema.format === "binary" || schema.contentMediaType ? this.#string(schema) : ANY;
  }

  #typed(schema: Schema, type: SchemaType): Shape {
    switch (type) {
      case "string":
        return this.#string(schema);
      case "integer":
        return isInt64(schema) ? INT64 : INTEGER;
      case "number":
        return isInt64(schema) ? INT64 : FLOAT;
      case "boolean":
        return BOOLEAN;
      case "null":
        return NULL;
      case "array":
        return this.#array(schema);
      case "object":
        return this.#object(schema, false);
    }
  }

  #string(schema: Schema): Shape {
    const { format, contentMediaType, contentSchema } = schema;
    if (format === "date-time") return DATE_TIME;
    if (format === "binary") return BINARY;
    if (schema.contentEncoding && schema.contentEncoding !== "binary") return STRING;
    if (contentSchema) return { kind: "string", content: this.translate(contentSchema) };
    if (!contentMediaType || contentMediaType.startsWith("text/")) return STRING;
    return isJsonMediaType(contentMediaType) ? { kind: "string", content: ANY } : BINARY;
  }

  #array(schema: Schema): Shape {
    // Beside a composition, `unevaluatedItems` also spares what the other parts describe.
    const others = schema.items ??
      (schema.prefixItems && !schema.allOf && !schema.$ref ? schema.unevaluatedItems : true);
    const item = typeof others === "object" ? this.translate(others) : others === false ? NEVER : ANY;
    if (!schema.prefixItems?.length) return { kind: "list", item };
    const items = schema.prefixItems.slice(0, schema.maxItems).map((one) => this.translate(one));
    const isFull = item === NEVER || (schema.maxItems ?? Infinity) <= items.length;
    const required = Math.min(schema.minItems ?? 0, items.length);
    return { kind: "tuple", items, required, rest: isFull ? undefined : item };
  }

  #object(schema: Schema, implied: boolean): Shape {
    const required = new Set(schema.required);
    const rest = this.#rest(schema);
    const properties: Property[] = [];
    const declared = schema.properties ?? {};
    for (const name of Object.keys(declared)) {
      properties.push(this.#property(name, declared[name]!, required.delete(name)));
    }
    if (schema.then || schema.else || schema.dependentSchemas) {
      for (const [name, branches] of conditionalProperties(schema)) {
        const shape = unionOf(branches.map((branch) => this.translate(branch)));
        properties.push({ ...this.#property(name, branches[0]!, required.delete(name)), shape, default: undefined });
      }
    }
    for (const name of required) {
      properties.push({ name, shape: rest && rest !== NEVER ? rest : ANY, required: true, undeclared: true });
    }
    return { kind: "object", bases: NO_BASES, properties, rest, implied };
  }

  #rest(schema: Schema): Shape | undefined {
    const others = schema.additionalProperties ?? schema.unevaluatedProperties;
    const rest = typeof others === "object" ? this.translate(others) : others ? ANY : others === false ? NEVER : others;
    const patterned = Object.values(schema.patternProperties ?? {}).map((one) => this.translate(one));
    return patterned.length === 0 ? rest : unionOf([...patterned, rest ?? NEVER]);
  }

  #property(name: string, schema: Schema, required: boolean): Property {
    const access = this.#annotated(schema, (one) => one.readOnly !== undefined || one.writeOnly !== undefined);
    const isOneWay = access !== undefined && !access.readOnly !== !access.writeOnly;
    return {
      name,
      shape: this.translate(schema),
      required,
      only: isOneWay ? (access.readOnly ? "response" : "request") : undefined,
      default: this.defaultOf(schema),
      isErrorMessage: schema["x-ms-primary-error-message"] === true,
      docs: docsOf(schema),
      origin: schema,
    };
  }

  /** The schema if it passes the test, else the nearest that does among those that it is also an instance of. */
  #annotated(schema: Schema, test: (schema: Schema) => boolean, hops: number = ANNOTATION_HOPS): Schema | undefined {
    if (test(schema)) return schema;
    if (hops === 0) return undefined;
    const inline = schema.allOf?.findLast(test);
    if (inline) return inline;
    // A subtype that adds properties is a schema of its own, not the base by another name.
    if (schema.properties || schema.allOf?.some((part) => part.properties)) return undefined;
    const branches = schema.anyOf ?? schema.oneOf;
    const optional = branches?.length === 2 && branches.findIndex((branch) => branch.type === "null");
    if (optional === 0 || optional === 1) return this.#annotated(branches![1 - optional]!, test, hops - 1);
    const ref = schema.$ref ?? schema.allOf?.find((part) => part.$ref !== undefined)?.$ref;
    const target = ref === undefined ? undefined : this.#slice.schemas.get(this.idOf(ref) ?? "");
    return target && this.#annotated(target, test, hops - 1);
  }
}

/** Whether the schema is a reference, a scalar or a list of either, with no other schema inside or beside it. */
export function isFlat(schema: Schema): boolean {
  if (schema.allOf || schema.oneOf || schema.anyOf || schema.discriminator || schema.contentSchema) return false;
  if (schema.properties || schema.patternProperties || schema.additionalProperties || schema.unevaluatedProperties) {
    return false;
  }
  if (schema.prefixItems || schema.then || schema.else || schema.dependentSchemas) return false;
  return !schema.items || isFlat(schema.items);
}

export function discriminatorOf(schema: Schema): Discriminator | undefined {
  return schema.discriminator ?? schema.allOf?.find((part) => part.discriminator)?.discriminator;
}

/** The schema that lists the types which this one's discriminator tells apart: itself, or a part of its `allOf`. */
export function chooserOf(schema: Schema): Schema | undefined {
  if (schema.oneOf || schema.anyOf) return schema;
  return schema.allOf?.find((part) => (part.oneOf || part.anyOf) && !(schema.discriminator && part.discriminator));
}

/** OpenAPI 3.0 has no null type, so authors put `{ type: object, nullable: true }` beside a reference. */
function standsForNull(branch: Schema): boolean {
  return branch.nullable === true && (branch.type ?? "object") === "object" &&
    Object.keys(branch).every((key) => key === "nullable" || key === "type" || key === "description");
}

/** Properties that are declared only under a condition. A type can't hold the condition, so they count as optional. */
function conditionalProperties(schema: Schema): Map<string, Schema[]> {
  const found = new Map<string, Schema[]>();
  for (const branch of [schema.then, schema.else, ...Object.values(schema.dependentSchemas ?? {})]) {
    for (const [name, property] of Object.entries(branch?.properties ?? {})) {
      if (!Object.hasOwn(schema.properties ?? {}, name)) found.set(name, [...found.get(name) ?? [], property]);
    }
  }
  return found;
}
