/** Turns a call's parameters into its URL and headers. */
import { type Input, type Operation, refuse } from "./operation.ts";
import type { Location, Parameter } from "./table.ts";
import { encodePair, explodedPairs, nestedPairs, percentEncode, toText, toTexts } from "./text.ts";
import { definedEntries, isAbsent, isFields } from "./values.ts";

/** In a path key: a placeholder, or else a `?`, or the `#fragment` that isn't sent. */
const KEY_TOKEN = /\{([^{}]+)\}|\?|#.*/g;
/** A URL parser would resolve such a segment, even when it is percent-encoded. */
const DOT_SEGMENT = /(^|\/)(\.|%2e){1,2}(\/|$)/i;

function keyOf(parameter: Parameter): string {
  return parameter.in === "header" ? parameter.name.toLowerCase() : parameter.name;
}

function declared({ route }: Operation, location: Location, name: string): Parameter | undefined {
  return route.parameters?.find((parameter) => parameter.in === location && keyOf(parameter) === name);
}

/** The value's texts in its parameter's own style, or `undefined` if the default one will do. */
function styled(operation: Operation, parameter: Parameter | undefined, value: unknown): string[] | undefined {
  return parameter && operation.api.features.writeParameter?.(operation, parameter, value);
}

/** Adds the values that are filled in, and refuses a call that lacks a required one. */
export function complete(
  operation: Operation,
  location: Location,
  given: Iterable<[string, unknown]>,
  isSupplied?: (name: string) => boolean | undefined,
): Map<string, unknown> {
  const values = new Map(given);
  for (const parameter of operation.route.parameters ?? []) {
    const key = keyOf(parameter);
    const value = values.get(key);
    const isGiven = location === "header" ? !isAbsent(value) : value !== undefined;
    if (parameter.in !== location || isGiven || isSupplied?.(key)) continue;
    if (parameter.fill !== undefined) values.set(key, parameter.fill);
    else if (parameter.required && !operation.aim) {
      refuse(operation, `the ${location} parameter "${parameter.name}" is required`);
    }
  }
  return values;
}

export function buildUrl(operation: Operation, input: Input, base: URL): URL {
  const url = operation.aim?.(base) ?? expandPath(operation, base);
  // What the URL already says is kept, and not said twice.
  const fixed = url.search ? url.searchParams : undefined;
  const pairs = operation.api.features.writeWholeQuery?.(operation, input.query) ??
    [...complete(operation, "query", definedEntries(input.query), (name) => fixed?.has(name))].flatMap((
      [name, value],
    ) => styled(operation, declared(operation, "query", name), value) ?? explodedPairs(name, value).map(encodePair));
  for (const [name, value] of definedEntries(input.extraQuery)) {
    pairs.push(...(isFields(value) ? nestedPairs : explodedPairs)(name, value).map(encodePair));
  }
  const added = fixed ? pairs.filter((pair) => !fixed.has(decodeURIComponent(pair.replace(/=.*/s, "")))) : pairs;
  return added.length ? new URL(`${fixed ? `${url.search}&` : "?"}${added.join("&")}`, url) : url;
}

function expandPath(operation: Operation, base: URL): URL {
  let index = 0;
  let isQuery = false;
  const path = operation.path.replace(KEY_TOKEN, (token, name: string | undefined) => {
    if (!name) {
      isQuery = true;
      return token === "?" ? token : "";
    }
    const parameter = declared(operation, "path", name);
    const value = operation.values[index++] ?? parameter?.fill;
    const text = (styled(operation, parameter, value) ?? toTexts(value).map(percentEncode)).join(",");
    if (isAbsent(value) || (!isQuery && (!text || /^\.{0,2}$/.test(toText(value)) || DOT_SEGMENT.test(text)))) {
      refuse(operation, `the path parameter "${name}" is missing, empty, "." or ".."`);
    }
    return text;
  });
  const url = new URL(base.href.replace(/\/*([?#].*)?$/, "") + path.replace(/^(?=[^/?])/, "/"));
  if (base.search) url.search = base.search + url.search.replace("?", "&");
  return url;
}

/** Headers by name in lower case. JavaScript callers may pass a `Headers`. */
export function headerEntries(headers: object | undefined): [string, unknown][] {
  const entries = headers instanceof Headers ? [...headers as unknown as Map<string, string>] : definedEntries(headers);
  return entries.map(([name, value]) => [name.toLowerCase(), value]);
}

export function buildHeaders(operation: Operation, given: [string, unknown][], input: Input): Map<string, string> {
  const headers = new Map<string, string>();
  for (const [name, value] of complete(operation, "header", given)) {
    if (value === null) continue;
    headers.set(name, (styled(operation, declared(operation, "header", name), value) ?? toTexts(value)).join(","));
  }
  operation.api.features.writeCookies?.(operation, input.cookies, headers);
  return headers;
}
