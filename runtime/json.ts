import type { Fields } from "./values.ts";

/** A value that JSON can hold. An integer outside the safe range is a `bigint`. */
export type JsonValue = string | number | bigint | boolean | null | JsonValue[] | JsonObject;

/** A JSON object. */
export type JsonObject = { [name: string]: JsonValue };

/**
 * Like `JSON.stringify`, but writes a `bigint` as the exact number.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 *
 * assert.equal(stringifyJson({ id: 9007199254740993n }), '{"id":9007199254740993}');
 * ```
 */
export function stringifyJson(value: unknown, indent?: number | string): string {
  // Some programs give bigints a toJSON that quotes them.
  if (!("toJSON" in BigInt.prototype)) {
    try {
      return JSON.stringify(value, null, indent) ?? "null";
    } catch {
      // Most likely a bigint. Another fault shows again below.
    }
  }
  // Node 20 has no JSON.rawJSON, so bigints pass through as strings with a mark that data cannot foresee.
  const mark = Math.random();
  function markBigints(this: Fields, key: string, member: unknown): unknown {
    const original = typeof member === "bigint" ? member : this[key];
    return typeof original === "bigint" ? `${mark}:${original}` : member;
  }
  return (JSON.stringify(value, markBigints, indent) ?? "null").replace(new RegExp(`"${mark}:(-?\\d+)"`, "g"), "$1");
}
