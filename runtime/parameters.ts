/** Turns a call's parameters into its URL and headers. */
import { originOf } from "./credentials.ts";
import { type Input, type Operation, refuse } from "./operation.ts";
import { encodePair, explodedPairs, nestedPairs, percentEncode, toText, toTexts } from "./text.ts";
import { definedEntries, isFields } from "./values.ts";

/** In a path key: a placeholder, or the `#fragment` that isn't sent. */
const KEY_TOKEN = /\{([^{}]+)\}|#.*/g;
/** A URL parser would resolve such a segment, even when it is percent-encoded. */
const DOT_SEGMENT = /(^|\/)(\.|%2e){1,2}(\/|$)/i;

export function buildUrl(operation: Operation, input: Input, base: URL): URL {
  const url = operation.aim?.(base) ?? expandPath(operation, base);
  // What the URL already says is kept, and not said twice.
  const fixed = url.search ? url.searchParams : undefined;
  const pairs = operation.api.features.writeWholeQuery?.(operation, input.query) ?? queryOf(operation, input, fixed);
  for (const [name, value] of definedEntries(input.extraQuery)) {
    pairs.push(...(isFields(value) ? nestedPairs : explodedPairs)(name, value).map(encodePair));
  }
  const added = fixed ? pairs.filter((pair) => !fixed.has(decodeURIComponent(pair.replace(/=.*/s, "")))) : pairs;
  return added.length ? new URL(`${fixed ? `${url.search}&` : "?"}${added.join("&")}`, url) : url;
}

function queryOf(operation: Operation, input: Input, fixed: URLSearchParams | undefined): string[] {
  const { complete, writeParameter } = operation.api.features;
  const given = definedEntries(input.query);
  const pairs: string[] = [];
  for (const [name, value] of complete?.(operation, "query", given, (name) => fixed?.has(name)) ?? given) {
    pairs.push(...writeParameter?.(operation, "query", name, value) ?? explodedPairs(name, value).map(encodePair));
  }
  return pairs;
}

function expandPath(operation: Operation, base: URL): URL {
  const { complete, writeParameter } = operation.api.features;
  let index = 0;
  const path = operation.path.replace(KEY_TOKEN, (_, name: string | undefined) => {
    if (!name) return "";
    const value = operation.values[index++] ?? complete?.(operation, "path", []).get(name);
    const text = (writeParameter?.(operation, "path", name, value) ?? toTexts(value).map(percentEncode)).join(",");
    if (!text || DOT_SEGMENT.test(text) || /^\.{0,2}$/.test(toText(value))) {
      refuse(operation, `the path parameter "${name}" is missing, empty, "." or ".."`);
    }
    return text;
  });
  const url = new URL(originOf(base) + base.pathname.replace(/\/*$/, /^[^/?]/.test(path) ? "/" : "") + path);
  if (base.search) url.search = base.search + url.search.replace("?", "&");
  return url;
}

/** Headers by name in lower case. JavaScript callers may pass a `Headers`. */
export function headerEntries(headers: object | undefined): [string, unknown][] {
  const entries = headers instanceof Headers ? [...headers as unknown as Map<string, string>] : definedEntries(headers);
  return entries.map(([name, value]) => [name.toLowerCase(), value]);
}

export function buildHeaders(operation: Operation, given: [string, unknown][], input: Input): Map<string, string> {
  const { complete, writeParameter, writeCookies } = operation.api.features;
  const headers = new Map<string, string>();
  for (const [name, value] of complete?.(operation, "header", given) ?? given) {
    if (value === null) headers.delete(name);
    else headers.set(name, (writeParameter?.(operation, "header", name, value) ?? toTexts(value)).join(","));
  }
  writeCookies?.(operation, input.cookies, headers);
  return headers;
}
