/**
 * `$dynamicRef` makes a schema generic: whoever extends it and declares the same `$dynamicAnchor` fills that place.
 * Such a schema gets its own copy of the generic one, with the place filled.
 */
import { isObject, itemsOf, type JsonObject, mapValues, own } from "../json.ts";
import type { Origins } from "../origins.ts";
import { fromPointer, percentDecode } from "../pointer.ts";
import { survey } from "../text/survey.ts";
import type { Collected } from "./collect.ts";

/** Generics that extend generics are copied into each other, which has to end somewhere. */
const MAX_LEVELS = 8;
const MAX_COPY = { depth: 100, keyCount: 100_000 };

export function bindDynamicReferences({ dynamic, bindings }: Collected, schemas: unknown, origins: Origins): void {
  const done = new Set<object>();

  function specialise(schema: JsonObject, level: number): void {
    const bound = bindings.get(schema);
    if (!bound || done.has(schema) || level > MAX_LEVELS) return;
    done.add(schema);
    for (const holder of [schema, ...itemsOf(schema.allOf).filter(isObject)]) {
      if (typeof holder.$ref !== "string" || dynamic.has(holder)) continue;
      const generic = own(schemas, fromPointer(percentDecode(holder.$ref))[2] ?? "");
      if (!isObject(generic) || generic === schema) continue;
      specialise(generic, level + 1);
      const size = survey(generic);
      const copy = size.depth > MAX_COPY.depth || size.keyCount > MAX_COPY.keyCount
        ? undefined
        : filled(generic, bound);
      if (!copy) continue;
      delete holder.$ref;
      origins.replace(holder, "allOf", [origins.note(copy, generic), ...itemsOf(origins.take(holder, "allOf"))]);
    }
  }

  /** Gives `undefined` if the anchors change nothing. */
  function filled(generic: JsonObject, bound: ReadonlyMap<string, JsonObject>): JsonObject | undefined {
    let isChanged = false;
    const copy = (value: unknown): unknown => {
      if (Array.isArray(value)) return value.map(copy);
      if (!isObject(value)) return value;
      const result = mapValues(value, copy);
      const anchor = dynamic.get(value);
      if (anchor === undefined) return result;
      dynamic.set(result, anchor);
      result.$ref = bound.get(anchor)?.$ref ?? value.$ref;
      isChanged ||= result.$ref !== value.$ref;
      return result;
    };
    const result = copy(generic) as JsonObject;
    return isChanged ? result : undefined;
  }

  if (dynamic.size > 0) { for (const schema of bindings.keys()) specialise(schema, 0); }
}
