/** Questions about shapes. None recurses through references, whose chains may be longer than the stack is deep. */
import type { Lookup, ObjectShape, Property, Shape } from "./shape.ts";

/** The shape behind any references. */
export function resolve(shape: Shape, lookup: Lookup): Shape {
  let current = shape;
  while (current.kind === "ref") current = lookup(current.id);
  return current;
}

/** Everything that a value of this shape may be, with unions opened and references to them followed. */
export function alternativesOf(shape: Shape, lookup: Lookup): Shape[] {
  if (resolve(shape, lookup).kind !== "union") return [shape];
  const found: Shape[] = [];
  const seen = new Set<Shape>();
  const pending = [shape];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const resolved = resolve(next, lookup);
    if (seen.has(resolved)) continue;
    seen.add(resolved);
    if (resolved.kind === "union") pending.push(...resolved.members.toReversed());
    else found.push(next);
  }
  return found;
}

/** The resolved shape of a value that is either of one shape or null. */
export function soleAlternative(shape: Shape, lookup: Lookup): Shape | undefined {
  let resolved = resolve(shape, lookup);
  if (resolved.kind === "union" && resolved.members.length === 2 && resolved.members[1]!.kind === "null") {
    resolved = resolve(resolved.members[0]!, lookup);
  }
  if (resolved.kind !== "union") return resolved.kind === "null" ? undefined : resolved;
  const others = alternativesOf(resolved, lookup).map((one) => resolve(one, lookup)).filter((one) =>
    one.kind !== "null"
  );
  return others.length === 1 ? others[0] : undefined;
}

/** The objects that all describe a value of this shape, the most specific first. */
export function objectsOf(shape: Shape, lookup: Lookup): ObjectShape[] {
  if (shape.kind === "object" && shape.bases.length === 0) return [shape];
  const objects: ObjectShape[] = [];
  const seen = new Set<Shape>();
  const pending = [shape];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const resolved = soleAlternative(next, lookup);
    if (!resolved || seen.has(resolved)) continue;
    seen.add(resolved);
    if (resolved.kind === "intersection") pending.push(...resolved.parts);
    if (resolved.kind !== "object") continue;
    objects.push(resolved);
    for (const id of resolved.bases) pending.push(lookup(id));
  }
  return objects;
}

/** The most specific declaration of a property. */
export function findProperty(shape: Shape, name: string, lookup: Lookup): Property | undefined {
  let mention: Property | undefined;
  for (const object of objectsOf(shape, lookup)) {
    const property = object.properties.find((one) => one.name === name);
    if (property && !property.undeclared) return property;
    mention ??= property;
  }
  return mention;
}

/** Own and inherited properties, the inherited ones first. */
export function propertiesOf(shape: Shape, lookup: Lookup): readonly Property[] {
  const objects = objectsOf(shape, lookup);
  if (objects.length <= 1) return objects[0]?.properties ?? [];
  const properties = new Map<string, Property>();
  for (const object of objects.reverse()) {
    for (const property of object.properties) properties.set(property.name, property);
  }
  return [...properties.values()];
}

/** The properties of every object that a value of this shape may be. A name may come more than once. */
export function possibleProperties(shape: Shape, lookup: Lookup): Property[] {
  return alternativesOf(shape, lookup).flatMap((alternative) => {
    const resolved = resolve(alternative, lookup);
    return resolved.kind === "intersection"
      ? resolved.parts.flatMap((part) => possibleProperties(part, lookup))
      : propertiesOf(resolved, lookup);
  });
}

/** Whether the shape, or any written inside it, passes the test. */
export function someShape(shape: Shape, test: (shape: Shape) => boolean): boolean {
  if (test(shape)) return true;
  switch (shape.kind) {
    case "list":
      return someShape(shape.item, test);
    case "tuple":
      return anyShape(shape.items, test) || (!!shape.rest && someShape(shape.rest, test));
    case "union":
      return anyShape(shape.members, test);
    case "intersection":
      return anyShape(shape.parts, test);
    case "object":
      for (const id of shape.bases) if (test({ kind: "ref", id })) return true;
      for (const property of shape.properties) if (someShape(property.shape, test)) return true;
      return !!shape.rest && someShape(shape.rest, test);
    default:
      return false;
  }
}

function anyShape(shapes: readonly Shape[], test: (shape: Shape) => boolean): boolean {
  for (const shape of shapes) if (someShape(shape, test)) return true;
  return false;
}

/** Adds the ids of the definitions that the shape names. */
export function collectReferences(shape: Shape, ids: Set<string>): Set<string> {
  someShape(shape, (inner) => {
    if (inner.kind === "ref") ids.add(inner.id);
    return false;
  });
  return ids;
}

export type JsonType = "string" | "number" | "boolean" | "array" | "object" | "null";

/** The JSON type of a resolved shape's values, if they have just one. */
export function jsonTypeOf(shape: Shape): JsonType | undefined {
  switch (shape.kind) {
    case "string":
    case "url":
    case "file":
      return "string";
    case "list":
    case "tuple":
      return "array";
    case "number":
    case "boolean":
    case "object":
    case "null":
      return shape.kind;
    case "enum": {
      const types = new Set(shape.members.map(({ value }) => typeof value === "bigint" ? "number" : typeof value));
      return types.size === 1 ? [...types][0] as JsonType : undefined;
    }
    default:
      return undefined;
  }
}
