/** Makes up a value for a schema, from the description alone. */
import type { Schema } from "../../src/description/openapi.ts";
import type { Slice } from "../../src/slice/types.ts";

const MOST_DEPTH = 8;

/** Objects get their required properties. Strings are `text` unless the schema lists its values. */
export function sampleOf(schema: Schema | undefined, slice: Slice, text: string, depth: number = 0): unknown {
  if (!schema || depth > MOST_DEPTH) return text;
  const inner = (one: Schema | undefined): unknown => sampleOf(one, slice, text, depth + 1);
  const listed = schema.const ?? schema.enum?.find((value) => value !== null && value !== "");
  if (listed !== undefined) return listed;
  const target = schema.$ref ? slice.schemas.get(slice.description.schemaName(schema.$ref) ?? "") : undefined;
  const parts = [target, ...schema.allOf ?? [], schema.oneOf?.[0], schema.anyOf?.[0]].filter((part) => part);
  const type = [schema.type].flat()[0] ?? (schema.properties ? "object" : schema.items ? "array" : undefined);
  if (type === "integer" || type === "number") return 7;
  if (type === "boolean") return true;
  if (type === "array") return [inner(schema.items)];
  if (type === "string") return text;
  const values = parts.map(inner);
  if (type === "object") {
    const names = schema.required ?? Object.keys(schema.properties ?? {}).slice(0, depth === 0 ? 1 : 0);
    values.push(Object.fromEntries(names.map((name) => [name, inner(schema.properties?.[name])])));
  }
  const objects = values.filter((value) => typeof value === "object" && !Array.isArray(value));
  return objects.length > 0 ? Object.assign({}, ...objects) : values[0] ?? text;
}
