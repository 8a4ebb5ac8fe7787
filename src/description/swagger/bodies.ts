/** Swagger's `body` and `formData` parameters as a request body, and its responses with `content`. */
import { entriesOf, isExtension, isObject, type JsonObject, own, setOwn } from "../json.ts";
import { moveSchemaKeywords } from "../normal/swagger_schema.ts";
import type { Origins } from "../origins.ts";

const JSON_TYPE = "application/json";
const MULTIPART = "multipart/form-data";
const URL_ENCODED = "application/x-www-form-urlencoded";
const DELIMITED = new Map([["ssv", "spaceDelimited"], ["pipes", "pipeDelimited"], ["tsv", "tabDelimited"]]);

/** Gives a parameter or a header its `schema`, and the style that its `collectionFormat` means. */
export function upgradeValue(node: JsonObject, origins: Origins): void {
  if (node.schema !== undefined || node.content !== undefined) return;
  const format = origins.remove(node, "collectionFormat");
  const schema = moveSchemaKeywords(node, origins);
  if (Object.keys(schema).length > 0) node.schema = schema;
  // OpenAPI 3 can't say how a list inside a list is written.
  for (let items = schema.items; isObject(items); items = items.items) {
    if (items.type === "array") items["x-collectionFormat"] ??= items.collectionFormat ?? "csv";
    delete items.collectionFormat;
  }
  if (schema.type !== "array") return;
  const delimited = typeof format === "string" ? DELIMITED.get(format) : undefined;
  if (delimited) Object.assign(node, { style: delimited, explode: false });
  else if (node.in === "query" || node.in === "formData") {
    Object.assign(node, { style: "form", explode: format === "multi" });
  }
}

export function bodyOf(parameter: JsonObject, consumes: readonly string[], origins: Origins): JsonObject {
  const schema = origins.take(parameter, "schema") ?? (parameter.schema = moveSchemaKeywords(parameter, origins));
  const mediaTypes = consumes.length > 0 ? consumes : [JSON_TYPE];
  return origins.note({
    ...pick(parameter, ["description", "required"], origins),
    content: Object.fromEntries(mediaTypes.map((name) => [name, origins.note({ schema }, parameter)])),
  }, parameter);
}

export function formOf(fields: readonly JsonObject[], consumes: readonly string[], origins: Origins): JsonObject {
  const properties: JsonObject = {};
  const encoding: JsonObject = {};
  let hasFile = false;
  for (const field of fields) {
    upgradeValue(field, origins);
    const schema = origins.take(field, "schema");
    const property = isObject(schema) ? Object.assign(schema, pick(field, ["description"], origins)) : {};
    const isFile = (own(property, "items") ? own(own(property, "items"), "type") : own(property, "type")) === "file";
    hasFile ||= isFile;
    setOwn(properties, String(field.name), property);
    // Files can only go as parts of their own.
    if (field.style && !isFile) setOwn(encoding, String(field.name), { style: field.style, explode: field.explode });
  }
  const required = fields.filter((field) => field.required === true).map((field) => String(field.name));
  const schema = origins.note({ type: "object", properties, ...required.length > 0 && { required } }, fields[0]);
  const declared = consumes.filter((name) => name.startsWith(MULTIPART) || (!hasFile && name.startsWith(URL_ENCODED)));
  const mediaTypes = declared.length > 0 ? declared : [hasFile ? MULTIPART : URL_ENCODED];
  const content = mediaTypes.map((name) => [name, { schema, ...Object.keys(encoding).length > 0 && { encoding } }]);
  return { ...required.length > 0 && { required: true }, content: Object.fromEntries(content) };
}

/** A new response, since operations that produce different media types may share the old one. */
export function responseOf(response: JsonObject, produces: readonly string[], origins: Origins): JsonObject {
  const result = origins.note(pick(response, ["description", "headers", "content"], origins), response);
  for (const [, header] of entriesOf(response.headers)) {
    if (isObject(header) && header.$ref === undefined) upgradeValue(header, origins);
  }
  const schema = origins.take(response, "schema");
  if (schema === undefined || schema === null || result.content !== undefined) return result;
  const isFile = own(schema, "type") === "file";
  const declared = produces.filter((name) => !(isFile && /[/+]json\b/.test(name)));
  const content: JsonObject = result.content = {};
  for (const name of declared.length > 0 ? declared : [isFile ? "application/octet-stream" : JSON_TYPE]) {
    const example = own(response.examples, name);
    setOwn(content, name, origins.note({ schema, ...example !== undefined && { example } }, response));
  }
  return result;
}

/** The named members and the extensions. */
function pick(node: JsonObject, keys: readonly string[], origins: Origins): JsonObject {
  const kept = Object.keys(node).filter((key) => keys.includes(key) || isExtension(key));
  return Object.fromEntries(kept.map((key) => [key, origins.take(node, key)]));
}
