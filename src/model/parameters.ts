import type { Json, Parameter as DeclaredParameter, Schema } from "../description/openapi.ts";
import type { Parameter, SecurityScheme } from "./api.ts";
import { withoutNull } from "./combine.ts";
import { docsOf } from "./docs.ts";
import { soleAlternative } from "./inspect.ts";
import { isJsonMediaType, kindOf } from "./media_types.ts";
import { memoized, memoizedByContent } from "./memo.ts";
import { type Lookup, type Shape, STRING } from "./shape.ts";
import type { Shapes } from "./shapes.ts";
import { isFlat } from "./translate.ts";

/** OpenAPI says to ignore the first three as parameters, and `fetch` sets the others itself. */
const SUPPLIED_HEADERS: ReadonlySet<string> = new Set([
  "accept",
  "content-type",
  "authorization",
  "content-length",
  "host",
]);

const DELIMITERS = new Map<unknown, string>([["csv", ","], ["ssv", " "], ["tsv", "\t"], ["pipes", "|"]]);

export interface ParameterContext {
  readonly shapes: Shapes;
  /** In lower case. */
  readonly clientHeaders: ReadonlySet<string>;
}

/** Builds parameters. Those that a description spells out again for each operation become one object. */
export function parameterBuilder(context: ParameterContext): (declared: DeclaredParameter) => Parameter | undefined {
  const build = (declared: DeclaredParameter): Parameter | undefined => parameterOf(declared, context);
  // OData lists each entity's properties as the values of `$select` and its kin.
  const bucketOf = ({ name, description, schema }: DeclaredParameter): string | undefined => {
    const values = schema?.items?.enum;
    const last = values?.at(-1);
    return typeof last === "string" ? `${values!.length} ${last}` : description ?? name;
  };
  const [byContent, byIdentity] = [memoizedByContent(bucketOf, build), memoized(build)];
  return (declared) => {
    // A default may earn a warning, which belongs to each place that has it.
    const { schema } = declared;
    return schema && schema.default === undefined && isFlat(schema) ? byContent(declared) : byIdentity(declared);
  };
}

/** Gives nothing for a header that is not the caller's to give. */
function parameterOf(declared: DeclaredParameter, context: ParameterContext): Parameter | undefined {
  const { shapes } = context;
  const header = declared.in === "header" ? declared.name.toLowerCase() : undefined;
  if (header !== undefined && SUPPLIED_HEADERS.has(header)) return undefined;

  const [contentType, media] = declared.schema ? [] : Object.entries(declared.content ?? {})[0] ?? [];
  const schema = declared.schema ?? media?.schema;
  const isStructured = contentType === undefined || isJsonMediaType(contentType) || kindOf(contentType) === "form";
  const declaredShape = shapes.of(schema);
  const isText = !isStructured && soleAlternative(declaredShape, shapes.lookup)?.kind !== "enum";
  const shape = isText ? STRING : declared.in === "path" ? withoutNull(declaredShape) : declaredShape;
  const required = declared.required === true || declared.in === "path";
  const given = shapes.defaultOf(schema, declaredShape);
  const fallback = isText && typeof given !== "string" ? undefined : given;

  const usualStyle = declared.in === "path" || declared.in === "header" ? "simple" : "form";
  const style = declared.style ?? usualStyle;
  const usuallyExploded = style === "form" || style === "cookie";
  return {
    in: declared.in,
    name: declared.name,
    shape,
    required,
    fill: required ? fallback ?? onlyValueOf(shape, shapes.lookup) : undefined,
    fromClient: header !== undefined && context.clientHeaders.has(header),
    default: fallback,
    docs: docsOf(declared) ?? (schema && docsOf(schema)),
    style: style === usualStyle ? undefined : style,
    explode: declared.explode === usuallyExploded ? undefined : declared.explode,
    allowReserved: declared.allowReserved || declared["x-ms-reserved-parameter"] === true || undefined,
    contentType,
    innerDelimiters: schema?.items?.items && innerDelimitersOf(schema.items),
  };
}

function innerDelimitersOf(list: Schema): string[] | undefined {
  const delimiter = DELIMITERS.get(list["x-collectionFormat"]);
  return delimiter === undefined ? undefined : [delimiter, ...list.items && innerDelimitersOf(list.items) || []];
}

function onlyValueOf(shape: Shape, lookup: Lookup): Json | undefined {
  const resolved = soleAlternative(shape, lookup);
  return resolved?.kind === "enum" && resolved.members.length === 1 ? resolved.members[0]!.value : undefined;
}

/** Spares the caller the parameters that the path key's own query or the credentials already supply. */
export function withoutSupplied(
  parameters: readonly Parameter[],
  path: string,
  schemes: readonly SecurityScheme[],
): readonly Parameter[] {
  const query = path.includes("?") ? /\?([^#]*)/.exec(path)![1] : undefined;
  if (query === undefined && schemes.length === 0) return parameters;
  const fixed = new URLSearchParams(query);
  const isKey = ({ in: location, name }: Parameter): boolean =>
    schemes.some(({ key }) => key?.in === location && key.name.toLowerCase() === name.toLowerCase());
  return parameters
    .filter((parameter) => parameter.in !== "query" || !fixed.has(parameter.name))
    .map((parameter) => isKey(parameter) ? { ...parameter, required: false, fill: undefined } : parameter);
}
