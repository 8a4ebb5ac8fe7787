import type { Feature } from "./feature.ts";
import type { Api } from "./operation.ts";
import type { CompoundPlan, Plan } from "./table.ts";
import { isBytes, isFields, own } from "./values.ts";

/** The feature that follows a route table's plans: for numbers, and for read-only properties. */
export const conversions: Feature = {
  convert: (value, plan, { features, table }, isRequest) => convert(value, [plan], { features, table, isRequest }),
};

interface Conversion extends Pick<Api, "features" | "table"> {
  readonly isRequest: boolean;
}

const OMITTED = /* @__PURE__ */ Symbol();
const BUILT_IN = ["number", "bigint", "date", "omit"];

/** Gives a converted copy, and leaves `value` as it is. */
function convert(value: unknown, plans: readonly (Plan | null | undefined)[], job: Conversion): unknown {
  const steps = [...new Set(plans)].flatMap((plan) => stepsOf(plan, value, job, []));
  if (!steps.length) return value;
  const has = (name: string) => steps.some((step) => step === name);
  if (job.isRequest && has("omit")) return OMITTED;

  const compound = steps.filter((step) => typeof step === "object");
  if (Array.isArray(value)) {
    const planAt = ({ tuple = [], items }: CompoundPlan, index: number) => index < tuple.length ? tuple[index] : items;
    return value.map((item, index) => convert(item, compound.map((plan) => planAt(plan, index)), job));
  }
  if (isFields(value) && !isBytes(value)) {
    const plansAt = (key: string) =>
      compound.map((plan) => own(plan.properties, key) ?? (plan.declared?.includes(key) ? undefined : plan.rest));
    const entries = Object.entries(value).map(([key, member]) => [key, convert(member, plansAt(key), job)]);
    return Object.fromEntries(entries.filter(([, member]) => member !== OMITTED));
  }

  // The JSON writer takes dates and bigints as they are.
  if (job.isRequest) return value;
  if (typeof value === "bigint") return has("number") && !has("bigint") ? Number(value) : value;
  if (has("bigint") && Number.isInteger(value)) return BigInt(value as number);
  return (has("date") && job.features.toDate?.(value)) || value;
}

/**
 * Every plan that applies to the value, with names resolved. `trail` holds the plans that led here, as a subtype leads
 * to its base.
 */
function stepsOf(plan: Plan | null | undefined, value: unknown, job: Conversion, trail: readonly Plan[]): Plan[] {
  // A plan is met twice when its tag leads back to it. More often is a cycle.
  if (!plan || trail.indexOf(plan) !== trail.lastIndexOf(plan)) return [];
  const follow = (next: Plan | undefined) => stepsOf(next, value, job, [...trail, plan]);
  if (typeof plan === "string") return BUILT_IN.includes(plan) ? [plan] : follow(own(job.table.plans, plan));
  const steps = () => [plan, ...plan.all?.flatMap(follow) ?? []];
  return job.features.followUnion?.(plan, value, { follow, steps, isRevisit: trail.includes(plan) }) ?? steps();
}
