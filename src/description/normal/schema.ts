/** Brings schemas into normal form, in place. Checking one twice changes nothing more. */
import { isNode, isObject, type JsonObject, type Key, own, quote, setOwn } from "../json.ts";
import type { Schema } from "../openapi.ts";
import { componentReference } from "../pointer.ts";
import { spelling } from "../text/tree.ts";
import type { Checker } from "./checker.ts";
import { checkType, readType } from "./schema_type.ts";
import { isFlag, isText, Vocabulary } from "./spelling.ts";

const KEYWORDS = new Vocabulary({
  type: (value) => readType(value) !== undefined,
  format: isText,
  description: isText,
  nullable: isFlag,
  readOnly: isFlag,
  writeOnly: isFlag,
  deprecated: isFlag,
  enum: Array.isArray,
  required: Array.isArray,
  allOf: Array.isArray,
  oneOf: Array.isArray,
  anyOf: Array.isArray,
  prefixItems: Array.isArray,
  items: isObject,
  properties: (value) => isObject(value) && Object.values(value).every(isObject),
  patternProperties: isObject,
  additionalProperties: (value) => isObject(value) || isFlag(value),
  discriminator: (value) => isText(own(value, "propertyName")),
});

/** Keywords that need no check. They are listed so that no time goes into looking for a misspelling. */
const UNCHECKED: ReadonlySet<string> = new Set([
  ...["default", "const", "example", "examples", "pattern", "minimum", "maximum", "minLength", "maxLength", "xml"],
  ...["exclusiveMinimum", "exclusiveMaximum", "multipleOf", "uniqueItems", "minProperties", "maxProperties"],
  ...["externalDocs", "$schema", "$id", "$anchor", "$dynamicAnchor", "$comment", "$defs", "definitions"],
]);

/** Checks the schema that is `holder[key]`, and puts a schema there if something else was. */
export function checkSchemaAt(checker: Checker, holder: object, key: Key): Schema {
  const value = (holder as JsonObject)[key];
  const schema = isObject(value) ? value : checker.origins.replace(holder, key, standIn(checker, holder, key));
  checker.reach(schema);
  for (const keyword in schema) checkKeyword(checker, schema, keyword);
  return schema as Schema;
}

function standIn(checker: Checker, holder: object, key: Key): JsonObject {
  const value = own(holder, key);
  if (typeof value === "boolean") return value ? {} : { not: {} };
  const [type, format] = readType(value) ?? [];
  const isReference = typeof value === "string" && checker.component(value)?.section === "schemas";
  const reading = type ? `it is read as type: ${type}` : isReference ? "it is read as a $ref" : "any value is allowed";
  checker.invalid(holder, key, "a schema", reading);
  return type ? { type, ...(format && { format }) } : isReference ? { $ref: value } : {};
}

function checkKeyword(checker: Checker, schema: JsonObject, key: string): unknown {
  const value = schema[key];
  switch (key) {
    case "$ref":
      return checkReference(checker, schema);
    case "type":
      return checkType(checker, schema);
    case "description":
    case "title":
    case "format":
    case "contentMediaType":
    case "contentEncoding":
      return typeof value === "string" || checker.text(schema, key);
    case "nullable":
    case "deprecated":
    case "readOnly":
    case "writeOnly":
      return typeof value === "boolean" || checker.flag(schema, key);
    case "x-nullable":
      if (checker.flag(schema, key)) schema.nullable ??= true;
      return delete schema[key];
    case "properties":
    case "patternProperties":
    case "dependentSchemas":
      return checkSchemaMap(checker, schema, key);
    case "required":
      return value === false ? delete schema[key] : checker.texts(schema, key);
    case "enum":
      return checkEnum(checker, schema);
    case "items":
      return Array.isArray(value) ? checkItemList(checker, schema, value) : checkSchemaAt(checker, schema, key);
    case "allOf":
    case "oneOf":
    case "anyOf":
    case "prefixItems":
      return checkSchemaList(checker, schema, key);
    case "additionalProperties":
    case "unevaluatedProperties":
    case "additionalItems":
    case "unevaluatedItems":
      if (typeof value === "string" && !readType(value)) return checker.flag(schema, key);
      return typeof value === "boolean" || checkOptionalSchema(checker, schema, key);
    case "not":
    case "if":
    case "then":
    case "else":
    case "contains":
    case "propertyNames":
    case "contentSchema":
      return checkOptionalSchema(checker, schema, key);
    case "minItems":
    case "maxItems":
      return checkCount(checker, schema, key);
    case "discriminator":
      return checkDiscriminator(checker, schema);
    default: {
      const keyword = UNCHECKED.has(key) ? undefined : KEYWORDS.correct(checker, schema, key);
      return keyword && checkKeyword(checker, schema, keyword);
    }
  }
}

/** For keywords where `{}` would say more than their absence does. */
function checkOptionalSchema(checker: Checker, schema: JsonObject, key: string): void {
  const value = schema[key];
  if (isObject(value) || typeof value === "boolean" || readType(value)) checkSchemaAt(checker, schema, key);
  else checker.drop(schema, key, "a schema");
}

