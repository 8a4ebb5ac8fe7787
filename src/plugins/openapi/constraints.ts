/** Merges the keywords that hold no schema. The normal form leaves most of them unchecked, so each is tested here. */
import { isDeepStrictEqual } from "node:util";
import { itemsOf, type JsonObject } from "../../description/json.ts";
import type { Schema, SchemaType } from "../../description/openapi.ts";
import type { Warn } from "../../diagnostics/warnings.ts";
import { flag, object, reading, text } from "../shape.ts";
import { fieldsOf, urlOf } from "../values.ts";
import { dataAt, externalDocs, knownExtensions, warnUnsayable } from "./common.ts";
import { type Parts, saysNullable } from "./parts.ts";
import type { Schema30 } from "./types.ts";

/** Keeps a demand that has to stand beside another of its kind. */
export type Demand = (key: string, value: unknown) => void;

const xml = object({ name: text, namespace: reading(urlOf), prefix: text, attribute: flag, wrapped: flag });

export function addAnnotations(out: Schema30, parts: Parts, warn: Warn): void {
  for (const part of parts.describing) {
    const raw = part as JsonObject;
    if (part.title !== undefined) out.title = part.title;
    if (part.deprecated) out.deprecated = true;
    if (raw.example !== undefined) out.example = dataAt(part, "example", warn);
    else if (itemsOf(raw.examples).length > 0) out.example = dataAt(itemsOf(raw.examples), 0, warn);
    if (raw.externalDocs) out.externalDocs = externalDocs(raw.externalDocs);
    Object.assign(out, knownExtensions(part));
  }
  for (const part of parts.all) {
    const raw = part as JsonObject;
    if (part.description !== undefined) out.description = part.description;
    if (raw.xml) out.xml = xml(withNodeType(fieldsOf(raw.xml), part, warn));
    const format = part.format ?? formatOfContent(part);
    if (format !== undefined) out.format = format;
    if (part.default !== undefined) out.default = dataAt(part, "default", warn);
    if (part.readOnly) out.readOnly = true;
    if (part.writeOnly) out.writeOnly = true;
  }
  // 3.0 forbids having both.
  if (out.readOnly) out.writeOnly = undefined;
}

function withNodeType(node: JsonObject, part: Schema, warn: Warn): JsonObject {
  if (node.nodeType === undefined) return node;
  if (node.nodeType === "attribute") return { ...node, attribute: true };
  if (node.nodeType === "element") return part.type === "array" ? { ...node, wrapped: true } : node;
  if (part.type !== "array") warnUnsayable(warn, "this XML nodeType", "it becomes an element", node, "nodeType");
  return node;
}

function formatOfContent({ contentEncoding, contentMediaType }: Schema): string | undefined {
  if (contentEncoding !== undefined) return contentEncoding === "base64" ? "byte" : contentEncoding;
  return contentMediaType === undefined || /^text\/|json|xml|yaml|jwt/i.test(contentMediaType) ? undefined : "binary";
}

function warnContradiction(part: Schema, key: string, warn: Warn): void {
  warn({
    code: "plugin-contradiction",
    message: `No value has both this ${key} and that of the schema that it is merged with, so this one is used`,
    hint: "Make the members of allOf agree, in the description or with an overlay",
    node: part,
    key,
  });
}

/** The types besides null that every part allows, or undefined if none names any. */
export function commonTypes(parts: Parts, warn: Warn): SchemaType[] | undefined {
  let common: SchemaType[] | undefined;
  for (const part of parts.all) {
    if (part.type === undefined) continue;
    const types: SchemaType[] = [part.type].flat().filter((type) => type !== "null");
    if (types.includes("number")) types.push("integer");
    const shared = common?.filter((type) => types.includes(type)) ?? types;
    const contradicts = common !== undefined && shared.length === 0 && !parts.nullable;
    if (contradicts) warnContradiction(part, "type", warn);
    common = contradicts ? types : shared;
  }
  return common?.includes("number") ? common.filter((type) => type !== "integer") : common;
}

