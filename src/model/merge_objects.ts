/** Merges the object parts of an `allOf` into one object, keeping named parts as bases where that is sound. */
import { intersectionOf, sameShape } from "./combine.ts";
import { jsonTypeOf, objectsOf, propertiesOf, resolve, soleAlternative, someShape } from "./inspect.ts";
import type { Lookup, ObjectShape, Property, Shape } from "./shape.ts";

/** Type checkers recurse once for each ancestor, so a longer lineage is copied instead. */
const MOST_ANCESTORS = 32;

export interface MergedObject {
  readonly shape: ObjectShape;
  /** It holds shapes from the named parts, which have yet to be merged themselves. */
  readonly copied: boolean;
}

/** Each part is an object or a reference to one. Where parts disagree, the later wins. */
export function mergeObjects(parts: readonly Shape[], lookup: Lookup): MergedObject {
  const implied = parts.every((part) => objectsOf(part, lookup)[0]!.implied === true);
  const inherited = inheritFromBases(parts, lookup);
  if (inherited) {
    const written = new Set(parts.flatMap((part) => part.kind === "object" ? part.properties : []));
    const copied = inherited.bases.length > 0 && inherited.properties.some((one) => !written.has(one) && mayRecur(one));
    return { shape: { ...inherited, implied }, copied };
  }
  const properties = mergeProperties(parts.flatMap((part) => propertiesOf(part, lookup)));
  const rest = mergeRests(parts.map((part) => objectsOf(part, lookup)[0]!.rest));
  return { shape: { kind: "object", bases: [], properties, rest, implied }, copied: true };
}

function inheritFromBases(parts: readonly Shape[], lookup: Lookup): ObjectShape | undefined {
  const inline = parts.filter((part) => part.kind === "object");
  const bases = [...new Set(parts.flatMap((part) => part.kind === "ref" ? part.id : (part as ObjectShape).bases))];
  const own = mergeProperties(inline.flatMap((part) => part.properties));
  const rest = mergeRests(inline.map((part) => part.rest));
  if (bases.length === 0) return { kind: "object", bases, properties: own, rest };

  const ancestors = bases.flatMap((id) => objectsOf(lookup(id), lookup));
  if (ancestors.length > MOST_ANCESTORS || isOpen(rest) || ancestors.some(hasIndex)) return undefined;
  const inherited = new Map<string, Property>();
  for (const id of bases) {
    for (const property of propertiesOf(lookup(id), lookup)) {
      const other = inherited.get(property.name);
      if (other && other !== property && !isRepeat(other, property)) return undefined;
      inherited.set(property.name, other ? mergeProperty(other, property) : property);
    }
  }
  const properties: Property[] = [];
  for (const property of own) {
    const base = inherited.get(property.name);
    if (base && !onlyNarrows(base, property, lookup)) return undefined;
    properties.push(base ? mergeProperty(base, property) : property);
  }
  return { kind: "object", bases, properties };
}

/** Whether merging the property's shape could lead back to the merge that copied it. */
export function mayRecur(property: Property): boolean {
  return someShape(property.shape, (shape) => shape.kind === "intersection");
}

function isOpen(rest: Shape | undefined): boolean {
  return rest !== undefined && rest.kind !== "never";
}

/** Whether the object's type says something of every key, which a subtype's properties might contradict. */
function hasIndex(object: ObjectShape): boolean {
  return isOpen(object.rest) || (object.bases.length === 0 && object.properties.every((one) => one.undeclared));
}

function isRepeat(a: Property, b: Property): boolean {
  return a.only === b.only && sameShape(a.shape, b.shape);
}

function onlyNarrows(base: Property, own: Property, lookup: Lookup): boolean {
  if (own.only && own.only !== base.only) return false;
  if (own.shape.kind === "any" || sameShape(base.shape, own.shape)) return true;
  const wide = soleAlternative(base.shape, lookup);
  return wide !== undefined && isSubset(resolve(own.shape, lookup), wide);
}

/** Whether `narrow` is an enum whose values `wide` all allows. */
function isSubset(narrow: Shape, wide: Shape): boolean {
  if (narrow.kind !== "enum") return false;
  if (wide.kind === "string") return !wide.format && jsonTypeOf(narrow) === "string";
  if (wide.kind !== "enum") return false;
  const allowed = new Set(wide.members.map((member) => member.value));
  return narrow.members.every((member) => allowed.has(member.value));
}

function mergeProperties(properties: readonly Property[]): Property[] {
  const merged = new Map<string, Property>();
  for (const property of properties) {
    const earlier = merged.get(property.name);
    merged.set(property.name, earlier && earlier !== property ? mergeProperty(earlier, property) : property);
  }
  return [...merged.values()];
}

export function mergeProperty(earlier: Property, later: Property): Property {
  const origin = later.origin ?? earlier.origin;
  const declared = [earlier, later].filter((property) => !property.undeclared);
  return {
    name: earlier.name,
    shape: declared.length === 1 ? declared[0]!.shape : bothOf(earlier.shape, later.shape, origin),
    required: earlier.required || later.required,
    only: later.only ?? earlier.only,
    undeclared: declared.length === 0,
    default: later.default === undefined ? earlier.default : later.default,
    isErrorMessage: earlier.isErrorMessage === true || later.isErrorMessage === true,
    docs: later.docs ?? earlier.docs,
    origin,
  };
}

/** Settles the commonest case at once, since whether a subtype can keep its base depends on it. */
function bothOf(earlier: Shape, later: Shape, origin: object | undefined): Shape {
  return isSubset(later, earlier)
    ? later
    : isSubset(earlier, later)
    ? earlier
    : intersectionOf([earlier, later], origin);
}

/** `additionalProperties: false` on one part would forbid the others' properties, which no author means. */
function mergeRests(rests: readonly (Shape | undefined)[]): Shape | undefined {
  const open = rests.filter((rest): rest is Shape => isOpen(rest));
  return open.length > 0 ? intersectionOf(open) : rests.find((rest) => rest !== undefined);
}
