/** The one look that every parsed file gets. It only reads, and tells which slower steps can be skipped. */
import { isObject, type JsonObject, type Key } from "../json.ts";
import { MAX_DEPTH } from "../limits.ts";

export interface Survey {
  /** How many objects and arrays lie inside each other. Counting stops just beyond the limit. */
  depth: number;
  keyCount: number;
  /** Integers that may have lost digits. */
  readonly rounded: { readonly holder: object; readonly key: Key; readonly value: number }[];
  /** Some reference is not plainly `#/components/SECTION/NAME`. */
  irregular: boolean;
}

const SCHEMA_REFERENCE = /^#\/components\/schemas\/[^/]+$/;
const OTHER_REFERENCE =
  /^#\/components\/(?:parameters|responses|requestBodies|headers|examples|links|callbacks|pathItems|securitySchemes|mediaTypes)\/[^/]+$/;

const INLINED: ReadonlySet<Key> = new Set(["properties", "responses", "content", "headers"]);

export function survey(root: unknown): Survey {
  const result: Survey = { depth: 0, keyCount: 0, rounded: [], irregular: false };

  function member(holder: object, key: Key, value: unknown, holderKey: Key, depth: number): void {
    if (typeof value === "object") {
      if (value !== null) visit(value, key, holderKey, depth + 1);
    } else if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
      result.rounded.push({ holder, key, value });
    }
  }

  function visit(node: object, nodeKey: Key, parentKey: Key, depth: number): void {
    if (depth > result.depth) result.depth = depth;
    if (depth > MAX_DEPTH) return;
    if (Array.isArray(node)) {
      for (let index = 0; index < node.length; index++) {
        if (typeof node[index] !== "string") member(node, index, node[index], nodeKey, depth);
      }
    } else {
      for (const key in node) {
        const value = (node as JsonObject)[key];
        result.keyCount++;
        if (typeof value !== "string") member(node, key, value, nodeKey, depth);
        else if (key === "$ref") result.irregular ||= !isRegular(value, nodeKey, parentKey);
        else if (key === "$dynamicRef") result.irregular = true;
        else if (nodeKey === "mapping" || key === "defaultMapping") result.irregular ||= isIrregularMapping(value);
      }
    }
  }

  if (isObject(root) || Array.isArray(root)) visit(root, "", "", 1);
  return result;
}

function isRegular(ref: string, key: Key, parentKey: Key): boolean {
  // No reference belongs in these places, yet descriptions put them there.
  if (INLINED.has(key) && parentKey !== "properties") return false;
  if (SCHEMA_REFERENCE.test(ref)) return true;
  const isSchema = key === "schema" || key === "items" || key === "additionalProperties" ||
    parentKey === "properties" || parentKey === "schemas" ||
    parentKey === "allOf" || parentKey === "oneOf" || parentKey === "anyOf";
  return !isSchema && OTHER_REFERENCE.test(ref);
}

function isIrregularMapping(value: string): boolean {
  return !SCHEMA_REFERENCE.test(value) && looksLikeReference(value);
}

/** A discriminator's mapping holds names of schemas as well as references. */
export function looksLikeReference(value: string): boolean {
  return /[#/]|\.(?:json|ya?ml)$/i.test(value);
}
