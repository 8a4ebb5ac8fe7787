/** Writes the route table's JSON as it stands inside a template literal. */
import type { Json } from "../../description/openapi.ts";
import { arrayLiteral, type Member, objectLiteral, quoted } from "./syntax.ts";

const PLAIN = /^[ !#%-[\]-_a-~]*$/;

export function jsonString(text: string): string {
  return PLAIN.test(text) ? `"${text}"` : quoted(text).replace(/[\\`]|\$(?=\{)/g, "\\$&");
}

export function jsonStrings(items: readonly string[]): string {
  return arrayLiteral(items.map(jsonString));
}

/** An object whose keys come from the description. Members without a value are left out. */
export function jsonObject(entries: Iterable<readonly [string, Member]>): string {
  return objectLiteral(entries, jsonString);
}

/** An object whose keys are apigen's own. Each route makes several, so it builds no list of entries. */
export function jsonRecord(members: Readonly<Record<string, Member>>): string {
  let text = "";
  for (const name in members) if (members[name]) text += `${text && ","} "${name}": ${members[name]}`;
  return text ? `{${text} }` : "{}";
}

/** A number that `JSON.parse` can't give back is written as a string, which reads the same in a URL or a header. */
export function jsonValue(value: Json): string {
  if (typeof value === "string" || isInexact(value)) return jsonString(String(value));
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return arrayLiteral(value.map(jsonValue));
  return jsonObject(Object.entries(value).map(([name, item]) => [name, jsonValue(item)]));
}

/** The value's JSON as a string, if it holds an integer that `jsonValue` would put in quotes. */
export function exactText(value: Json): string | undefined {
  let isNeeded = false;
  const write = (item: Json): string => {
    isNeeded ||= typeof item === "bigint";
    if (typeof item !== "object" || item === null) return typeof item === "bigint" ? `${item}` : JSON.stringify(item);
    if (Array.isArray(item)) return `[${item.map(write)}]`;
    return `{${Object.entries(item).map(([name, member]) => `${JSON.stringify(name)}:${write(member)}`)}}`;
  };
  const text = write(value);
  return isNeeded ? jsonString(text) : undefined;
}

export function isInexact(value: Json): boolean {
  return typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value));
}
