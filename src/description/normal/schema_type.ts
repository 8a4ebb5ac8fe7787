/** The normal form of a schema's `type`. */
import { describeValue, type JsonObject, quote } from "../json.ts";
import type { SchemaType } from "../openapi.ts";
import type { Checker } from "./checker.ts";

const TYPES: ReadonlySet<unknown> = new Set(["string", "number", "integer", "boolean", "array", "object", "null"]);

/** What authors write instead, in lower case. */
const SYNONYMS: ReadonlyMap<string, readonly [type: SchemaType, format?: string]> = new Map([
  ["int", ["integer"]],
  ["int32", ["integer", "int32"]],
  ["int64", ["integer", "int64"]],
  ["long", ["integer", "int64"]],
  ["float", ["number", "float"]],
  ["double", ["number", "double"]],
  ["decimal", ["number"]],
  ["bool", ["boolean"]],
  ["str", ["string"]],
  ["text", ["string"]],
  ["uuid", ["string", "uuid"]],
  ["date", ["string", "date"]],
  ["datetime", ["string", "date-time"]],
  ["date-time", ["string", "date-time"]],
  ["file", ["string", "binary"]],
  ["binary", ["string", "binary"]],
  ["list", ["array"]],
  ["dict", ["object"]],
  ["map", ["object"]],
]);

export function readType(name: unknown): readonly [type: SchemaType, format?: string] | undefined {
  if (typeof name !== "string") return undefined;
  const lower = name.trim().toLowerCase();
  return TYPES.has(lower) ? [lower as SchemaType] : SYNONYMS.get(lower);
}

export function checkType(checker: Checker, schema: JsonObject): void {
  const declared = schema.type;
  if (TYPES.has(declared)) return;
  const types = new Set<SchemaType>();
  let isKnown = true;
  for (const name of Array.isArray(declared) ? declared : [declared]) {
    // In YAML, `[string, null]` holds a null and not its name.
    const [type, format] = readType(name === null && Array.isArray(declared) ? "null" : name) ?? [];
    if (type !== name && !(name === null && type) && !(name === "file" && checker.isSwagger)) {
      const reading = type ? `it is read as ${quote(type)}` : "any type is allowed";
      const hint = type ? `Write ${quote(type)}.` : "Use string, number, integer, boolean, array or object.";
      checker.warn("invalid-type", schema, "type", `There is no type ${describeValue(name)}, so ${reading}`, hint);
    }
    if (type) types.add(type);
    else isKnown = false;
    if (name === "file") schema.format = format;
    else if (format) schema.format ??= format;
  }
  if (types.size > 1 && types.delete("null")) schema.nullable = true;
  if (!isKnown || types.size === 0) checker.origins.remove(schema, "type");
  else schema.type = types.size === 1 ? [...types][0] : [...types];
}
