import type { Branches, Feature } from "./feature.ts";
import type { CompoundPlan, Plan, Variant } from "./table.ts";
import { readTag } from "./tag.ts";
import { type Fields, isFields, own } from "./values.ts";

/** The feature that chooses the plan for a member of a union, by its tag or by its properties. */
export const unions: Feature = { followUnion };

function followUnion({ tag, variants }: CompoundPlan, value: unknown, { follow, steps, isRevisit }: Branches): Plan[] {
  if (tag && !isRevisit) {
    const [text, fragment] = readTag(value, tag.name);
    const chosen = text === undefined ? text : own(tag.values, text) ?? own(tag.fragments, fragment ?? "");
    if (chosen) return follow(chosen);
  }
  if (!variants || !isFields(value)) return steps();

  const ranked = rank(variants, value);
  const ownerOf = (key: string) => ranked.find((variant) => variant.declared.includes(key)) ?? ranked[0];
  const ofVariants = ranked.flatMap((variant) => {
    const foreign = Object.keys(value).filter((key) => ownerOf(key) !== variant);
    return follow(variant.plan).map((step) => leaveAlone(step, foreign));
  });
  return [...steps(), ...ofVariants];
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

/** The step, with nothing to do for `keys`. */
function leaveAlone(step: Plan, keys: readonly string[]): Plan {
  if (typeof step === "string" || !keys.length) return step;
  const properties = Object.entries(step.properties ?? {}).filter(([key]) => !keys.includes(key));
  return { ...step, properties: Object.fromEntries(properties), declared: [...step.declared ?? [], ...keys] };
}