export function addEnum(out: Schema30, parts: Parts, warn: Warn): void {
  let madeNullable = parts.nullable;
  for (const part of parts.all) {
    const key = part.const === undefined ? "enum" : "const";
    if (part[key] === undefined || dataAt(part, key, warn) === undefined) continue;
    const values = key === "const" ? [part.const] : [...new Set(part.enum)];
    if (values.length === 0) continue;
    const shared = out.enum?.filter((known) => values.some((value) => isDeepStrictEqual(known, value))) ?? values;
    if (shared.length === 0) warnContradiction(part, key, warn);
    out.enum = shared.length === 0 ? values : shared;
    if (saysNullable(part)) madeNullable = false;
  }
  // In 3.0 `nullable` doesn't get null past an `enum`.
  if (madeNullable && out.enum && !out.enum.includes(null)) out.enum.push(null);
}

const LOWER_COUNTS = ["minLength", "minItems", "minProperties"];
const UPPER_COUNTS = ["maxLength", "maxItems", "maxProperties"];

export function addLimits(out: Schema30, part: Schema, demand: Demand, warn: Warn): void {
  const raw = part as JsonObject;
  for (const key of LOWER_COUNTS) tightenCount(out, key, raw[key], Math.max);
  for (const key of UPPER_COUNTS) tightenCount(out, key, raw[key], Math.min);
  tightenBound(out, raw, "minimum", "exclusiveMinimum", 1);
  tightenBound(out, raw, "maximum", "exclusiveMaximum", -1);
  if (raw.uniqueItems === true) out.uniqueItems = true;

  const step = numberOf(raw.multipleOf);
  if (step !== undefined && step > 0) {
    const known = numberOf(out.multipleOf);
    if (known === undefined || step % known === 0) out.multipleOf = step;
    else if (known % step !== 0) demand("multipleOf", step);
  }

  if (typeof raw.pattern !== "string" || raw.pattern === out.pattern) return;
  if (isPattern(raw.pattern)) return demand("pattern", raw.pattern);
  warn({
    code: "plugin-invalid-pattern",
    message: "A pattern that is not an ECMAScript regular expression is left out of the plugin",
    hint: "Rewrite it without the syntax of other dialects, such as (?i) or \\Z",
    node: part,
    key: "pattern",
  });
}

export function tightenCount(out: Schema30, key: string, value: unknown, tighter: typeof Math.min): void {
  const count = numberOf(value);
  if (count === undefined || !Number.isInteger(count) || count < 0) return;
  out[key] = tighter(count, numberOf(out[key]) ?? count);
}

/** An exclusive bound is a flag beside the bound up to 3.0, and a number of its own from 3.1. */
function tightenBound(out: Schema30, raw: JsonObject, key: string, exclusiveKey: string, direction: 1 | -1): void {
  const offer = (value: unknown, exclusive: boolean): void => {
    const bound = numberOf(value);
    if (bound === undefined) return;
    const known = numberOf(out[key]);
    if (known !== undefined && (bound === known ? !exclusive : bound * direction < known * direction)) return;
    out[key] = typeof value === "bigint" ? value : bound;
    out[exclusiveKey] = exclusive || undefined;
  };
  offer(raw[key], raw[exclusiveKey] === true);
  offer(raw[exclusiveKey], true);
}

/** Authors often quote numbers. */
function numberOf(value: unknown): number | undefined {
  const convertible = typeof value === "bigint" || (typeof value === "string" && value.trim() !== "");
  const number = convertible ? Number(value) : value;
  return typeof number === "number" && Number.isFinite(number) ? number : undefined;
}

function isPattern(source: string): boolean {
  try {
    new RegExp(source);
  } catch {
    return false;
  }
  // ECMAScript reads `\Z` as the letter, which validators refuse as surely not what was meant.
  return !/[^\\]\\Z/.test(source);
}
