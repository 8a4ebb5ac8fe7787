/** Constructors that keep unions and intersections small without looking behind a reference. */
import { ANY, type EnumMember, type Literal, NEVER, type Property, type Shape } from "./shape.ts";

/** The kinds that a union doesn't keep as a member beside null. */
const ABSORBED: ReadonlySet<Shape["kind"]> = new Set(["any", "never", "null", "union"]);

export function enumOf(values: Iterable<Literal>): Shape {
  return { kind: "enum", members: Array.from(values, (value) => ({ value })) };
}

export function objectOf(properties: readonly Property[]): Shape {
  return { kind: "object", bases: [], properties };
}

export function unionOf(shapes: readonly Shape[]): Shape {
  // Most unions only make a shape nullable.
  if (shapes.length === 2 && shapes[1]!.kind === "null" && !ABSORBED.has(shapes[0]!.kind)) {
    return { kind: "union", members: shapes };
  }
  const members: Shape[] = [];
  const seenIds = new Set<string>();
  for (const shape of shapes.flatMap((one) => one.kind === "union" && !one.discriminator ? one.members : one)) {
    if (shape.kind === "any") return ANY;
    if (shape.kind === "never") continue;
    if (shape.kind === "ref") {
      if (!seenIds.has(shape.id)) members.push(shape);
      seenIds.add(shape.id);
    } else if (shape.kind === "enum") {
      const index = members.findIndex((member) => member.kind === "enum");
      const earlier = members[index];
      if (earlier?.kind !== "enum") members.push(shape);
      else members[index] = { ...earlier, members: distinctMembers([...earlier.members, ...shape.members]) };
    } else if (!members.some((member) => sameShape(member, shape))) members.push(shape);
  }
  return members.length > 1 ? { kind: "union", members } : members[0] ?? NEVER;
}

export function intersectionOf(shapes: readonly Shape[], origin?: object): Shape {
  const parts: Shape[] = [];
  for (const shape of shapes.flatMap((one) => one.kind === "intersection" ? one.parts : one)) {
    if (shape.kind === "never") return NEVER;
    if (shape.kind !== "any" && !parts.some((part) => sameShape(part, shape))) parts.push(shape);
  }
  return parts.length > 1 ? { kind: "intersection", parts, origin } : parts[0] ?? ANY;
}

export function distinctMembers(members: readonly EnumMember[]): EnumMember[] {
  const seen = new Set<Literal>();
  return members.filter(({ value }) => !seen.has(value) && seen.add(value));
}

export function withoutNull(shape: Shape): Shape {
  if (shape.kind === "null") return NEVER;
  if (shape.kind !== "union" || !shape.members.some((member) => member.kind === "null")) return shape;
  return unionOf(shape.members.filter((member) => member.kind !== "null"));
}

/** Errs towards `false`: objects that merely look alike count as different. */
export function sameShape(a: Shape, b: Shape): boolean {
  if (a === b) return true;
  switch (a.kind) {
    case "number":
      return b.kind === "number" && a.format === b.format;
    case "string":
      return b.kind === "string" && a.format === b.format && a.content === b.content;
    case "url":
      return b.kind === "url" && a.fragment === b.fragment;
    case "ref":
      return b.kind === "ref" && a.id === b.id;
    case "list":
      return b.kind === "list" && sameShape(a.item, b.item);
    case "enum":
      return b.kind === "enum" && sameLists(a.members, b.members, (x, y) => x.value === y.value);
    case "union":
      return b.kind === "union" && a.discriminator === b.discriminator && sameLists(a.members, b.members, sameShape);
    case "object":
      return b.kind === "object" && isBare(a) && isBare(b) && a.rest === b.rest;
    case "tuple":
    case "intersection":
      return false;
    default:
      return a.kind === b.kind;
  }
}

/** Whether the shape says no more than which JSON type a value has. */
export function isBare(shape: Shape): boolean {
  switch (shape.kind) {
    case "boolean":
      return true;
    case "number":
      return shape.format !== "int64";
    case "string":
      return !shape.format && !shape.content;
    case "list":
      return shape.item.kind === "any";
    case "object":
      return shape.properties.length === 0 && shape.bases.length === 0 &&
        (shape.rest === undefined || shape.rest.kind === "any" || shape.rest.kind === "never");
    default:
      return false;
  }
}

function sameLists<T>(a: readonly T[], b: readonly T[], same: (x: T, y: T) => boolean): boolean {
  return a.length === b.length && a.every((item, index) => same(item, b[index]!));
}
