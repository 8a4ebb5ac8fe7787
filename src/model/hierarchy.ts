/** Discriminators: which value of which property marks which definition. */
import type { Discriminator, Schema } from "../description/openapi.ts";
import { reachable, reversed } from "./graph.ts";
import { alternativesOf, findProperty, resolve } from "./inspect.ts";
import { cached } from "./memo.ts";
import type { Lookup, Shape } from "./shape.ts";
import { chooserOf, discriminatorOf, type Translator } from "./translate.ts";

/** For each discriminator property, the values that mark each definition itself, as text. */
type Marks = Map<string, Map<string, Set<string>>>;

export class Hierarchy {
  readonly #schemas: ReadonlyMap<string, Schema>;
  readonly #translator: Translator;
  readonly #lookup: Lookup;
  readonly #children: (id: string) => Iterable<string>;
  readonly #marks: Marks = new Map();
  /** For each property, the definitions that inherit it as their discriminator. */
  readonly #heirs = new Map<string, Set<string>>();
  /** Definitions that a base maps to, or a union lists, whether or not they inherit from it. */
  readonly #listed = new Map<string, Set<string>>();
  readonly #outsiders = new Set<string>();

  /** Every schema has been translated, and `lookup` gives the definitions' shapes before merging. */
  constructor(schemas: ReadonlyMap<string, Schema>, translator: Translator, lookup: Lookup) {
    this.#schemas = schemas;
    this.#translator = translator;
    this.#lookup = lookup;
    const inheritors = translator.discriminators.size > 0 ? schemas.keys() : [];
    this.#children = reversed(inheritors, (id) => this.#parentsOf(schemas.get(id)!));
    for (const discriminator of translator.discriminators) {
      for (const [value, id] of this.mappingOf(discriminator)) this.mark(discriminator.propertyName, id, [value]);
    }
    for (const [id, schema] of schemas) {
      const discriminator = discriminatorOf(schema);
      if (discriminator) this.#addFamily(id, discriminator);
    }
  }

  /** Each discriminator property with the definitions that it marks. */
  get marks(): ReadonlyMap<string, ReadonlyMap<string, ReadonlySet<string>>> {
    return this.#marks;
  }

  mappingOf(discriminator: Discriminator): [value: string, id: string][] {
    return Object.entries(discriminator.mapping ?? {}).flatMap(([value, ref]) => {
      const id = this.#translator.idOf(ref);
      return id === undefined ? [] : [[value, id] as [string, string]];
    });
  }

