/** Conversion plans: where in a body the runtime has work to do. Types that need none get none. */
import type { Subtypes } from "../../model/api.ts";
import { sameShape, unionOf } from "../../model/combine.ts";
import {
  alternativesOf,
  type JsonType,
  jsonTypeOf,
  objectsOf,
  propertiesOf,
  resolve,
  soleAlternative,
  someShape,
} from "../../model/inspect.ts";
import { cached, memoizedByItems } from "../../model/memo.ts";
import type { Direction, Lookup, ObjectShape, Property, Shape, TupleShape } from "../../model/shape.ts";
import { hasOneWayProperty, holderSearch } from "../../model/usage.ts";
import { arrayLiteral } from "./syntax.ts";
import { isInexact, jsonObject, jsonRecord, jsonString, jsonStrings, jsonValue } from "./table_json.ts";
import type { EmitContext } from "./type_printer.ts";

/** A plan as JSON, or nothing if there is nothing to do. */
type PlanText = string | undefined;

/** The plans of one direction. */
export class Plans {
  readonly #context: EmitContext;
  readonly #direction: Direction;
  readonly #lookup: Lookup;
  readonly #needsPlan: (shape: Shape) => boolean;
  /** Whether the plan has work to do even when no integer was too large for a number. */
  readonly isAlwaysNeeded: (shape: Shape) => boolean;
  /** Whether a plan that was written has a tag or variants. */
  hasUnions = false;
  /** The named plans that have been asked for, with how to write each. */
  readonly #wanted = new Map<string, () => PlanText>();
  /** For shapes from inside definitions. They may lead back to the union that asks, so their plan needs a name. */
  readonly #namedUnion = memoizedByItems((members: readonly Shape[]) => {
    const name = `${this.#direction}.${this.#wanted.size}`;
    this.#wanted.set(name, () => this.of(unionOf(members)));
    return jsonString(name);
  });

  constructor(context: EmitContext, direction: Direction) {
    this.#context = context;
    this.#direction = direction;
    this.#lookup = context.lookup;
    const search = holderSearch(context.api.definitions, true);
    const deep = (test: (shape: Shape) => boolean): (shape: Shape) => boolean => {
      let holders: Set<string> | undefined;
      const passes = (shape: Shape): boolean =>
        shape.kind === "ref" ? (holders ??= search(test)).has(shape.id) : test(shape);
      return (shape) => someShape(shape, passes);
    };
    const { dateTime, int64 } = context.settings;
    this.#needsPlan = deep(direction === "request" ? hasOneWayProperty : (shape) => !!this.#step(shape));
    this.isAlwaysNeeded = direction === "response" && (dateTime === "date" || int64 === "bigint")
      ? deep((shape) => (this.#step(shape) ?? "number") !== "number")
      : () => false;
  }

  of(shape: Shape): PlanText {
    return this.#plan(shape, true);
  }

  /** The named plans, as members of the table's `plans`. Call it last. */
  entries(): [string, string][] {
    const entries: [string, string][] = [];
    // Writing one plan may ask for more, which the iterator then reaches.
    for (const [name, write] of this.#wanted) entries.push([name, write() ?? "{}"]);
    return entries;
  }

  #step(shape: Shape): "number" | "bigint" | "date" | undefined {
    const { int64, dateTime } = this.#context.settings;
    if (this.#direction === "request") return undefined;
    if (shape.kind === "string") return shape.format === "date-time" && dateTime === "date" ? "date" : undefined;
    if (shape.kind === "enum") return shape.int64 && int64 === "bigint" ? "bigint" : undefined;
    if (shape.kind !== "number" || int64 === "number") return undefined;
    return shape.format !== "int64" ? "number" : int64 === "bigint" ? "bigint" : undefined;
  }

  /** Without `bySubtype`, a reference stands for the definition's own properties, whatever the value's tag says. */
  #plan(shape: Shape, bySubtype: boolean): PlanText {
    switch (shape.kind) {
      case "ref":
        return this.#needsPlan(shape) ? this.#named(shape.id, bySubtype) : undefined;
      case "list":
        return compound({ items: this.of(shape.item) });
      case "tuple":
        return this.#tuple(shape);
      case "object":
        return this.#object(shape, bySubtype);
      case "intersection":
        return all(shape.parts.map((part) => this.#plan(part, bySubtype)));
      case "union":
        return this.#needsPlan(shape) ? this.#union(shape.members, bySubtype) : undefined;
      default: {
        const step = this.#step(shape);
        return step && jsonString(step);
      }
    }
  }

  #named(id: string, bySubtype: boolean): string {
    const { shape, subtypes } = this.#context.api.definitions.get(id)!;
    const stem = this.#context.names.ofDefinition(id) + (this.#direction === "request" ? ".input" : "");
    const name = subtypes && !bySubtype ? `${stem}.own` : stem;
    if (!this.#wanted.has(name)) {
      // Once a tag has chosen a subtype, its bases must not choose again.
      const isChosen = !!subtypes || !!this.#context.api.definitions.get(id)!.guard;
      this.#wanted.set(name, () => subtypes && bySubtype ? this.#choice(id, subtypes) : this.#plan(shape, !isChosen));
    }
    return jsonString(name);
  }

  #choice(id: string, { property, byValue, byFragment }: Subtypes): string {
    // A subtype may have a discriminator of its own, which chooses in turn.
    const planOf = (subtype: string): PlanText => {
      const next = this.#context.api.definitions.get(subtype)!.subtypes?.property ?? property;
      return this.#plan({ kind: "ref", id: subtype }, next !== property);
    };
    const plansOf = (ids: ReadonlyMap<string, string>): string =>
      jsonObject(
        Array.from(ids, ([value, subtype]) => [value, planOf(subtype) ?? "{}"]),
      );
    const fragments = byFragment.size > 0 && plansOf(byFragment);
    const tag = jsonRecord({ name: jsonString(property), values: plansOf(byValue), fragments });
    this.hasUnions = true;
    return jsonRecord({ tag, all: arrayLiteral([this.#named(id, false)]) });
  }

  #tuple({ items, rest }: TupleShape): PlanText {
    const plans = items.map((item) => this.of(item));
    const restPlan = rest && this.of(rest);
    if (!restPlan && !plans.some(Boolean)) return undefined;
    return jsonRecord({ tuple: arrayLiteral(plans.map((plan) => plan ?? "null")), items: restPlan });
  }

  #object(shape: ObjectShape, bySubtype: boolean): PlanText {
    const bases = shape.bases.flatMap((id) => this.#plan({ kind: "ref", id }, bySubtype) ?? []);
    const plans = shape.properties.map((property) => [property.name, this.#ofProperty(property)] as const);
    const hasOwn = plans.some(([, plan]) => plan);
    const rest = shape.rest && this.of(shape.rest);
    if (!hasOwn && !rest) return all(bases);
    const declared = rest ? plans.filter(([, plan]) => !plan).map(([name]) => name) : [];
    return jsonRecord({
      all: bases.length > 0 && arrayLiteral(bases),
      properties: hasOwn && jsonObject(plans),
      rest,
      declared: declared.length > 0 && jsonStrings(declared),
    });
  }

  #ofProperty(property: Property): PlanText {
    return this.#isOmitted(property) ? '"omit"' : this.of(property.shape);
  }

  #isOmitted(property: Property): boolean {
    return this.#direction === "request" && property.only === "response";
  }

  #union(members: readonly Shape[], bySubtype: boolean): PlanText {
    const leavesOf = (member: Shape): Shape[] =>
      alternativesOf(member, this.#lookup).map((one) => resolve(one, this.#lookup));
    // Where one member may hold an exact integer, no other may round it.
    const isExact = (leaf: Shape): boolean =>
      leaf.kind === "any" || (leaf.kind === "number" && leaf.format === "int64");
    const keepsDigits = members.some((member) => leavesOf(member).some(isExact));
    const mayConvert = (member: Shape): boolean =>
      !keepsDigits || this.#step(resolve(member, this.#lookup)) !== "number";
    const objects: Shape[] = [];
    const items: Shape[] = [];
    const plans: PlanText[] = [];
    for (const member of members) {
      if (member.kind === "list") items.push(member.item);
      else if (leavesOf(member).some(isObject)) objects.push(member);
      else if (mayConvert(member)) plans.push(this.of(member));
    }
    if (items.length > 0) plans.push(compound({ items: this.of(unionOf(items)) }));
    if (objects.length > 1 && this.#disagree(objects.flatMap(leavesOf))) {
      const variants = objects.map((member) => this.#variant(member, leavesOf(member), bySubtype));
      this.hasUnions = true;
      plans.push(jsonRecord({ variants: arrayLiteral(variants) }));
      // A member that is a union may also be a scalar or a list, which variants don't look at.
      const others = objects.flatMap((member) => alternativesOf(member, this.#lookup))
        .filter((one) => !leavesOf(one).some(isObject));
      if (others.some(this.#needsPlan)) plans.push(this.#namedUnion(others.filter(mayConvert)));
    } else plans.push(...objects.map((member) => this.#plan(member, bySubtype)));
    return all(plans);
  }

  /** Whether one object's plan could convert what is something else in another. */
  #disagree(leaves: readonly Shape[]): boolean {
    const seen = new Map<string, Property[]>();
    for (const leaf of leaves) {
      const properties = propertiesOf(leaf, this.#lookup);
      const objects = objectsOf(leaf, this.#lookup);
      const isOpen = objects.length > 0 &&
        (properties.length === 0 || objects.some(({ rest }) => rest && rest.kind !== "never"));
      if (isOpen && leaves.some(this.#needsPlan)) return true;
      for (const property of properties) {
        const others = cached(seen, property.name, () => []);
        if (others.some((other) => this.#clash(property, other))) return true;
        const isNew = (other: Property): boolean => this.#typeOf(other) !== this.#typeOf(property);
        if (others.every(isNew)) others.push(property);
      }
    }
    return false;
  }

  #clash(a: Property, b: Property): boolean {
    if (this.#isOmitted(a) !== this.#isOmitted(b)) return true;
    if (sameShape(a.shape, b.shape) || !(this.#needsPlan(a.shape) || this.#needsPlan(b.shape))) return false;
    // A step leaves alone the values of another JSON type.
    const [one, other] = [this.#typeOf(a), this.#typeOf(b)];
    return !one || !other || one === other;
  }

  #typeOf({ shape }: Property): JsonType | undefined {
    const sole = soleAlternative(shape, this.#lookup);
    return sole && jsonTypeOf(sole);
  }

  #variant(member: Shape, leaves: readonly Shape[], bySubtype: boolean): string {
    const lists = leaves.filter(({ kind }) => kind !== "null").map((leaf) => propertiesOf(leaf, this.#lookup));
    const common = lists.length === 1 ? lists[0]! : [];
    const required = common.filter((one) => one.required && !one.only).map(({ name }) => name);
    const values = common.flatMap(({ name, shape, required }) => {
      const resolved = resolve(shape, this.#lookup);
      const isTag = resolved.kind === "enum" && (required || resolved.members.length === 1);
      const allowed = isTag ? resolved.members.map(({ value }) => value) : undefined;
      return allowed && !allowed.some(isInexact) ? [[name, jsonValue(allowed)] as const] : [];
    });
    return jsonRecord({
      declared: jsonStrings([...new Set(lists.flat().map(({ name }) => name))]),
      required: required.length > 0 && jsonStrings(required),
      values: values.length > 0 && jsonObject(values),
      plan: this.#plan(member, bySubtype),
    });
  }
}

function isObject({ kind }: Shape): boolean {
  return kind === "object" || kind === "intersection";
}

function compound(members: Record<string, PlanText>): PlanText {
  return Object.values(members).some(Boolean) ? jsonRecord(members) : undefined;
}

function all(plans: readonly PlanText[]): PlanText {
  const distinct = [...new Set(plans)].filter((plan) => plan !== undefined);
  return distinct.length > 1 ? jsonRecord({ all: arrayLiteral(distinct) }) : distinct[0];
}
