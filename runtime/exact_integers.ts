import type { Feature } from "./feature.ts";
import type { Api } from "./operation.ts";
import type { Plan } from "./table.ts";
import { type Fields, own } from "./values.ts";

/** The feature that reads integers outside the safe range as `bigint`. */
export const exactIntegers: Feature = { parseExact, round };

/** Spelled out, this runs as a skipping search, unlike `\d{16}`. */
const LONG_RUN = /\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d/;

/**
 * Node 20's reviver can't see a number's digits. So the text is parsed twice, the second time with its unsafe integers
 * in quotes. Wherever the first has a number and the second a string, that string holds the exact digits.
 */
function parseExact(text: string, rounded: unknown): unknown {
  if (!LONG_RUN.test(text)) return undefined;
  let inString = false;
  const quoted = text.replace(/\\.|"|-?\d[\d.e+-]{15,}/gi, (token) => {
    if (token === '"') inString = !inString;
    return !inString && /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
  });
  return quoted === text ? undefined : restore(rounded, JSON.parse(quoted));
}

function restore(rounded: unknown, quoted: unknown): unknown {
  if (typeof rounded === "number" && typeof quoted === "string") return BigInt(quoted);
  return replaceMembers(rounded, (member, key) => restore(member, own(quoted as Fields, key)));
}

/** Turns bigints back into numbers where the type says so. Most small APIs need no more of `conversions` than this. */
function round(value: unknown, plan: Plan | undefined, api: Api): unknown {
  if (plan === "number") return typeof value === "bigint" ? Number(value) : value;
  if (typeof plan === "string") return round(value, own(api.table.plans, plan), api);
  if (!plan) return value;
  const planAt = (key: string) => Array.isArray(value) ? plan.items : own(plan.properties, key);
  return replaceMembers(value, (member, key) => round(member, planAt(key), api));
}

function replaceMembers(value: unknown, replace: (member: unknown, key: string) => unknown): unknown {
  if (value && typeof value === "object") {
    for (const [key, member] of Object.entries(value)) (value as Record<string, unknown>)[key] = replace(member, key);
  }
  return value;
}
