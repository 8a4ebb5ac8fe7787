/** Whether a value from the description, such as a default, is a value of its shape. */
import type { Json, Schema } from "../description/openapi.ts";
import { member } from "./docs.ts";
import { alternativesOf, objectsOf, propertiesOf, resolve } from "./inspect.ts";
import type { Lookup, Shape } from "./shape.ts";

const DATE_TIME = /^\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d/;

export function fits(value: Json, shape: Shape, lookup: Lookup): boolean {
  const resolved = resolve(shape, lookup);
  switch (resolved.kind) {
    case "any":
      return typeof value !== "number" || Number.isFinite(value);
    case "never":
    case "file":
    case "ref":
      return false;
    case "null":
      return value === null;
    case "boolean":
      return typeof value === "boolean";
    case "number":
      return typeof value === "bigint" ||
        (resolved.format === "float" ? Number.isFinite(value) : Number.isInteger(value));
    case "string":
      return typeof value === "string" && (resolved.format !== "date-time" || isDateTime(value));
    case "url":
      return typeof value === "string" && value.endsWith(resolved.fragment);
    case "enum":
      return resolved.members.some((member) => member.value === value);
    case "list":
      return Array.isArray(value) && value.every((item) => fits(item, resolved.item, lookup));
    case "tuple":
      return Array.isArray(value) && value.length >= resolved.required && value.every((item, index) => {
        const expected = resolved.items[index] ?? resolved.rest;
        return expected !== undefined && fits(item, expected, lookup);
      });
    case "union":
      return alternativesOf(resolved, lookup).some((member) => fits(value, member, lookup));
    case "intersection":
      return resolved.parts.every((part) => fits(value, part, lookup));
    case "object":
      return typeof value === "object" && value !== null && !Array.isArray(value) &&
        objectFits(value, resolved, lookup);
  }
}

/** Shapes hold no bounds, so those are read from the schema. */
export function isWithinBounds(value: Json, schema: Schema): boolean {
  const within = (size: number | bigint, least: string, most: string): boolean => {
    const [min, max] = [member(schema, least), member(schema, most)];
    return !(typeof min === "number" && size < min) && !(typeof max === "number" && size > max);
  };
  if (typeof value === "string") return within([...value].length, "minLength", "maxLength");
  if (Array.isArray(value)) return within(value.length, "minItems", "maxItems");
  if (typeof value !== "number" && typeof value !== "bigint") return true;
  // Before OpenAPI 3.1, `exclusiveMinimum` is a flag that qualifies `minimum`.
  const isExcluded = (bound: string, exclusive: string): boolean =>
    member(schema, exclusive) === true && member(schema, bound) === value || member(schema, exclusive) === value;
  return within(value, "minimum", "maximum") && within(value, "exclusiveMinimum", "exclusiveMaximum") &&
    !isExcluded("minimum", "exclusiveMinimum") && !isExcluded("maximum", "exclusiveMaximum");
}

function isDateTime(text: string): boolean {
  return DATE_TIME.test(text) && !Number.isNaN(Date.parse(text));
}

function objectFits(value: { [key: string]: Json }, shape: Shape, lookup: Lookup): boolean {
  const properties = new Map(propertiesOf(shape, lookup).map((property) => [property.name, property]));
  const { rest } = objectsOf(shape, lookup)[0]!;
  for (const { name, required, only } of properties.values()) {
    if (required && !only && !Object.hasOwn(value, name)) return false;
  }
  return Object.entries(value).every(([name, item]) => {
    const expected = properties.get(name)?.shape ?? rest;
    return expected === undefined || fits(item, expected, lookup);
  });
}
