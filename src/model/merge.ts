/** Merges the parts of an intersection into the one shape that meets them all. */
import { intersectionOf, isBare, unionOf, withoutNull } from "./combine.ts";
import { alternativesOf, findProperty, type JsonType, jsonTypeOf, objectsOf, resolve } from "./inspect.ts";
import { mayRecur, mergeObjects, mergeProperty } from "./merge_objects.ts";
import { ANY, type Lookup, NEVER, NULL, type Shape } from "./shape.ts";

export interface MergeContext {
  readonly lookup: Lookup;
  /** Whether what a reference names may be copied into the result. Inside a copy it may not, or copying never ends. */
  readonly mayCopy: boolean;
  onCopy(): void;
  /** No value can meet all the parts, so the later ones were believed. */
  onConflict(): void;
}

/** The parts are no intersections themselves. What the result contains is not merged yet. */
export function merge(parts: readonly Shape[], context: MergeContext): Shape {
  const resolved = (shape: Shape): Shape => resolve(shape, context.lookup);
  const known = parts.filter((part) => resolved(part).kind !== "any");
  if (known.length <= 1) return known[0] ?? parts[0] ?? ANY;
  if (known.some((part) => resolved(part).kind === "never")) return NEVER;

  const telling = known.filter((part) => !isBare(resolved(withoutNull(part))));
  if (telling.length === 1 && telling[0]!.kind === "ref") return telling[0]!;
  const voters = known.filter((part) => admitsNull(part, context.lookup) || rulesOutNull(resolved(part)));
  const nullable = voters.length > 0 && voters.every((part) => admitsNull(part, context.lookup));
  const others = known.flatMap((part) => {
    const other = withoutNull(part);
    return other.kind === "intersection" ? other.parts : other;
  });
  if (others.some((part) => part.kind === "never" || typesOf(part, context.lookup)?.length === 0)) return NULL;
  const merged = mergeAgreeing(agreeingParts(others, context), context);
  return nullable ? unionOf([merged, NULL]) : merged;
}

function admitsNull(shape: Shape, lookup: Lookup): boolean {
  return alternativesOf(shape, lookup).some((one) => resolve(one, lookup).kind === "null");
}

/** A bare `type: object` beside a nullable part is habit, and believing it would hide nulls that do arrive. */
function rulesOutNull(shape: Shape): boolean {
  return shape.kind !== "object" || !(shape.implied || isBare(shape));
}

/** The JSON types that a value may have, or `undefined` if that is unknown. */
function typesOf(shape: Shape, lookup: Lookup): JsonType[] | undefined {
  const types = alternativesOf(shape, lookup).map((one) => jsonTypeOf(resolve(one, lookup)));
  return types.every((type) => type !== undefined) ? types.filter((type) => type !== "null") : undefined;
}

/** Drops the parts that add nothing or contradict a more telling one, and the members of unions that others rule out. */
function agreeingParts(parts: readonly Shape[], { lookup, onConflict }: MergeContext): Shape[] {
  const weight = (part: Shape): number => {
    const shape = resolve(part, lookup);
    if (shape.kind === "object" && (shape.implied || isBare(shape))) return 0;
    return 1;
  };
  let allowed: JsonType[] | undefined;
  const dropped = new Set<Shape>();
  for (const part of parts.toReversed().sort((a, b) => weight(b) - weight(a))) {
    const types = typesOf(part, lookup);
    const common = types?.filter((type) => allowed?.includes(type) ?? true);
    const isOnlyHint = weight(part) === 0 && allowed?.some((type) => type !== "object");
    if (common?.length === 0) {
      dropped.add(part);
      if (weight(part) > 0) onConflict();
    } else if (common && !isOnlyHint) allowed = common;
  }
  const agreeing = parts.filter((part) => !dropped.has(part)).map((part) => {
    if (part.kind !== "union") return part;
    const fits = (member: Shape): boolean =>
      typesOf(member, lookup)?.some((type) => allowed?.includes(type) ?? true) ?? true;
    return unionOf(part.members.filter(fits));
  });
  const telling = agreeing.filter((part) => !isBare(resolve(part, lookup)) || isOpenObject(part));
  return telling.length > 0 ? telling : agreeing.slice(-1);
}

