/** Decides what the caller gives or gets for each media type of a body. */
import type { MediaType, Schema } from "../description/openapi.ts";
import type { Content, Format, Serialization } from "./api.ts";
import { unionOf, withoutNull } from "./combine.ts";
import { alternativesOf, findProperty, jsonTypeOf, propertiesOf, resolve, soleAlternative } from "./inspect.ts";
import { essenceOf, kindOf, type Ranking } from "./media_types.ts";
import { withFileParts } from "./multipart.ts";
import { ANY, BOOLEAN, type Lookup, type Shape, STRING } from "./shape.ts";
import type { Shapes } from "./shapes.ts";

export type Role = "request" | "success" | "error";

export interface ContentContext {
  readonly shapes: Shapes;
  readonly ranking: Ranking;
}

type Reading = Pick<Content, "format" | "shape" | "definition" | "textEvents">;

const BYTES: Reading = { format: "bytes", shape: ANY };
const TEXT: Reading = { format: "text", shape: STRING };
const STRUCTURES: ReadonlySet<Shape["kind"]> = new Set(["object", "list", "tuple", "intersection"]);
const EVENT_FIELDS: ReadonlySet<string> = new Set(["data", "event", "id", "retry"]);

/** The declared media types, the preferred one first. */
export function contentsOf(
  declared: Record<string, MediaType> | undefined,
  role: Role,
  context: ContentContext,
): Content[] {
  const contents = Object.entries(declared ?? {}).map(([name, media]): Content => {
    const reading = read(name, media, role, context);
    const hasFields = reading.format === "form" || reading.format === "multipart";
    return {
      mediaType: role === "request" ? sendable(name, reading.format) : name,
      format: reading.format,
      shape: reading.shape,
      definition: reading.definition,
      encoding: hasFields ? encodingOf(media.encoding, reading, context.shapes.lookup) : undefined,
      textEvents: reading.textEvents,
    };
  });
  if (contents.length <= 1) return contents;
  const weight = (content: Content): number => context.ranking.weightOf(content.mediaType);
  // Typed contents are named after their rank, which key order must therefore not decide.
  const tieKey = ({ format, mediaType }: Content): string => format === "bytes" ? "\uffff" : mediaType;
  contents.sort((a, b) => weight(b) - weight(a) || Number(tieKey(a) > tieKey(b)) - Number(tieKey(a) < tieKey(b)));
  // An error's model spelled in XML, say, would match the response's key and yet be no value of its type.
  const isUnreadable = ({ format, mediaType }: Content): boolean =>
    role === "error" && format === "text" && contents[0]!.format !== "text" &&
    hasModel(context.shapes.of(declared![mediaType]!.schema), context.shapes.lookup);
  return contents.filter((content, index) =>
    contents.findIndex((one) => one.mediaType === content.mediaType) === index && !isUnreadable(content)
  );
}

function hasModel(shape: Shape, lookup: Lookup): boolean {
  return alternativesOf(shape, lookup).some((one) => STRUCTURES.has(resolve(one, lookup).kind));
}

export function holdsOnlyReferences(declared: Record<string, MediaType> | undefined): boolean {
  for (const name in declared) if (declared[name]!.schema?.$ref === undefined) return false;
  return true;
}

/** A request can't be labelled with a range. */
function sendable(mediaType: string, format: Format): string {
  if (format === "json" && /\*|^[^/]*$/.test(essenceOf(mediaType))) return "application/json";
  return format !== "bytes" && essenceOf(mediaType).includes("*") ? "text/plain" : mediaType;
}

function read(mediaType: string, media: MediaType, role: Role, { shapes, ranking }: ContentContext): Reading {
  const { lookup } = shapes;
  const kind = kindOf(mediaType);
  const shape = shapes.of(media.schema);
  const sole = soleAlternative(shape, lookup);
  const isBinary = sole?.kind === "string" && sole.format === "binary";
  if (isBinary && kind !== "events" && kind !== "lines") return role === "error" ? TEXT : BYTES;

  if (kind === "json") return { format: "json", shape };
  if (kind === "plain") return scalarText(shape, lookup);
  if (kind === "range" && sole?.kind !== "any") {
    return sole && jsonTypeOf(sole) === "string" ? scalarText(shape, lookup) : { format: "json", shape };
  }
  if (kind === "lines" && role !== "error") {
    const line = media.itemSchema ? shapes.of(media.itemSchema) : sole?.kind === "list" ? sole.item : shape;
    return { format: "lines", shape: sole?.kind === "string" && !media.itemSchema ? ANY : line };
  }
  if (kind === "events" && role === "success") return events(media, shapes);
  if (role === "request" && (kind === "form" || kind === "multipart")) {
    const isFields = !sole || (jsonTypeOf(sole) ?? "object") === "object";
    if (!isFields) return kind === "form" ? TEXT : BYTES;
    const fields = sole?.kind === "any" ? { kind: "object", bases: [], properties: [] } as const : shape;
    if (kind === "form") return { format: "form", shape: fields };
    const parts = withFileParts(fields, media.encoding, lookup);
    const definition = parts !== fields && fields.kind === "ref" ? fields.id : undefined;
    return { format: "multipart", shape: parts, definition };
  }
  if (kind !== "multipart" && kind !== "form" && ranking.names(mediaType)) return { format: "codec", shape };
  if (role === "error") return TEXT;
  const isText = kind === "text" || kind === "form" || kind === "events";
  return isText && (media.schema || role === "request") ? TEXT : BYTES;
}

