/** Takes a schema apart into the schemas that a value must match all of. Chains can be long, so nothing recurses. */
import type { Schema } from "../../description/openapi.ts";
import type { Slice } from "../../slice/types.ts";

export const UNIONS = ["oneOf", "anyOf"] as const;
export type Union = typeof UNIONS[number];

/** What is written in one place, and the components that it refers to. */
export interface Level {
  readonly inline: readonly Schema[];
  readonly components: readonly string[];
}

export interface Parts {
  /** Bases come before what extends them. */
  readonly all: readonly Schema[];
  /** Those that were reached without following a reference. */
  readonly inline: ReadonlySet<Schema>;
  /** Those whose title, examples and discriminator are about the whole, which a base's are not. */
  readonly describing: readonly Schema[];
  readonly nullable: boolean;
}

export function isNull(schema: Schema): boolean {
  return schema.type === "null" || schema.const === null || (schema.enum?.length === 1 && schema.enum[0] === null);
}

/** The one branch of a union that offers no choice but null. It is merged like a member of `allOf`. */
export function soleBranch(schema: Schema, union: Union): Schema | undefined {
  if (schema.discriminator) return undefined;
  const branches = schema[union]?.filter((branch) => !isNull(branch));
  return branches?.length === 1 ? branches[0] : undefined;
}

export function saysNullable(schema: Schema): boolean {
  if (schema.nullable || schema.type === "null") return true;
  return !schema.type && UNIONS.some((union) => soleBranch(schema, union) && schema[union]!.some(isNull));
}

export function componentOf(schema: Schema, slice: Slice): string | undefined {
  const name = schema.$ref === undefined ? undefined : slice.description.schemaName(schema.$ref);
  return name !== undefined && slice.schemas.has(name) ? name : undefined;
}

export function targetOf(schema: Schema, slice: Slice): Schema | undefined {
  const name = componentOf(schema, slice);
  return name === undefined ? undefined : slice.schemas.get(name);
}

function inlineMembers(schema: Schema): Schema[] {
  if (!schema.oneOf && !schema.anyOf) return schema.allOf ?? [];
  return [...schema.allOf ?? [], ...UNIONS.flatMap((union) => soleBranch(schema, union) ?? [])];
}

function members(schema: Schema, slice: Slice): Schema[] {
  const target = targetOf(schema, slice);
  return target ? [target, ...inlineMembers(schema)] : inlineMembers(schema);
}

/** Each schema once, after those that it leads to. */
function innermostFirst(roots: readonly Schema[], next: (schema: Schema) => readonly Schema[]): Schema[] {
  const order: Schema[] = [];
  const seen = new Set<Schema>();
  const stack = roots.map((schema) => ({ schema, opened: false })).reverse();
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { schema, opened } = top;
    if (opened) order.push(schema);
    if (seen.has(schema)) continue;
    seen.add(schema);
    stack.push({ schema, opened: true });
    for (const member of next(schema).toReversed()) stack.push({ schema: member, opened: false });
  }
  return order;
}

export function levelOf(sources: readonly Schema[], slice: Slice): Level {
  const inline = innermostFirst(sources, inlineMembers);
  return { inline, components: [...new Set(inline.flatMap((part) => componentOf(part, slice) ?? []))] };
}

export function partsOf(sources: readonly Schema[], slice: Slice): Parts {
  if (sources.length === 1 && members(sources[0], slice).length === 0) {
    return { all: sources, inline: new Set(sources), describing: sources, nullable: saysNullable(sources[0]) };
  }
  const level = levelOf(sources, slice);
  const verdicts = sources.map((source) => nullVerdict(source, slice));
  return {
    all: innermostFirst(sources, (schema) => members(schema, slice)),
    inline: new Set(level.inline),
    describing: describingParts(level, slice),
    nullable: verdicts.includes(true) && !verdicts.includes(false),
  };
}

/** A schema that adds no property to its one base is that base, put to another use. */
function describingParts(outermost: Level, slice: Slice): Schema[] {
  const levels = [outermost];
  const seen = new Set<string>();
  while (true) {
    const { inline, components } = levels.at(-1)!;
    const [name] = components;
    if (components.length !== 1 || seen.has(name) || inline.some((part) => part.properties)) break;
    seen.add(name);
    levels.push(levelOf([slice.schemas.get(name)!], slice));
  }
  return levels.reverse().flatMap((level) => level.inline);
}

/** As authors mean it: `nullable` around a schema, or alone in `allOf` beside it, makes that schema nullable. */
function nullVerdict(source: Schema, slice: Slice): boolean | undefined {
  const deciding = innermostFirst([source], (part) => saysNullable(part) || part.type ? [] : members(part, slice));
  if (deciding.some((part) => part.nullable && !part.type && members(part, slice).length === 0)) return true;
  if (deciding.some((part) => part.type && !saysNullable(part))) return false;
  return deciding.some(saysNullable) ? true : undefined;
}
