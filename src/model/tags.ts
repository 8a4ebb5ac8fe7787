/** Writes what the discriminators say into shapes, so that a value's type tells its tag. */
import type { Discriminator } from "../description/openapi.ts";
import type { Guard, Subtypes, Tag } from "./api.ts";
import { enumOf, intersectionOf, objectOf, unionOf } from "./combine.ts";
import { parseLiteral } from "./enums.ts";
import type { Hierarchy } from "./hierarchy.ts";
import { alternativesOf, findProperty, jsonTypeOf, soleAlternative } from "./inspect.ts";
import type { Lookup, Shape } from "./shape.ts";

export class Tags {
  readonly #hierarchy: Hierarchy;
  readonly #lookup: Lookup;
  /** For each definition that unions add a tag to, how many values the narrowest such tag has. */
  readonly #fewestValues = new Map<string, number>();
  /** The subtypes of those definitions. */
  readonly #belowTagged = new Set<string>();
  readonly #fragmentOwners = new Map<string, Map<string, Set<string>>>();

  /** `lookup` gives the definitions' shapes before merging. */
  constructor(hierarchy: Hierarchy, lookup: Lookup) {
    this.#hierarchy = hierarchy;
    this.#lookup = lookup;
  }

  /** A subtype's shape, with the inherited discriminator narrowed to its own values and its subtypes'. */
  narrowHeir(id: string, shape: Shape): Shape {
    let narrowed = shape;
    for (const property of this.#hierarchy.marks.keys()) {
      if (!this.#hierarchy.isHeir(property, id)) continue;
      const tag = this.#tagObject({ kind: "ref", id }, property, this.#hierarchy.valuesOf(property, id), false);
      if (tag) narrowed = withPart(narrowed, tag);
    }
    return narrowed;
  }

  /** The members of a discriminated union, each with the tag that selects it. */
  tagMembers(members: readonly Shape[], discriminator: Discriminator): Shape[] {
    const property = discriminator.propertyName;
    const mapping = this.#hierarchy.mappingOf(discriminator);
    const [fallback] = this.#hierarchy.mappingOf({
      propertyName: property,
      mapping: discriminator.defaultMapping === undefined ? {} : { default: discriminator.defaultMapping },
    });
    return members.map((member) => {
      if (!this.#isObject(member)) return member;
      if (member.kind !== "ref") return this.#tagUnnamed(member, property, mapping);
      if (member.id === fallback?.[1]) return member;
      const values = this.#memberValues(member.id, property, mapping);
      const tag = this.#saysSoItself(member, property, values)
        ? undefined
        : this.#tagObject(member, property, values, true);
      if (!tag) return member;
      for (const id of this.#hierarchy.lineOf(member.id)) if (id !== member.id) this.#belowTagged.add(id);
      this.#fewestValues.set(member.id, Math.min(values.length, this.#fewestValues.get(member.id) ?? Infinity));
      return intersectionOf([member, tag]);
    });
  }

  /** How to recognise a definition's values. Call it once every union has been tagged. */
  guardOf(id: string): Guard | undefined {
    const tags: Tag[] = [];
    for (const [property, marked] of this.#hierarchy.marks) {
      const values = marked.has(id) ? this.#hierarchy.valuesOf(property, id) : [];
      if (values.length > 0) tags.push({ property, values, fragments: this.#fragmentsOf(property, values) });
    }
    const [tag] = tags;
    if (!tag) return undefined;
    const self: Shape = { kind: "ref", id };
    // A filter narrows a list only to a subtype of its items, so the guard must promise the tag that unions add.
    const fewest = this.#fewestValues.get(id);
    const added = fewest && tags.length === 1 ? this.#tagObject(self, tag.property, tag.values, true) : undefined;
    const isNoSubtype = fewest === undefined
      ? this.#belowTagged.has(id) || this.#hierarchy.isOutsider(id)
      : tags.length > 1 || fewest < tag.values.length;
    return { tags, shape: added ? intersectionOf([self, added]) : self, isNoSubtype };
  }

  /** The definitions that a value of this one may turn out to be. */
  subtypesOf(id: string): Subtypes | undefined {
    for (const [property, marked] of this.#hierarchy.marks) {
      if (!marked.has(id)) continue;
      const byValue = new Map<string, string>();
      const byFragment = new Map<string, string>();
      for (const subtype of this.#hierarchy.lineOf(id)) {
        const values = [...marked.get(subtype) ?? []].filter((value) => !marked.get(id)!.has(value));
        for (const value of values) byValue.set(value, subtype);
        for (const fragment of this.#fragmentsOf(property, values)) byFragment.set(fragment, subtype);
      }
      if (byValue.size > 0) return { property, byValue, byFragment };
    }
    return undefined;
  }

  /** A member that is written in place has the values that it lists, else those mapped to the schema that it extends. */
  #tagUnnamed(member: Shape, property: string, mapping: readonly [string, string][]): Shape {
    const listed = this.#hierarchy.allowedValues(member, property);
    if (listed && findProperty(member, property, this.#lookup)?.required !== false) return member;
    const parts = member.kind === "intersection" ? member.parts : [];
    const mapped = mapping.filter(([, id]) => parts.some((part) => part.kind === "ref" && part.id === id));
    const tag = this.#tagObject(member, property, listed ?? mapped.map(([value]) => value), true);
    return tag ? intersectionOf([member, tag]) : member;
  }

  #memberValues(id: string, property: string, mapping: readonly [string, string][]): string[] {
    const hierarchy = this.#hierarchy;
    const line = hierarchy.lineOf(id);
    const mapped = mapping.filter(([, target]) => line.has(target)).map(([value]) => value);
    const isMapped = mapping.some(([, target]) => target === id);
    if (hierarchy.isHeir(property, id) || line.size > 1 && hierarchy.marks.get(property)?.has(id)) {
      const inherited = hierarchy.valuesOf(property, id);
      if (inherited.length > 0) return inherited;
    }
    const implied = isMapped ? [] : hierarchy.impliedValues(property, id);
    hierarchy.mark(property, id, implied);
    return [...new Set([...implied, ...mapped])];
  }

  #isObject(shape: Shape): boolean {
    return alternativesOf(shape, this.#lookup).every((alternative) => {
      const resolved = soleAlternative(alternative, this.#lookup);
      return (resolved && jsonTypeOf(resolved) || "object") === "object";
    });
  }

  #saysSoItself(member: Shape & { kind: "ref" }, property: string, values: readonly string[]): boolean {
    const alternatives = alternativesOf(member, this.#lookup).filter((one) => one.kind !== "null");
    if (!alternatives.every((one) => findProperty(one, property, this.#lookup)?.required)) return false;
    return this.#hierarchy.isHeir(property, member.id) ||
      (this.#hierarchy.allowedValues(member, property)?.every((value) => values.includes(value)) ?? false);
  }

  /** An object that allows only these values for the property, unless the owner's own declaration can't hold them. */
  #tagObject(owner: Shape, property: string, values: readonly string[], required: boolean): Shape | undefined {
    const declared = findProperty(owner, property, this.#lookup);
    const declaredShape = declared && soleAlternative(declared.shape, this.#lookup);
    const type = declaredShape && jsonTypeOf(declaredShape) || "string";
    if (values.length === 0 || type === "array" || type === "object" || type === "null") return undefined;
    const allowed = this.#hierarchy.allowedValues(owner, property);
    if (allowed && allowed.length > 1 && !values.some((value) => allowed.includes(value))) return undefined;
    const literals = values.flatMap((value) => type === "string" ? value : parseLiteral(value, type) ?? []);
    if (literals.length === 0) return undefined;
    const urls = this.#fragmentsOf(property, values).map((fragment): Shape => ({ kind: "url", fragment }));
    const shape = unionOf([enumOf(literals), ...urls]);
    return { ...objectOf([{ name: property, shape, required, only: declared?.only }]), implied: true } as Shape;
  }

  /** The fragments of those values that are URLs, where no other definition's URL has the same. */
  #fragmentsOf(property: string, values: readonly string[]): string[] {
    const fragments = values.flatMap((value) => fragmentOf(value) ?? []);
    if (fragments.length === 0) return fragments;
    let owners = this.#fragmentOwners.get(property);
    if (!owners) {
      owners = new Map();
      for (const [id, marks] of this.#hierarchy.marks.get(property) ?? []) {
        for (const fragment of [...marks].flatMap((value) => fragmentOf(value) ?? [])) {
          owners.set(fragment, (owners.get(fragment) ?? new Set<string>()).add(id));
        }
      }
      this.#fragmentOwners.set(property, owners);
    }
    return [...new Set(fragments)].filter((fragment) => owners.get(fragment)?.size === 1);
  }
}

function fragmentOf(value: string): string | undefined {
  return /^[a-z][a-z\d+.-]*:\/\/[^#]*(#.+)$/is.exec(value)?.[1];
}

/** Adds a part to a shape, inside any union with null. */
function withPart(shape: Shape, part: Shape): Shape {
  const isNullable = shape.kind === "union" && !shape.discriminator && shape.members.length === 2 &&
    shape.members[1]!.kind === "null";
  if (isNullable) return unionOf([withPart(shape.members[0]!, part), shape.members[1]!]);
  return intersectionOf([shape, part], shape.kind === "intersection" ? shape.origin : undefined);
}
