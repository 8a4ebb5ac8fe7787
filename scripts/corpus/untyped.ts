/** Finds the schemas that say what their values are, yet got a type that doesn't. */
import type { Schema } from "../../src/description/openapi.ts";
import { isBare } from "../../src/model/combine.ts";
import { resolve } from "../../src/model/inspect.ts";
import { Shapes } from "../../src/model/shapes.ts";
import type { Slice } from "../../src/slice/types.ts";

export interface TypeLoss {
  readonly schemas: number;
  readonly lost: { readonly cause: string; readonly schema: Schema }[];
}

export function typeLoss(slice: Slice): TypeLoss {
  const holders = slice.operations.flatMap((operation) => {
    const { parameters, requestBody, responses } = operation;
    const contents = [...parameters, requestBody, ...responses.values()].map((holder) => holder?.content ?? {});
    return [...parameters, ...contents.flatMap((content) => Object.values(content))];
  });
  const inline = holders.flatMap(({ schema }) => schema ?? []);
  const shapes = new Shapes(slice, inline, () => {});
  const all = new Set([...slice.schemas.values(), ...inline]);
  const lost: TypeLoss["lost"] = [];
  for (const schema of all) {
    for (const value of valueSchemasOf(schema)) all.add(value);
    const shape = resolve(shapes.of(schema), shapes.lookup);
    if (shape.kind === "any" && isTyped(schema, slice, new Set())) lost.push({ cause: "became JsonValue", schema });
    else if (shape.kind === "never" && !schema.not) lost.push({ cause: "became never", schema });
    else if (shape.kind === "object" && isBare(shape) && Object.keys(schema.properties ?? {}).length > 0) {
      lost.push({ cause: "lost its properties", schema });
    }
  }
  return { schemas: all.size, lost };
}

/** The schemas of a value's properties and items, those of its branches included. */
function valueSchemasOf(schema: Schema): Schema[] {
  const { properties, patternProperties, additionalProperties: rest, items, prefixItems } = schema;
  const own = [...Object.values({ ...properties, ...patternProperties }), items, ...prefixItems ?? [], rest];
  const branches = [schema.allOf, schema.oneOf, schema.anyOf].flatMap((list) => list ?? []);
  return [...own.filter((one) => typeof one === "object"), ...branches.flatMap(valueSchemasOf)];
}

/** Judged from the keywords alone, without the model. */
function isTyped(schema: Schema, slice: Slice, open: ReadonlySet<Schema>): boolean {
  if (open.has(schema)) return false;
  if (schema.type || schema.enum?.length || schema.const !== undefined || schema.properties || schema.items) {
    return true;
  }
  const typed = (one: Schema | undefined): boolean => !!one && isTyped(one, slice, new Set([...open, schema]));
  if (schema.$ref && typed(slice.schemas.get(slice.description.schemaName(schema.$ref) ?? ""))) return true;
  return !!schema.allOf?.some(typed) || [schema.oneOf, schema.anyOf].some((list) => list?.length && list.every(typed));
}
