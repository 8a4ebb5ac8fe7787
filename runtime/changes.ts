import { definedEntries, type Fields, isBytes, isFields, own } from "./values.ts";

/**
 * The JSON merge patch (RFC 7396) that turns `before` into `after`. A property that was removed is `null` in it, and an
 * array that differs is there whole.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 *
 * const before = { name: "Rex", age: 3, owner: "Ann" };
 * assert.deepEqual(changes(before, { name: "Rex", age: 4 }), { age: 4, owner: null });
 * ```
 */
export function changes<Model>(before: unknown, after: Model): Partial<Model> {
  if (!isModel(before) || !isModel(after)) return after;
  const changed = definedEntries(after)
    .filter(([key, value]) => !isSame(own(before, key), value))
    .map(([key, value]) => [key, changes(own(before, key), value)]);
  const removed = definedEntries(before).filter(([key]) => own(after, key) === undefined).map(([key]) => [key, null]);
  return Object.fromEntries([...changed, ...removed]);
}

export function isModel(value: unknown): value is Fields {
  return isFields(value) && !isBytes(value);
}

/** True if both would be written as the same JSON, but for the order of keys. */
function isSame(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, i) => isSame(item, b[i]));
  if (isModel(a) && isModel(b)) {
    const entries = definedEntries(a);
    return entries.length === definedEntries(b).length && entries.every(([key, value]) => isSame(value, own(b, key)));
  }
  return Object.is(comparable(a), comparable(b));
}

function comparable(value: unknown): unknown {
  if (value instanceof Date) return value.toJSON();
  return Number.isInteger(value) ? BigInt(value as number) : value;
}
