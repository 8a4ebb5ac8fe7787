/** OpenAPI's parameter styles: https://spec.openapis.org/oas/v3.2.0#style-examples */
import { type CodecList, findCodec } from "./codecs.ts";
import type { Feature } from "./feature.ts";
import { stringifyJson } from "./json.ts";
import { essence, isJson } from "./media_type.ts";
import type { Operation } from "./operation.ts";
import { complete, keyOf } from "./required_parameters.ts";
import type { Location, Parameter, Serialization } from "./table.ts";
import {
  encodePair,
  type Escape,
  explodedPairs,
  nestedPairs,
  type Pair,
  percentEncode,
  toText,
  toTexts,
} from "./text.ts";
import { definedEntries, isFields } from "./values.ts";

/** The feature that writes cookies, and parameters that have a style or a media type of their own. */
export const styles: Feature = { writeParameter, writeWholeQuery, writeCookies };

const DELIMITERS: { readonly [style: string]: string } = {
  spaceDelimited: " ",
  pipeDelimited: "|",
  tabDelimited: "\t",
};

export const verbatim: Escape = (text) => text;

/** RFC 6570's reserved expansion, except that `#` would end the URL. */
const keepReserved: Escape = (text) => text.replace(/%(?![\da-f]{2})|[^\w%.~:/?[\]@!$&'()*+,;=-]+/gi, percentEncode);

export function urlEscape({ allowReserved }: Serialization): Escape {
  return allowReserved ? keepReserved : percentEncode;
}

/** The styles that give names and values: those of a query, a cookie and a form. */
export function toPairs(name: string, value: unknown, how: Serialization, escape: Escape): Pair[] {
  const { style = "form", explode = style === "form" || style === "cookie" } = how;
  const escapeName = escape === keepReserved ? percentEncode : escape;
  if (explode || style === "deepObject") {
    const pairs = style === "deepObject" ? nestedPairs(name, value) : explodedPairs(name, value);
    return pairs.map(([key, text]) => [escapeName(key), escape(text)]);
  }
  const delimiter = DELIMITERS[style];
  return [[escapeName(name), toTexts(value).map(escape).join(delimiter ? escape(delimiter) : ",")]];
}

export function joinPair([name, value]: Pair): string {
  return `${name}=${value}`;
}

/** The styles that give one text: those of a path and a header. */
export function toSegment(name: string, value: unknown, how: Serialization, escape: Escape): string {
  const { style = "simple", explode = false } = how;
  const pairs = toPairs(name, value, { style, explode }, escape);
  if (style === "matrix") return pairs.map((pair) => `;${pair[1] ? joinPair(pair) : pair[0]}`).join("");
  const texts = pairs.map((pair) => explode && isFields(value) ? joinPair(pair) : pair[1]);
  return style === "label" ? `.${texts.join(".")}` : texts.join(",");
}

/** A parameter, field or part in a media type of its own. */
export function encodeText(codecs: CodecList, type: string, value: unknown): string {
  if (isJson(type)) return stringifyJson(value);
  const data = (typeof value === "object" && findCodec(codecs, type, "encode")?.encode?.(value)) || toText(value);
  return typeof data === "string" ? data : new TextDecoder().decode(data);
}

function encodeParameter(codecs: CodecList, how: Partial<Parameter>, value: unknown): string {
  return (value === how.fill && how.fillText) || encodeText(codecs, how.contentType!, value);
}

/** The list, with each list inside it as one text. */
function joinInner(value: unknown, [delimiter, ...deeper]: readonly string[] = []): unknown {
  if (!delimiter || !Array.isArray(value)) return value;
  return value.map((item) => toTexts(joinInner(item, deeper)).join(delimiter));
}

function writeParameter({ api, route }: Operation, location: Location, name: string, given: unknown): string[] {
  const how: Partial<Parameter> = route.parameters?.find((one) => one.in === location && keyOf(one) === name) ?? {};
  const value = how.contentType ? encodeParameter(api.codecs, how, given) : joinInner(given, how.innerDelimiters);
  const escape = location === "header" || how.style === "cookie" ? verbatim : urlEscape(how);
  if (location === "header") return [toSegment(name, value, how, escape)];
  if (location !== "path") return toPairs(name, value, how, escape).map(joinPair);
  // A style's prefix would hide a value that must be refused.
  return /^\.{0,2}$/.test(toText(given)) ? [] : [toSegment(name, value, how, escape).replaceAll("?", "%3F")];
}

/** OpenAPI 3.2's `querystring`: one value that is the whole query. */
function writeWholeQuery(operation: Operation, given: unknown): string[] | undefined {
  const whole = operation.route.parameters?.find((parameter) => parameter.in === "querystring");
  if (!whole) return undefined;
  const { name, contentType } = whole;
  const value = complete(operation, "querystring", [[name, given]]).get(name);
  if (value === undefined) return [];
  if (contentType && essence(contentType) !== "application/x-www-form-urlencoded") {
    return [percentEncode(encodeParameter(operation.api.codecs, whole, value))];
  }
  return isFields(value) ? explodedPairs(name, value).map(encodePair) : toText(value).split("&");
}

function writeCookies(operation: Operation, cookies: object | undefined, headers: Map<string, string>): void {
  const jar = headers.get("cookie")?.split(/;\s*/) ?? [];
  const isInHeader = (name: string) => jar.some((cookie) => cookie.startsWith(`${name}=`));
  for (const [name, value] of complete(operation, "cookie", definedEntries(cookies), isInHeader)) {
    const pairs = writeParameter(operation, "cookie", name, value);
    // Whatever the style, a semicolon would start another cookie.
    for (const pair of pairs) jar.push(pair.replaceAll(";", "%3B"));
  }
  if (jar.length) headers.set("cookie", jar.join("; "));
}