  mark(property: string, id: string, values: Iterable<string>): void {
    const marked = cached(cached(this.#marks, property, () => new Map()), id, () => new Set<string>());
    for (const value of values) marked.add(value);
  }

  isHeir(property: string, id: string): boolean {
    return this.#heirs.get(property)?.has(id) ?? false;
  }

  /** Whether a base maps to the definition, which doesn't inherit from it. */
  isOutsider(id: string): boolean {
    return this.#outsiders.has(id);
  }

  /** The definition, and those whose values are also values of it. */
  lineOf(id: string): Set<string> {
    return reachable([id], (one) => [...this.#children(one), ...this.#listed.get(one) ?? []]);
  }

  /** The values that mark a definition or a subtype of it. */
  valuesOf(property: string, id: string): string[] {
    const marked = this.#marks.get(property);
    return [...new Set([...this.lineOf(id)].flatMap((one) => [...marked?.get(one) ?? []]))];
  }

  /** What marks a definition that no mapping names. */
  impliedValues(property: string, id: string): string[] {
    const schema = this.#schemas.get(id)!;
    const stated = schema["x-ms-discriminator-value"] ?? schema["x-discriminator-value"];
    if (typeof stated === "string") return [stated];
    const allowed = this.allowedValues({ kind: "ref", id }, property);
    if (!allowed) return [id];
    if (allowed.length === 1 && (declares(schema, property) || !this.isHeir(property, id))) return allowed;
    const named = allowed.find((value) => value === id) ??
      allowed.find((value) => value.toLowerCase() === id.toLowerCase());
    if (named !== undefined) return [named];
    return declares(schema, property) || schema.oneOf || schema.anyOf ? allowed : [id];
  }

  /** The values that a shape allows for a property, if it lists them. */
  allowedValues(shape: Shape, property: string): string[] | undefined {
    const values: string[] = [];
    for (const alternative of alternativesOf(shape, this.#lookup)) {
      if (alternative.kind === "null") continue;
      const declared = findProperty(alternative, property, this.#lookup);
      const listed = declared && enumValues(declared.shape, this.#lookup);
      if (!listed) return undefined;
      values.push(...listed);
    }
    return values.length > 0 ? values : undefined;
  }

  #addFamily(root: string, discriminator: Discriminator): void {
    const property = discriminator.propertyName;
    const schema = this.#schemas.get(root)!;
    const chooser = chooserOf(schema);
    const members: string[] = [];
    const unnamedValues: string[] = [];
    for (const branch of chooser?.oneOf ?? chooser?.anyOf ?? []) {
      const shape = this.#translator.translate(branch);
      if (shape.kind === "ref") members.push(shape.id);
      else unnamedValues.push(...this.allowedValues(shape, property) ?? []);
    }
    // A member without a name has no guard, so its values mark the union itself.
    if (unnamedValues.length > 0) this.mark(property, root, unnamedValues);
    this.#listed.set(root, new Set([...members, ...this.mappingOf(discriminator).map(([, id]) => id)]));
    // Below a subtype with a discriminator of its own, that one tells the types apart.
    const family = reachable([root], (id) => {
      const nearer = discriminatorOf(this.#schemas.get(id)!);
      return nearer && nearer.propertyName !== property ? [] : this.#children(id);
    });
    for (const id of this.#listed.get(root)!) if (!family.has(id) && !members.includes(id)) this.#outsiders.add(id);
    const heirs = cached(this.#heirs, property, () => new Set<string>());
    for (const id of family) {
      if (id !== root) heirs.add(id);
      const isAbstract = (id === root && members.length > 0) || isAlias(this.#schemas.get(id)!);
      const isMapped = this.#marks.get(property)?.has(id);
      if (!isMapped) this.mark(property, id, isAbstract ? [] : this.#familyValues(property, id, id === root));
    }
  }

  /** A base's enum lists its subtypes' values, not its own. */
  #familyValues(property: string, id: string, isRoot: boolean): string[] {
    const values = this.impliedValues(property, id);
    return isRoot && values.length > 1 ? [] : values;
  }

  #parentsOf(schema: Schema): string[] {
    return [...this.#idsOf([schema]), ...schema.allOf?.flatMap((part) => this.#parentsOf(part)) ?? []];
  }

  #idsOf(schemas: readonly Schema[]): string[] {
    return schemas.flatMap(({ $ref }) => $ref === undefined ? [] : this.#translator.idOf($ref) ?? []);
  }
}

function isAlias(schema: Schema): boolean {
  return schema.$ref !== undefined && !schema.properties && !schema.allOf;
}

/** Whether the schema spells the property's values out itself, rather than sharing a list with its siblings. */
function declares(schema: Schema, property: string): boolean {
  const own = schema.properties && Object.hasOwn(schema.properties, property) ? schema.properties[property] : undefined;
  return own?.enum !== undefined || own?.const !== undefined ||
    (schema.allOf?.some((part) => declares(part, property)) ?? false);
}

function enumValues(shape: Shape, lookup: Lookup): string[] | undefined {
  for (const alternative of alternativesOf(shape, lookup)) {
    const resolved = resolve(alternative, lookup);
    const parts = resolved.kind === "intersection" ? resolved.parts.map((part) => resolve(part, lookup)) : [resolved];
    const listed = parts.findLast((part) => part.kind === "enum");
    if (listed) return listed.members.map((member) => String(member.value));
  }
  return undefined;
}
