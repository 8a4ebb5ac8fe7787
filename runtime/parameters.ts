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
  const path = expandPath(operation);
  const start = originOf(base) + base.pathname.replace(/\/*$/, /^[^/?]/.test(path) ? "/" : "");
  return addQuery(start + path, [base.search.slice(1), ...queryOf(operation, input)]);
}

export function addQuery(url: string, pairs: readonly string[]): URL {
  const query = pairs.filter(Boolean).join("&");
  return new URL(query ? url + (url.includes("?") ? "&" : "?") + query : url);
}

export function queryOf(operation: Operation, input: Input, isSupplied?: (name: string) => boolean): string[] {
  const { complete, writeParameter, writeWholeQuery } = operation.api.features;
  const given = definedEntries(input.query);
  const declared = writeWholeQuery?.(operation, input.query) ??
    [...complete?.(operation, "query", given, isSupplied) ?? given].flatMap(([name, value]) =>
      writeParameter?.(operation, "query", name, value) ?? explodedPairs(name, value).map(encodePair)
    );
  const extra = definedEntries(input.extraQuery).flatMap(([name, value]) =>
    (isFields(value) ? nestedPairs : explodedPairs)(name, value).map(encodePair)
  );
  return [...declared, ...extra];
}

function expandPath(operation: Operation): string {
  const { complete, writeParameter } = operation.api.features;
  let index = 0;
  return operation.path.replace(KEY_TOKEN, (_, name: string | undefined) => {
    if (!name) return "";
    const value = operation.values[index++] ?? complete?.(operation, "path", []).get(name);
    const text = (writeParameter?.(operation, "path", name, value) ?? toTexts(value).map(percentEncode)).join(",");
    if (!text || DOT_SEGMENT.test(text) || /^\.{0,2}$/.test(toText(value))) {
      refuse(operation, `the path parameter "${name}" is missing, empty, "." or ".."`);
    }
    return text;
  });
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
