import type { Feature } from "./feature.ts";
import type { CompoundPlan, Plan, RouteTable, Variant } from "./table.ts";
import { readTag } from "./tag.ts";
import { type Fields, isBytes, isFields, own } from "./values.ts";

/** The feature that follows a route table's plans: dates, bigints and read-only properties. */
export const conversions: Feature = {
  convert: (value, plan, plans, isRequest) => convert(value, [plan], { plans, isRequest }),
};

interface Job {
  readonly plans: RouteTable["plans"];
  readonly isRequest: boolean;
}

/** A plan that applies to a value. Within a union it governs only some of the keys. */
interface Step {
  readonly plan: Plan;
  readonly governs: (key: string) => boolean;
}

const OMITTED = Symbol();
const BUILT_IN = ["number", "bigint", "date", "omit"];
const DATE_TIME = /^\d{4}-\d\d-\d\d[t ]\d\d:\d\d:\d\d(\.\d+)?(z|[+-]\d\d:\d\d)$/i;

/** Gives a converted copy, and leaves `value` as it is. */
function convert(value: unknown, plans: readonly (Plan | null | undefined)[], job: Job): unknown {
  const steps = [...new Set(plans)].flatMap((plan) => stepsOf(plan, value, job, () => true, []));
  if (!steps.length) return value;
  const has = (name: string) => steps.some((step) => step.plan === name);
  if (job.isRequest && has("omit")) return OMITTED;

  const compound = steps.filter((step) => typeof step.plan === "object") as (Step & { plan: CompoundPlan })[];
  if (Array.isArray(value)) {
    const plansAt = (index: number) =>
      compound.map(({ plan }) => index < (plan.tuple?.length ?? 0) ? plan.tuple?.[index] : plan.items);
    return value.map((item, index) => convert(item, plansAt(index), job));
  }
  if (isFields(value) && !isBytes(value)) {
    const plansAt = (key: string) =>
      compound.filter((step) => step.governs(key))
        .map(({ plan }) => own(plan.properties, key) ?? (plan.declared?.includes(key) ? undefined : plan.rest));
    const entries = Object.entries(value).map(([key, member]) => [key, convert(member, plansAt(key), job)]);
    return Object.fromEntries(entries.filter(([, member]) => member !== OMITTED));
  }

  // The JSON writer takes dates and bigints as they are.
  if (job.isRequest) return value;
  if (has("bigint") && (typeof value === "bigint" || Number.isInteger(value))) return BigInt(value as number);
  if (has("number") && typeof value === "bigint") return Number(value);
  return has("date") && typeof value === "string" ? toDate(value) : value;
}

function toDate(text: string): Date | string {
  const date = new Date(DATE_TIME.test(text) ? text.toUpperCase().replace(" ", "T") : NaN);
  return Number.isNaN(date.getTime()) ? text : date;
}

/** Resolves names, tags, `all` and variants. `trail` holds the plans that led here, as a subtype leads to its base. */
function stepsOf(
  named: Plan | null | undefined,
  value: unknown,
  job: Job,
  governs: Step["governs"],
  trail: readonly Plan[],
): Step[] {
  // A plan is met twice when its tag leads back to it. More often is a cycle.
  if (!named || trail.indexOf(named) !== trail.lastIndexOf(named)) return [];
  const follow = (plan: Plan | undefined, only = governs) => stepsOf(plan, value, job, only, [...trail, named]);
  if (typeof named === "string") {
    return BUILT_IN.includes(named) ? [{ plan: named, governs }] : follow(own(job.plans, named));
  }

  const { tag, all = [], variants = [] } = named;
  if (tag && !trail.includes(named)) {
    const [text, fragment] = readTag(value, tag.name);
    const chosen = text === undefined ? text : own(tag.values, text) ?? own(tag.fragments, fragment ?? "");
    if (chosen) return follow(chosen);
  }
  const ranked = isFields(value) ? rank(variants, value) : [];
  const ownerOf = (key: string) => ranked.find((variant) => variant.declared.includes(key)) ?? ranked[0];
  return [
    { plan: named, governs },
    ...all.flatMap((plan) => follow(plan)),
    ...ranked.flatMap((variant) => follow(variant.plan, (key) => governs(key) && ownerOf(key) === variant)),
  ];
}

/** The variants that fit the object, from the one that declares most of its keys. */
function rank(variants: readonly Variant[], object: Fields): Variant[] {
  const has = (key: string) => own(object, key) !== undefined;
  const score = (variant: Variant) => variant.declared.filter(has).length;
  return variants
    .filter(({ required = [], values = {} }) =>
      required.every(has) && Object.entries(values).every(([key, listed]) => !has(key) || listed.includes(object[key]))
    )
    .sort((a, b) => score(b) - score(a));
}
