/** Helpers for parsed JSON, in which `__proto__` and `constructor` are keys like any other. */

export type JsonObject = Record<string, unknown>;

/** A key of an object, or an index of an array. */
export type Key = string | number;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Whether the value is an object or an array. */
export function isNode(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** A member that the value itself has, never an inherited one or an array's `length`. */
export function own(holder: unknown, key: Key): unknown {
  if (!isNode(holder) || !Object.hasOwn(holder, key)) return undefined;
  return Array.isArray(holder) && key === "length" ? undefined : (holder as JsonObject)[key];
}

export function setOwn(holder: object, key: Key, value: unknown): void {
  if (key !== "__proto__") (holder as JsonObject)[key] = value;
  else Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });
}

/** The members of an object; none for anything else. */
export function entriesOf(value: unknown): [string, unknown][] {
  return isObject(value) ? Object.entries(value) : [];
}

/** The items of an array; none for anything else. */
export function itemsOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

export function mapValues<T>(object: unknown, change: (value: unknown, key: string) => T): Record<string, T> {
  const result: Record<string, T> = {};
  for (const [key, value] of entriesOf(object)) setOwn(result, key, change(value, key));
  return result;
}

export function deepCopy<T>(value: T): T {
  if (Array.isArray(value)) return value.map(deepCopy) as T;
  return isObject(value) ? mapValues(value, deepCopy) as T : value;
}

export function isExtension(key: string): boolean {
  return key.startsWith("x-");
}

/** A value as a message names it. */
export function describeValue(value: unknown): string {
  if (isNode(value)) return Array.isArray(value) ? "a list" : "an object";
  return typeof value === "string" ? quote(value) : String(value);
}

/** A text from the description, quoted and cut short for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}...` : text);
}

/** An order that is the same on every machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