/** Text stands for the string, number or boolean that its schema names. Anything else stays text. */
function scalarText(shape: Shape, lookup: Lookup): Reading {
  const sole = soleAlternative(shape, lookup);
  const type = sole && jsonTypeOf(sole);
  if (type === "boolean") return { format: "boolean", shape: BOOLEAN };
  if (type === "number") return { format: "number", shape: withoutNull(shape) };
  return type === "string" && sole?.kind === "enum" ? { format: "text", shape: withoutNull(shape) } : TEXT;
}

/** OpenAPI 3.2 describes the whole event; earlier descriptions mostly describe its data alone. */
function events(media: MediaType, shapes: Shapes): Reading {
  const { lookup } = shapes;
  const declared = shapes.of(media.itemSchema ?? media.schema);
  const resolved = resolve(declared, lookup);
  const kinds = kindsOfEvent(resolved.kind === "list" ? resolved.item : declared, lookup);
  const payloads = (kinds ?? [{ names: [], data: declared }]).flatMap(({ names, data }) =>
    alternativesOf(data, lookup).map((shape) => ({ names, json: jsonPayload(shape, shapes) }))
  );
  const parsed = payloads.filter(({ json }) => json);
  if (parsed.every(({ json }) => json!.kind === "null")) return { format: "events", shape: STRING };
  const shape = unionOf(payloads.map(({ json }) => json ?? STRING));
  if (parsed.length === payloads.length) return { format: "jsonEvents", shape };
  const isText = (name: string): boolean => !parsed.some(({ names }) => names.includes(name));
  return {
    format: "jsonEvents",
    shape,
    textEvents: [...new Set(payloads.flatMap(({ names }) => names))].filter(isText),
  };
}

/** What an event's data is once parsed, unless it is text. */
function jsonPayload(data: Shape, shapes: Shapes): Shape | undefined {
  const resolved = resolve(data, shapes.lookup);
  if (resolved.kind === "string") return resolved.content && shapes.finish(resolved.content);
  return STRUCTURES.has(resolved.kind) || resolved.kind === "null" ? data : undefined;
}

/** Each kind's names and `data`, if this is the shape of whole events. */
function kindsOfEvent(shape: Shape, lookup: Lookup): { names: string[]; data: Shape }[] | undefined {
  const resolved = resolve(shape, lookup);
  const parts = resolved.kind === "intersection" ? resolved.parts : [shape];
  const [common, ...branches] = parts.map((part) => alternativesOf(part, lookup));
  const alternatives = [common!, ...branches].flat();
  const names = alternatives.flatMap((one) => propertiesOf(one, lookup)).map((property) => property.name);
  if (names.length === 0 || !names.every((name) => EVENT_FIELDS.has(name))) return undefined;
  if (!names.includes("data") && !names.includes("event")) return undefined;
  const dataOf = (event: Shape): Shape | undefined => findProperty(event, "data", lookup)?.shape;
  const shared = branches.length > 0 ? dataOf(common![0]!) : undefined;
  return (branches.length > 0 ? branches.flat() : alternatives).map((event) => {
    const data = dataOf(event);
    const name = resolve(findProperty(event, "event", lookup)?.shape ?? ANY, lookup);
    return {
      names: name.kind === "enum" ? name.members.map(({ value }) => String(value)) : [],
      data: data && data.kind !== "any" ? data : shared ?? STRING,
    };
  });
}

function encodingOf(declared: MediaType["encoding"], { format, shape }: Reading, lookup: Lookup): Content["encoding"] {
  const entries = Object.entries(declared ?? {}).flatMap(([name, encoding]): [string, Serialization][] => {
    const { style, explode, allowReserved, contentType } = encoding;
    const isStyled = style !== undefined || explode !== undefined || allowReserved !== undefined;
    // In a form, a style overrides the media type. OpenAPI 3.0 ignores styles in multipart.
    if (isStyled && (format === "form" || !contentType)) return [[name, { style, explode, allowReserved }]];
    return contentType ? [[name, { contentType }]] : [];
  });
  // OpenAPI 3.1 also names a part's media type in its schema. The encoding, which comes later, wins.
  for (const { name, origin } of format === "multipart" ? propertiesOf(shape, lookup) : []) {
    const schema = (origin ?? {}) as Schema;
    const { contentMediaType, contentEncoding } = schema.items ?? schema;
    if (contentMediaType && !contentEncoding) entries.unshift([name, { contentType: contentMediaType }]);
  }
  return entries.length > 0 ? new Map(entries) : undefined;
}
