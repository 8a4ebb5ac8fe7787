/** Swagger 2.0 puts a schema's keywords on the parameter or header itself. */
import type { JsonObject } from "../json.ts";
import type { Origins } from "../origins.ts";

const SCHEMA_KEYWORDS = [
  ...["type", "format", "items", "default", "enum", "pattern", "multipleOf", "uniqueItems"],
  ...["maximum", "exclusiveMaximum", "minimum", "exclusiveMinimum", "maxLength", "minLength", "maxItems", "minItems"],
  ...["x-nullable", "x-ms-enum", "x-enum-varnames", "x-enum-descriptions", "x-enumNames"],
];

/** Takes them off `node`, and gives them as a schema. */
export function moveSchemaKeywords(node: JsonObject, origins: Origins): JsonObject {
  const schema: JsonObject = origins.note({}, node);
  for (const keyword of SCHEMA_KEYWORDS) {
    if (node[keyword] !== undefined) schema[keyword] = origins.remove(node, keyword);
  }
  return schema;
}
