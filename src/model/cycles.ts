/**
 * A definition may mention itself inside a property or a list, but it can't be made of itself: no language has a type
 * for `A = A | B`. This module removes such cycles.
 */
import { intersectionOf, unionOf } from "./combine.ts";
import { dependenciesFirst, reachable } from "./graph.ts";
import { ANY, NEVER, type Shape } from "./shape.ts";

/** The definitions that a shape is made of, as opposed to those that it contains. */
function ingredientsOf(shape: Shape): string[] {
  if (shape.kind === "ref") return [shape.id];
  if (shape.kind === "union") return shape.members.flatMap(ingredientsOf);
  return shape.kind === "intersection" ? shape.parts.flatMap(ingredientsOf) : [];
}

/** Rewrites `shapes` and gives their ids, each after those that it is made of. */
export function untangle(shapes: Map<string, Shape>, onCut: (from: string, to: string) => void): string[] {
  const ingredients = (id: string): string[] => ingredientsOf(shapes.get(id)!);
  const ids = [...shapes.keys()].sort();
  let isTangled = false;
  const order = dependenciesFirst(ids, ingredients, () => isTangled = true);
  if (!isTangled) return order;

  for (const [id, shape] of inheritWithoutUnions(shapes)) shapes.set(id, shape);
  return dependenciesFirst(ids, ingredients, (from, to) => {
    shapes.set(from, withoutIngredient(shapes.get(from)!, to, ANY));
    onCut(from, to);
  });
}

/** Where `Pet` is `oneOf: [Cat]` and `Cat` is `allOf: [Pet]`, `Cat` takes only what `Pet` has beside its union. */
function inheritWithoutUnions(shapes: ReadonlyMap<string, Shape>): Map<string, Shape> {
  const madeOf = new Map<string, Set<string>>();
  const listsSubtype = (base: string, subtype: string): boolean => {
    if (!madeOf.has(base)) {
      const members = choicesOf(shapes.get(base)!).flatMap(ingredientsOf);
      madeOf.set(base, reachable(members, (id) => ingredientsOf(shapes.get(id)!)));
    }
    return madeOf.get(base)!.has(subtype);
  };
  const inherit = (shape: Shape, subtype: string, opened: readonly string[]): Shape => {
    if (shape.kind === "intersection") {
      return intersectionOf(shape.parts.map((part) => inherit(part, subtype, opened)), shape.origin);
    }
    if (shape.kind === "union" && !isChoice(shape)) {
      return unionOf(shape.members.map((member) => inherit(member, subtype, opened)));
    }
    if (shape.kind !== "ref" || opened.includes(shape.id) || !listsSubtype(shape.id, subtype)) return shape;
    return inherit(withoutChoices(shapes.get(shape.id)!), subtype, [...opened, shape.id]);
  };
  return new Map([...shapes].map(([id, shape]) => [id, inherit(shape, id, [id])]));
}

/** A union that is more than a way to add null. */
function isChoice(shape: Shape): boolean {
  return shape.kind === "union" &&
    (!!shape.discriminator || shape.members.filter((member) => member.kind !== "null").length > 1);
}

function choicesOf(shape: Shape): Shape[] {
  if (isChoice(shape)) return [shape];
  if (shape.kind === "union") return shape.members.flatMap(choicesOf);
  return shape.kind === "intersection" ? shape.parts.flatMap(choicesOf) : [];
}

function withoutChoices(shape: Shape): Shape {
  if (isChoice(shape)) return ANY;
  if (shape.kind === "union") return unionOf(shape.members.map(withoutChoices));
  return shape.kind === "intersection" ? intersectionOf(shape.parts.map(withoutChoices)) : shape;
}

function withoutIngredient(shape: Shape, id: string, neutral: Shape): Shape {
  if (shape.kind === "ref") return shape.id === id ? neutral : shape;
  if (shape.kind === "intersection") return intersectionOf(shape.parts.map((part) => withoutIngredient(part, id, ANY)));
  if (shape.kind !== "union") return shape;
  const members = shape.members.map((member) => withoutIngredient(member, id, NEVER));
  if (members.every((member) => member.kind === "never")) return ANY;
  return shape.discriminator ? { ...shape, members } : unionOf(members);
}
