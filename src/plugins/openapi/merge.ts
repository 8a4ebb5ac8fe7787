/** Makes one OpenAPI 3.0 schema of all the parts that a value must match. */
import { isDeepStrictEqual } from "node:util";
import type { JsonObject } from "../../description/json.ts";
import type { Schema, SchemaType } from "../../description/openapi.ts";
import type { Warn } from "../../diagnostics/warnings.ts";
import type { Slice } from "../../slice/types.ts";
import { defined } from "../values.ts";
import { warnUnsayable } from "./common.ts";
import { addAnnotations, addEnum, addLimits, commonTypes, type Demand, tightenCount } from "./constraints.ts";
import { isNull, type Parts, saysNullable, soleBranch, targetOf, UNIONS } from "./parts.ts";
import type { Schema30 } from "./types.ts";

export interface MergeContext {
  readonly slice: Slice;
  readonly warn: Warn;
  /** Writes a subschema that must match all of `sources`. It is `inherited` if one lies in a referenced component. */
  child(sources: readonly Schema[], label: string, inherited: boolean): Schema30;
}

export interface Merged {
  readonly schema: Schema30;
  /** The part whose discriminator applies. Its mapping can be written only when all components are known. */
  readonly discriminated: Schema | undefined;
}

const UNSAYABLE_KEYWORDS: readonly string[] = [
  "if",
  "contains",
  "contentSchema",
  "dependencies",
  "dependentRequired",
  "dependentSchemas",
  "propertyNames",
  "unevaluatedItems",
];

/** A subschema, and the part that holds it. */
interface Found {
  readonly part: Schema;
  readonly schema: Schema;
}

type WriteFound = (found: readonly Found[], label: string) => Schema30;

export function mergeParts(parts: Parts, context: MergeContext): Merged {
  const { warn } = context;
  const types = commonTypes(parts, warn);
  const out: Schema30 = { type: types?.length === 1 ? types[0] : undefined };
  const demand: Demand = (key, value) => {
    if (out[key] === undefined) out[key] = value;
    else (out.allOf ??= []).push({ [key]: value });
  };
  const write: WriteFound = (found, label) =>
    context.child(
      [...new Set(found.map(({ schema }) => schema))],
      label,
      found.some(({ part }) => !parts.inline.has(part)),
    );

  addAnnotations(out, parts, warn);
  addEnum(out, parts, warn);
  for (const part of parts.all) {
    addLimits(out, part, demand, warn);
    if (part.not) demand("not", write([{ part, schema: part.not }], "not"));
    for (const key of UNSAYABLE_KEYWORDS) {
      if ((part as JsonObject)[key] !== undefined) warnUnsayable(warn, `"${key}"`, "it is left out", part, key);
    }
  }
  addProperties(out, parts, write, warn);
  addItems(out, parts, write, warn);
  const discriminated = addUnions(parts, write, demand, context.slice);
  finishType(out, types, parts.nullable, demand);
  return { schema: defined(out), discriminated };
}

function addProperties(out: Schema30, parts: Parts, write: WriteFound, warn: Warn): void {
  const properties = new Map<string, Found[]>();
  const required = new Set<string>();
  const others: Found[] = [];
  for (const part of parts.all) {
    for (const name of part.required ?? []) required.add(name);
    for (const [name, schema] of Object.entries(part.properties ?? {})) {
      if (!properties.has(name)) properties.set(name, []);
      properties.get(name)!.push({ part, schema });
    }
    const rest = otherProperties(part, parts, warn);
    if (typeof rest === "object") others.push({ part, schema: rest });
    else if (rest !== undefined && out.additionalProperties !== false) out.additionalProperties = rest;
  }
  if (required.size > 0) out.required = [...required];
  if (parts.all.some((part) => part.properties)) {
    out.properties = Object.fromEntries([...properties].map(([name, found]) => [name, write(found, name)]));
  }
  if (others.length > 0 && out.additionalProperties !== false) out.additionalProperties = write(others, "value");
}

