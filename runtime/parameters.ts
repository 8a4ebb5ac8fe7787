/** Turns a call's parameters into its URL and headers. */
import type { Base } from "./base_url.ts";
import type { Address } from "./exchange.ts";
import { type Input, type Operation, refuse } from "./operation.ts";
import { encodePair, explodedPairs, nestedPairs, percentEncode, toList } from "./text.ts";
import { definedEntries, isFields } from "./values.ts";

/** A URL parser would resolve such a segment, even when it is percent-encoded. */
const DOT_SEGMENT = /(^|\/)(\.|%2e){1,2}(\/|$)/i;

export function buildUrl(operation: Operation, input: Input, { origin, folder, query }: Base): Address {
  const path = expandPath(operation);
  const url = addQuery(folder + (/^[^/?]/.test(path) ? "/" : "") + path, [query, ...queryOf(operation, input)]);
  return { url, origin };
}

export function addQuery(url: string, pairs: readonly string[]): string {
  const query = pairs.filter((pair) => pair).join("&");
  return url + (query && (url.includes("?") ? "&" : "?") + query);
}

export function queryOf(operation: Operation, input: Input, isSupplied?: (name: string) => boolean): string[] {
  const { complete, writeParameter, writeWholeQuery } = operation.api.features;
  const given = definedEntries(input.query);
  const whole = writeWholeQuery?.(operation, input.query);
  const groups = [whole ?? []];
  for (const [name, value] of whole ? [] : complete?.(operation, "query", given, isSupplied) ?? given) {
    groups.push(writeParameter?.(operation, "query", name, value) ?? explodedPairs(name, value).map(encodePair));
  }
  for (const [name, value] of definedEntries(input.extraQuery)) {
    groups.push((isFields(value) ? nestedPairs : explodedPairs)(name, value).map(encodePair));
  }
  return groups.flat();
}

function expandPath(operation: Operation): string {
  const { complete, writeParameter } = operation.api.features;
  let path = "";
  operation.template.forEach((part, index) => {
    if (index % 2 && part) {
      const value = operation.values[index >> 1] ?? complete?.(operation, "path", []).get(part);
      const text = writeParameter?.(operation, "path", part, value).join(",") ?? toList(value, percentEncode);
      if (!text || DOT_SEGMENT.test(text)) {
        refuse(operation, `the path parameter "${part}" is missing, empty, "." or ".."`);
      }
      part = text;
    }
    path += part ?? "";
  });
  return path;
}

/** Headers by name in lower case. JavaScript callers may pass a `Headers`. */
export function headerEntries(headers: object | undefined): [string, unknown][] {
  if (!headers) return [];
  const entries = headers instanceof Headers ? [...headers as unknown as Map<string, string>] : definedEntries(headers);
  return entries.map(([name, value]) => [name.toLowerCase(), value]);
}

export function buildHeaders(operation: Operation, given: [string, unknown][], input: Input): Map<string, string> {
  const { complete, writeParameter, writeCookies } = operation.api.features;
  const headers = new Map<string, string>();
  for (const [name, value] of complete?.(operation, "header", given) ?? given) {
    if (value === null) headers.delete(name);
    else headers.set(name, writeParameter?.(operation, "header", name, value).join(",") ?? toList(value, String));
  }
  writeCookies?.(operation, input.cookies, headers);
  return headers;
}
