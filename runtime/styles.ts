/** OpenAPI's parameter styles: https://spec.openapis.org/oas/v3.2.0#style-examples */
import { stringifyJson } from "./json.ts";
import type { Serialization } from "./table.ts";
import { definedEntries, isAbsent, isFields } from "./values.ts";

export type Escape = (text: string) => string;
export type Pair = readonly [name: string, value: string];

const DELIMITERS: { readonly [style: string]: string } = {
  spaceDelimited: " ",
  pipeDelimited: "|",
  tabDelimited: "\t",
};

export const verbatim: Escape = (text) => text;

/** Leaves only RFC 3986's unreserved characters. */
export const percentEncode: Escape = (text) =>
  encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);

/** RFC 6570's reserved expansion, except that `#` would end the URL. */
const keepReserved: Escape = (text) => text.replace(/%(?![\da-f]{2})|[^\w%.~:/?[\]@!$&'()*+,;=-]+/gi, percentEncode);

export function urlEscape({ allowReserved }: Serialization): Escape {
  return allowReserved ? keepReserved : percentEncode;
}

/** One value as text. The styles don't say how to nest, so what is nested goes as JSON. */
export function toText(value: unknown): string {
  if (isAbsent(value)) return "";
  if (value instanceof Date) return value.toISOString();
  return typeof value === "object" && !(value instanceof URL) ? stringifyJson(value) : String(value);
}

function flatten(value: unknown): unknown[] {
  if (isFields(value)) return definedEntries(value).flat();
  return Array.isArray(value) ? value.filter((item) => item !== undefined) : [value];
}

/** The styles that give names and values: those of a query, a cookie and a form. */
export function toPairs(name: string, value: unknown, how: Serialization, escape: Escape): Pair[] {
  const { style = "form", explode = style === "form" || style === "cookie" } = how;
  const key = (escape === keepReserved ? percentEncode : escape)(name);
  if (style === "deepObject" && (isFields(value) || Array.isArray(value))) {
    return definedEntries(value).flatMap(([inner, member]) => toPairs(`${name}[${inner}]`, member, how, escape));
  }
  if (explode && isFields(value)) {
    return definedEntries(value).flatMap(([inner, member]) =>
      toPairs(inner, Array.isArray(member) ? member : [member], how, escape)
    );
  }
  const texts = flatten(value).map((item) => escape(toText(item)));
  const delimiter = DELIMITERS[style];
  return explode ? texts.map((text) => [key, text]) : [[key, texts.join(delimiter ? escape(delimiter) : ",")]];
}

export function joinPair([name, value]: Pair): string {
  return `${name}=${value}`;
}

/** The styles that give one text: those of a path and a header. */
export function toSegment(name: string, value: unknown, how: Serialization, escape: Escape): string {
  const { style = "simple", explode = false } = how;
  const pairs = toPairs(name, value, { style, explode }, escape);
  if (style === "matrix") return pairs.map((pair) => `;${pair[1] ? joinPair(pair) : pair[0]}`).join("");
  const texts = pairs.map((pair) => explode && isFields(value) ? joinPair(pair) : pair[1]);
  return style === "label" ? `.${texts.join(".")}` : texts.join(",");
}
