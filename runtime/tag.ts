import { dig } from "./values.ts";

/** An object's discriminator as text, and its `#fragment` if it is an absolute URL. */
export function readTag(value: unknown, name: string): [tag?: string, fragment?: string | undefined] {
  const tag = typeof value === "object" ? dig(value, name) : undefined;
  if (tag === undefined || (typeof tag === "object" && tag !== null)) return [];
  return [String(tag), /^[a-z][a-z\d+.-]*:\/\/[^#]*(#.*)$/is.exec(String(tag))?.[1]];
}

/**
 * True if the property `name` has one of `values`, or is an absolute URL with one of `fragments`. Generated guards call
 * this.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 *
 * assert.ok(hasTag({ kind: "cat" }, "kind", ["cat", "kitten"]));
 * assert.ok(hasTag({ kind: "https://eu.example/$metadata#cat" }, "kind", [], ["#cat"]));
 * ```
 */
export function hasTag(
  value: unknown,
  name: string,
  values: readonly string[],
  fragments?: readonly string[],
): boolean {
  const [tag, fragment] = readTag(value, name);
  return (tag !== undefined && values.includes(tag)) || (fragment !== undefined && !!fragments?.includes(fragment));
}