/** What a part says of properties that aren't declared. Where 3.0 can't say the same, more is allowed. */
function otherProperties(part: Schema, parts: Parts, warn: Warn): Schema | boolean | undefined {
  const rest = part.additionalProperties ?? part.unevaluatedProperties;
  const patterned = Object.values(part.patternProperties ?? {});
  if (patterned.length > 0) {
    warnUnsayable(warn, '"patternProperties"', "names are not checked", part, "patternProperties");
    return rest === false && patterned.length === 1 ? patterned[0] : undefined;
  }
  if (part.additionalProperties !== undefined || rest === undefined || rest === true) return rest;
  const declaresElsewhere = (one: Schema): boolean =>
    Boolean(one.if ?? one.patternProperties ?? UNIONS.some((union) => one[union] && !soleBranch(one, union)));
  if (!parts.all.some(declaresElsewhere)) return rest;
  warnUnsayable(warn, '"unevaluatedProperties"', "it is left out", part, "unevaluatedProperties");
  return undefined;
}

function addItems(out: Schema30, parts: Parts, write: WriteFound, warn: Warn): void {
  const tuple = parts.all.findLast((part) => part.prefixItems?.length);
  if (!tuple) {
    const found = parts.all.flatMap((part) => part.items ? [{ part, schema: part.items }] : []);
    if (found.length > 0) out.items = write(found, "item");
    return;
  }

  warnUnsayable(warn, 'a tuple ("prefixItems")', "its items may come in any order", tuple, "prefixItems");
  const positions = tuple.prefixItems!;
  if (tuple.items?.not && Object.keys(tuple.items.not).length === 0) {
    tightenCount(out, "maxItems", positions.length, Math.min);
  }
  const closed = typeof out.maxItems === "number" && out.maxItems <= positions.length;
  if (!closed && !tuple.items) {
    out.items = {};
    return;
  }
  const kinds = (closed ? positions : [...positions, tuple.items!]).map((schema, index) =>
    write([{ part: tuple, schema }], `item${index + 1}`)
  );
  const distinct = kinds.filter((kind, index) => kinds.findIndex((other) => isDeepStrictEqual(kind, other)) === index);
  out.items = distinct.length === 1 ? distinct[0] : { anyOf: distinct };
}

/** Gives the part whose discriminator applies. */
function addUnions(parts: Parts, write: WriteFound, demand: Demand, slice: Slice): Schema | undefined {
  let discriminated = parts.describing.findLast((part) => part.discriminator);
  for (const part of parts.all) {
    for (const union of UNIONS) {
      const branches = part[union];
      if (!branches?.length || soleBranch(part, union)) continue;
      // A base that lists its subtypes offers no choice to one of them.
      const isChosen = (branch: Schema): boolean => parts.all.includes(targetOf(branch, slice)!);
      if (!parts.inline.has(part) && branches.some(isChosen)) {
        if (discriminated === part) discriminated = undefined;
        continue;
      }
      const written = branches.map((schema, index) => write([{ part, schema }], `option${index + 1}`));
      if (parts.nullable && !saysNullable(part) && !branches.some((one) => isNull(one) || saysNullable(one))) {
        written.push(onlyNull());
      }
      demand(union, written);
      if (part.discriminator) discriminated ??= part;
    }
  }
  return discriminated;
}

/** 3.0 has no null type, and its `nullable` needs some type beside it. */
function onlyNull(): Schema30 {
  return { type: "string", nullable: true, enum: [null] };
}

function finishType(out: Schema30, types: SchemaType[] | undefined, nullable: boolean, demand: Demand): void {
  if (types?.length === 0) {
    Object.assign(out, onlyNull());
  } else if (types && types.length > 1) {
    const branches = types.map((type, index) =>
      defined({
        type,
        nullable: (nullable && index === 0) || undefined,
        items: type === "array" ? out.items ?? {} : undefined,
      })
    );
    out.items = undefined;
    demand(out.anyOf ? "oneOf" : "anyOf", branches);
  } else {
    if (nullable) out.nullable = true;
    if (out.type === "array") out.items ??= {};
  }
}
