/** Small tests and conversions for values that a description may have in any form. */
import { isObject, type JsonObject } from "../description/json.ts";

/** The members of an object. Anything else has none. */
export function fieldsOf(value: unknown): JsonObject {
  return isObject(value) ? value : {};
}

/** The value, if it is text that isn't blank. */
export function textOf(value: unknown): string | undefined {
  return typeof value === "string" && /\S/.test(value) ? value : undefined;
}

/** A copy without the members that are undefined. */
export function defined<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}

export function unlessEmpty<T extends object>(value: T | undefined): T | undefined {
  return value && Object.values(value).some((member) => member !== undefined) ? value : undefined;
}

/** Converts each member, and leaves out those that become undefined. Safe for a key such as `__proto__`. */
export function mapFields<From, To>(
  fields: Readonly<Record<string, From>>,
  convert: (value: From, key: string) => To | undefined,
): Record<string, To> {
  const entries: [string, To][] = [];
  for (const [key, value] of Object.entries(fields)) {
    const converted = convert(value, key);
    if (converted !== undefined) entries.push([key, converted]);
  }
  return Object.fromEntries(entries);
}

/** At most `length` UTF-16 units of the text, never ending in half a character. */
export function cut(text: string, length: number): string {
  return text.length <= length ? text : text.slice(0, length).replace(/[\ud800-\udbff]$/, "").trimEnd();
}

const EMAIL_WORD = "[\\w!#$%&'*+/=?^`{|}~-]+";
const HOST_LABEL = "[a-z\\d](?:[a-z\\d-]*[a-z\\d])?";
const EMAIL = new RegExp(`^${EMAIL_WORD}(?:\\.${EMAIL_WORD})*@(?:${HOST_LABEL}\\.)+${HOST_LABEL}$`, "i");

export function emailOf(value: unknown): string | undefined {
  const text = textOf(value)?.trim().replace(/^mailto:/i, "");
  return text !== undefined && text.length <= 254 && EMAIL.test(text) ? text : undefined;
}

/** The value as an RFC 3986 reference: what may not stand in one, such as a space, is percent-encoded. */
export function uriReferenceOf(value: unknown): string | undefined {
  const text = textOf(value)?.trim();
  if (text === undefined || /\p{Surrogate}/u.test(text)) return undefined;
  const [address, ...fragment] = text.split("#");
  const escape = (part: string): string =>
    part.replace(/%(?![\da-f]{2})|[^\w%.~:/?@!$&'()*+,;=-]/giu, encodeURIComponent);
  return fragment.length === 0 ? escape(address) : `${escape(address)}#${escape(fragment.join("#"))}`;
}

/** The value as an absolute URL. */
export function urlOf(value: unknown): string | undefined {
  const reference = uriReferenceOf(value);
  return reference && /^[a-z][a-z\d+.-]*:[^?#]/i.test(reference) && URL.canParse(reference) ? reference : undefined;
}