function checkReference(checker: Checker, schema: JsonObject): void {
  if (typeof schema.$ref !== "string") return checker.drop(schema, "$ref", "text");
  const target = checker.target(schema, "$ref");
  if (target?.section === "schemas") checker.findings.schemas.push(target.name);
  else {
    checker.dangling(schema, "$ref", "schemas", "any value is allowed");
    delete schema.$ref;
  }
}

function checkSchemaMap(checker: Checker, schema: JsonObject, key: string): void {
  const members = checker.object(schema, key);
  const required: string[] = [];
  for (const name in members) {
    const member = members[name];
    if (name === "$ref" && typeof member === "string") {
      checker.dangling(members, name, "schemas", "it is ignored");
      delete members[name];
      continue;
    }
    if (key === "properties" && isObject(member) && member.required === true) {
      const message = `"required: true" is not how a property is required, but ${quote(name)} is read as required`;
      checker.warn("misplaced-keyword", member, "required", message, 'Name it in the "required" list of its object.');
      delete member.required;
      required.push(name);
    }
    checkSchemaAt(checker, members, name);
  }
  if (required.length === 0) return;
  schema.required = [...new Set([...checker.texts(schema, "required") ?? [], ...required])];
}

function checkSchemaList(checker: Checker, schema: JsonObject, key: string): void {
  const list = checker.list(schema, key);
  if (!list) return;
  for (let index = 0; index < list.length; index++) checkSchemaAt(checker, list, index);
  if (list.length === 0) dropEmpty(checker, schema, key);
}

function dropEmpty(checker: Checker, schema: JsonObject, key: string): void {
  checker.warn("invalid-value", schema, key, `${quote(key)} is empty, so it is ignored`, "Fill it in or remove it.");
  delete schema[key];
}

/** Older JSON Schema's tuple. A list of one is nearly always a slip for the schema of every item. */
function checkItemList(checker: Checker, schema: JsonObject, items: unknown[]): void {
  const isTuple = items.length > 1 || (items.length === 1 && schema.additionalItems !== undefined);
  checker.invalid(schema, "items", "a schema", isTuple ? "it is read as a tuple" : "it is read as that of every item");
  checker.origins.remove(schema, "items");
  if (isTuple) {
    schema.prefixItems = items;
    checkSchemaList(checker, schema, "prefixItems");
  }
  const rest = isTuple ? checker.origins.remove(schema, "additionalItems") : checker.origins.take(items, 0);
  if (rest === undefined) return;
  schema.items = rest;
  checkSchemaAt(checker, schema, "items");
}

function checkEnum(checker: Checker, schema: JsonObject): void {
  const values = schema.enum;
  if (!Array.isArray(values)) return checker.drop(schema, "enum", "a list");
  if (values.length === 0) return dropEmpty(checker, schema, "enum");
  if (schema.type !== "string") return;
  // Values that lack their quotes, as YAML invites.
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value !== "string" && value !== null && !isNode(value)) values[index] = spelling(values, index);
  }
  const { default: fallback } = schema;
  if (fallback === undefined || fallback === null || isNode(fallback)) return;
  if (values.includes(spelling(schema, "default"))) schema.default = spelling(schema, "default");
}

function checkCount(checker: Checker, schema: JsonObject, key: string): void {
  const value = schema[key];
  const count = typeof value === "bigint" || (typeof value === "string" && value !== "") ? Number(value) : value;
  if (typeof count === "number" && Number.isInteger(count) && count >= 0) schema[key] = count;
  else checker.drop(schema, key, "a whole number");
}

function checkDiscriminator(checker: Checker, schema: JsonObject): void {
  if (typeof schema.discriminator === "string") {
    if (!checker.isSwagger) checker.invalid(schema, "discriminator", "an object", "it is read as the propertyName");
    schema.discriminator = { propertyName: schema.discriminator };
  }
  const { discriminator } = schema;
  if (!isObject(discriminator) || !checker.text(discriminator, "propertyName")) {
    return checker.drop(schema, "discriminator", 'an object with a "propertyName"');
  }
  const mapping = checker.object(discriminator, "mapping");
  for (const value in mapping) checkMapped(checker, mapping, value);
  if (discriminator.defaultMapping !== undefined) checkMapped(checker, discriminator, "defaultMapping");
}

function checkMapped(checker: Checker, holder: JsonObject, key: string): void {
  const value = holder[key];
  if (typeof value !== "string") return checker.drop(holder, key, "a reference or the name of a schema");
  if (Object.hasOwn(checker.document.components.schemas, value)) {
    setOwn(holder, key, componentReference("schemas", value));
  }
  const target = checker.target(holder, key);
  if (target?.section === "schemas") checker.findings.mapped.push(target.name);
  else {
    checker.dangling(holder, key, "schemas", "this mapping is ignored");
    delete holder[key];
  }
}
