/** Values as text, in OpenAPI's default styles. */
import { stringifyJson } from "./json.ts";
import { definedEntries, isFields } from "./values.ts";

export type Escape = (text: string) => string;
export type Pair = readonly [name: string, value: string];

/** Leaves only RFC 3986's unreserved characters. */
export const percentEncode: Escape = (text) =>
  /[^\w.~-]/.test(text)
    ? encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`)
    : text;

/** One value as text. The styles don't say how to nest, so what is nested goes as JSON. */
export function toText(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  return isFields(value) || Array.isArray(value) ? stringifyJson(value) : String(value ?? "");
}

/** An array's items, an object's keys and values in turn, or the value alone. */
export function toTexts(value: unknown): string[] {
  return itemTexts(isFields(value) ? definedEntries(value).flat() : value);
}

/** The `simple` style: a value's texts with commas between them. */
export function toList(value: unknown, escape: Escape): string {
  return typeof value === "object" ? toTexts(value).map(escape).join(",") : escape(toText(value));
}

function itemTexts(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((item) => item !== undefined).map(toText) : [toText(value)];
}

/** A pair for each item of an array, or for each member of an object under the member's own name. */
export function explodedPairs(name: string, value: unknown): Pair[] {
  return (isFields(value) ? definedEntries(value) : [[name, value] as const])
    .flatMap(([key, member]) => itemTexts(member).map((text): Pair => [key, text]));
}

/** A pair for each value at any depth, named as `a[b][0]`. */
export function nestedPairs(name: string, value: unknown): Pair[] {
  return isFields(value) || Array.isArray(value)
    ? definedEntries(value).flatMap(([key, member]) => nestedPairs(`${name}[${key}]`, member))
    : [[name, toText(value)]];
}

export function encodePair(pair: Pair): string {
  return pair.map(percentEncode).join("=");
}
