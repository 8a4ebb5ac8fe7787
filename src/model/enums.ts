/** The shape of `enum` and `const`. */
import type { Json, Schema } from "../description/openapi.ts";
import { distinctMembers, enumOf, objectOf, unionOf } from "./combine.ts";
import { member, stringMember } from "./docs.ts";
import { type EnumMember, type Literal, NULL, type Shape } from "./shape.ts";

export function isInt64(schema: Schema): boolean {
  return schema.format === "int64" || schema.format === "uint64";
}

export function enumShape(schema: Schema, values: readonly Json[]): Shape {
  const members: EnumMember[] = [];
  const others: Shape[] = [];
  const labels = labelsOf(schema, values);
  values.forEach((value, index) => {
    if (typeof value === "object") others.push(valueShape(value));
    else if (labels) members.push({ value: asDeclaredType(value, schema.type), ...labels(value, index) });
    else members.push({ value: asDeclaredType(value, schema.type) });
  });
  if (members.length === 0) return unionOf(others);
  const literals: Shape = { kind: "enum", members: distinctMembers(members), int64: isInt64(schema) };
  return others.length === 0 ? literals : unionOf([literals, ...others]);
}

function valueShape(value: Json): Shape {
  if (value === null) return NULL;
  if (typeof value !== "object") return enumOf([value]);
  if (Array.isArray(value)) {
    return { kind: "tuple", items: value.map(valueShape), required: value.length, rest: undefined };
  }
  return objectOf(Object.entries(value).map(([name, item]) => ({ name, shape: valueShape(item), required: true })));
}

/** Authors forget quotes in YAML and add needless ones in JSON; `type` tells what they meant. */
function asDeclaredType(value: Literal, type: Schema["type"]): Literal {
  if (type === "string") return String(value);
  if (typeof value !== "string") return value;
  if (type === "boolean" || type === "integer" || type === "number") return parseLiteral(value, type) ?? value;
  return value;
}

/** The number or boolean that a text spells. */
export function parseLiteral(text: string, type: "boolean" | "integer" | "number"): Literal | undefined {
  if (type === "boolean") return text === "true" ? true : text === "false" ? false : undefined;
  if (/^-?\d+$/.test(text)) return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
  return /^-?\d+\.\d+$/.test(text) ? Number(text) : undefined;
}

type Labels = (value: Literal, index: number) => Omit<EnumMember, "value">;

function labelsOf(schema: Schema, values: readonly Json[]): Labels | undefined {
  const described = member(schema["x-ms-enum"], "values");
  if (Array.isArray(described)) {
    const byValue = new Map(described.map((entry: unknown) => [String(scalarMember(entry, "value")), entry]));
    return (value) => {
      const entry = byValue.get(String(value));
      return { name: stringMember(entry, "name"), description: stringMember(entry, "description") };
    };
  }
  const names = schema["x-enum-varnames"] ?? schema["x-enumNames"];
  const descriptions = schema["x-enum-descriptions"];
  if (names || descriptions) {
    return (value, index) => ({
      name: stringMember(names, String(index)),
      description: stringMember(descriptions, String(Array.isArray(descriptions) ? index : value)),
    });
  }
  // A `oneOf` of documented constants is how OpenAPI 3.1 describes an enum's members.
  if (values.length === 1 && schema.const !== undefined) {
    return () => ({ description: schema.description ?? schema.title });
  }
  return undefined;
}

function scalarMember(node: unknown, key: string): unknown {
  const value = member(node, key);
  return typeof value === "object" ? undefined : value;
}
