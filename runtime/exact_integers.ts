import type { Feature } from "./feature.ts";

/** The feature that reads integers outside the safe range as `bigint`. */
export const exactIntegers: Feature = { parseExact };

/**
 * Node 20's reviver can't see a number's digits. So the text is parsed twice, the second time with its unsafe integers
 * in quotes. Wherever the first has a number and the second a string, that string holds the exact digits.
 */
function parseExact(text: string, rounded: unknown): unknown {
  if (!/\d{16}/.test(text)) return undefined;
  let inString = false;
  const quoted = text.replace(/\\.|"|-?\d[\d.e+-]{15,}/gi, (token) => {
    if (token === '"') inString = !inString;
    return !inString && /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
  });
  return quoted === text ? undefined : restore(rounded, JSON.parse(quoted));
}

function restore(rounded: unknown, quoted: unknown): unknown {
  if (typeof rounded === "number" && typeof quoted === "string") return BigInt(quoted);
  if (typeof rounded === "object" && rounded !== null) {
    const members = rounded as Record<string, unknown>;
    for (const key of Object.keys(members)) members[key] = restore(members[key], (quoted as typeof members)[key]);
  }
  return rounded;
}
