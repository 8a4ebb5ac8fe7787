/** Turns a call's parameters into its URL and headers. */
import { resolveUrl } from "./base_url.ts";
import { encodeText } from "./body.ts";
import { essence } from "./media_type.ts";
import type { Api, Input, Operation } from "./operation.ts";
import { joinPair, percentEncode, toPairs, toSegment, toText, urlEscape, verbatim } from "./styles.ts";
import type { Location, Parameter, Route, Serialization } from "./table.ts";
import { definedEntries, isAbsent, isFields } from "./values.ts";

/** Splits a path key at the `?` and `#` that are outside its placeholders. */
const PATH_KEY = /^((?:\{[^{}]*\}|[^?#])*)\??((?:\{[^{}]*\}|[^#])*)/;
const PLACEHOLDER = /\{([^{}]+)\}/g;
/** A URL parser would resolve such a segment, even when it is percent-encoded. */
const DOT_SEGMENT = /(^|\/)(\.|%2e){1,2}(\/|$)/i;

function declared(route: Route, location: Location): Parameter[] {
  return route.parameters?.filter((parameter) => parameter.in === location) ?? [];
}

function styleOf(route: Route, location: Location, name: string): Serialization {
  return declared(route, location).find((parameter) => keyOf(parameter) === name) ?? {};
}

function keyOf(parameter: Parameter): string {
  return parameter.in === "header" ? parameter.name.toLowerCase() : parameter.name;
}

/** The value, or its text if the parameter is declared by `content`. */
function encoded(api: Api, how: Serialization, value: unknown): unknown {
  return how.contentType ? encodeText(api.codecs, how.contentType, value) : value;
}

function refuse({ route, path }: Operation, problem: string): never {
  throw new TypeError(`Cannot send ${route.method} ${path}: ${problem}`);
}

/** Adds the values that are filled in, and refuses a call that lacks a required one. */
function complete(
  operation: Operation,
  location: Location,
  given: Iterable<[string, unknown]>,
  isSupplied?: (name: string) => boolean,
): Map<string, unknown> {
  const values = new Map(given);
  for (const parameter of declared(operation.route, location)) {
    const key = keyOf(parameter);
    const value = values.get(key);
    if ((location === "header" ? !isAbsent(value) : value !== undefined) || isSupplied?.(key)) continue;
    if (parameter.fill !== undefined) values.set(key, parameter.fill);
    else if (parameter.required && operation.url === undefined) {
      refuse(operation, `the ${location} parameter "${parameter.name}" is required`);
    }
  }
  return values;
}

export function buildUrl(operation: Operation, input: Input, base: URL): URL {
  const url = operation.url === undefined ? expandPath(operation, base) : resolveUrl(operation.url, base);
  // What the URL already says is kept, and not said twice.
  const fixed = url.search ? new URLSearchParams(url.search) : undefined;
  const added = queryOf(operation, input, (name) => !!fixed?.has(name));
  if (added.length) url.search = [...fixed ? [url.search] : [], ...added].join("&");
  return url;
}

function expandPath(operation: Operation, base: URL): URL {
  const { api, route, values } = operation;
  const [, path = "", query = ""] = PATH_KEY.exec(operation.path) ?? [];
  let index = 0;
  const fill = (template: string, isPath: boolean) =>
    template.replace(PLACEHOLDER, (_, name: string) => {
      const value = values[index++];
      const how = styleOf(route, "path", name);
      const text = toSegment(name, encoded(api, how, value), how, urlEscape(how)).replaceAll("?", "%3F");
      if (isAbsent(value) || (isPath && (!text || /^\.{0,2}$/.test(toText(value)) || DOT_SEGMENT.test(text)))) {
        refuse(operation, `the path parameter "${name}" is missing, empty, "." or ".."`);
      }
      return text;
    });
  const start = base.href.replace(/\/*([?#].*)?$/, "") + fill(path, true).replace(/^(?=[^/])/, "/");
  const search = [base.search.slice(1), fill(query, false)].filter(Boolean).join("&");
  return new URL(search ? `${start}?${search}` : start);
}

function queryOf(operation: Operation, input: Input, isFixed: (name: string) => boolean): string[] {
  const { api, route } = operation;
  const write = (name: string, value: unknown, how: Serialization) =>
    toPairs(name, encoded(api, how, value), how, urlEscape(how)).map(joinPair);
  const [whole] = declared(route, "querystring");
  const pairs = whole
    ? wholeQuery(operation, whole, input.query)
    : [...complete(operation, "query", definedEntries(input.query), isFixed)]
      .flatMap(([name, value]) => write(name, value, styleOf(route, "query", name)));
  for (const [name, value] of definedEntries(input.extraQuery)) {
    pairs.push(...write(name, value, isFields(value) ? { style: "deepObject" } : {}));
  }
  return pairs.filter((pair) => pair && !isFixed(decodeName(pair)));
}

function decodeName(pair: string): string {
  const name = pair.replace(/=.*/s, "");
  return name.includes("%") ? decodeURIComponent(name) : name;
}

/** OpenAPI 3.2's `querystring`: one value that is the whole query. */
function wholeQuery(operation: Operation, { name, contentType }: Parameter, given: unknown): string[] {
  const value = complete(operation, "querystring", [[name, given]]).get(name);
  if (value === undefined) return [];
  if (contentType && essence(contentType) !== "application/x-www-form-urlencoded") {
    return [percentEncode(encodeText(operation.api.codecs, contentType, value))];
  }
  return isFields(value) ? toPairs(name, value, {}, percentEncode).map(joinPair) : toText(value).split("&");
}

/** Headers by name in lower case. JavaScript callers may pass a `Headers`. */
export function headerEntries(headers: object | undefined): [string, unknown][] {
  const fields = headers instanceof Headers ? Object.fromEntries(headers as unknown as Iterable<string[]>) : headers;
  return definedEntries(fields).map(([name, value]) => [name.toLowerCase(), value]);
}

export function buildHeaders(
  operation: Operation,
  given: [string, unknown][],
  cookies: Input["cookies"],
): Map<string, string> {
  const { api, route } = operation;
  const headers = new Map<string, string>();
  for (const [name, value] of complete(operation, "header", given)) {
    const how = styleOf(route, "header", name);
    if (value !== null) headers.set(name, toSegment(name, encoded(api, how, value), how, verbatim));
  }

  const header = headers.get("cookie");
  const jar = header?.split(/;\s*/) ?? [];
  const isInHeader = (name: string) => jar.some((cookie) => cookie.startsWith(`${name}=`));
  for (const [name, value] of complete(operation, "cookie", definedEntries(cookies), isInHeader)) {
    const how = styleOf(route, "cookie", name);
    const pairs = toPairs(name, encoded(api, how, value), how, how.style === "cookie" ? verbatim : urlEscape(how));
    // Whatever the style, a semicolon would start another cookie.
    jar.push(...pairs.map((pair) => joinPair(pair).replaceAll(";", "%3B")));
  }
  if (jar.length) headers.set("cookie", jar.join("; "));
  return headers;
}