function isOpenObject(shape: Shape): boolean {
  return shape.kind === "object" && shape.rest?.kind === "any";
}

function mergeAgreeing(parts: readonly Shape[], context: MergeContext): Shape {
  if (parts.length === 1) return parts[0]!;
  const { lookup } = context;
  const objects: Shape[] = [];
  const values: Shape[] = [];
  const unions: Shape[] = [];
  for (const part of parts) {
    const shape = resolve(part, lookup);
    const named = shape.kind === "union" ? withoutNull(shape) : shape;
    const inner = resolve(named, lookup);
    (inner.kind === "object" ? objects : inner.kind === "union" || inner.kind === "intersection" ? unions : values)
      .push(part);
  }
  if (values.length > 0) return values.reduce((earlier, later) => mergeValues(earlier, later, context));
  if (objects.length === 0) return mergeUnions(unions, lookup);

  const object = mergeObjectParts(objects, context);
  const typedUnions = unions.map((union) => withKnownProperties(union, object, context));
  const [union] = typedUnions;
  // Object keywords without a type leave a union's other types alone.
  if (typedUnions.length === 1 && union?.kind === "union") {
    const isScalar = (member: Shape): boolean => typesOf(member, lookup)?.includes("object") === false;
    const rest = unionOf(union.members.filter((member) => !isScalar(member)));
    return unionOf([intersectionOf([object, rest]), ...union.members.filter(isScalar)]);
  }
  return intersectionOf([object, ...typedUnions]);
}

function mergeObjectParts(parts: readonly Shape[], context: MergeContext): Shape {
  const { lookup } = context;
  const lineages = parts.map((part) => objectsOf(part, lookup));
  const isAncestor = (index: number): boolean =>
    lineages.some((lineage, other) => other !== index && lineage.indexOf(lineages[index]![0]!) > 0);
  const needed = parts.filter((_, index) => !isAncestor(index));
  if (needed.length === 1) return needed[0]!;
  const { shape, copied } = mergeObjects(needed, lookup);
  if (copied && !context.mayCopy) return intersectionOf(needed);
  if (copied) context.onCopy();
  return shape;
}

/** Of unions that aren't of objects, such as two lists of tags, the narrower says it all. */
function mergeUnions(unions: readonly Shape[], lookup: Lookup): Shape {
  const isScalar = (union: Shape): boolean => typesOf(union, lookup)?.includes("object") === false;
  return unions.every(isScalar) ? unions.at(-1)! : intersectionOf(unions);
}

/** Gives a branch's properties the direction that the object beside it declares, and the shape if they have none. */
function withKnownProperties(shape: Shape, object: Shape, context: MergeContext): Shape {
  if (shape.kind === "union") return unionOf(shape.members.map((one) => withKnownProperties(one, object, context)));
  if (shape.kind !== "object") return shape;
  const properties = shape.properties.map((property) => {
    const declared = findProperty(object, property.name, context.lookup);
    if (!declared) return property;
    if (property.shape.kind !== "any" || (mayRecur(declared) && !context.mayCopy)) {
      return declared.only && !property.only ? { ...property, only: declared.only } : property;
    }
    if (mayRecur(declared)) context.onCopy();
    return { ...mergeProperty(declared, property), docs: undefined, default: undefined };
  });
  return { ...shape, properties };
}

/** Merges two scalars or two arrays. */
function mergeValues(earlier: Shape, later: Shape, context: MergeContext): Shape {
  const [a, b] = [earlier, later].map((part) => resolve(withoutNull(resolve(part, context.lookup)), context.lookup));
  if (a!.kind === "enum" && b!.kind === "enum") {
    const allowed = new Set(a!.members.map((member) => member.value));
    const members = b!.members.filter((member) => allowed.has(member.value));
    return members.length === 0 || members.length === b!.members.length ? later : { ...b!, members };
  }
  if (a!.kind === "list" && b!.kind === "list") {
    const isNamed = earlier.kind === "ref" || later.kind === "ref";
    if (isNamed && !context.mayCopy) return later;
    if (isNamed) context.onCopy();
    return { kind: "list", item: intersectionOf([a!.item, b!.item]) };
  }
  return a!.kind === "enum" || (a!.kind === "tuple" && b!.kind === "list") ? earlier : later;
}
