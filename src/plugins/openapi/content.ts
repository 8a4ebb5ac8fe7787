/** Parameters, headers and bodies in OpenAPI 3.0. */
import { isObject, type JsonObject } from "../../description/json.ts";
import type { Encoding, MediaType, Parameter, Schema } from "../../description/openapi.ts";
import type { Warn } from "../../diagnostics/warnings.ts";
import { object, text } from "../shape.ts";
import { defined, fieldsOf, mapFields, unlessEmpty } from "../values.ts";
import { dataAt, knownExtensions, uriReference, warnUnsayable } from "./common.ts";
import type { SchemaWriter } from "./schemas.ts";
import type { Content30, Parameter30, Value30 } from "./types.ts";

export interface ContentContext {
  readonly schemas: SchemaWriter;
  readonly warn: Warn;
}

const STYLES: Readonly<Record<string, readonly string[]>> = {
  path: ["simple", "label", "matrix"],
  query: ["form", "spaceDelimited", "pipeDelimited", "deepObject"],
  header: ["simple"],
  cookie: ["form"],
};

const exampleText = object({ summary: text, description: text });

export function writeParameter(source: Parameter, label: string, context: ContentContext): Parameter30 | undefined {
  const { name, in: place } = source;
  if (place === "querystring") return writeQueryString(source, label, context);
  const value = writeValue(source, place, `${label}_${name}`, context);
  return { name, in: place, ...value, ...place === "path" && { required: true } };
}

/** A form that is the whole query string is the same as an exploded object. */
function writeQueryString(source: Parameter, label: string, context: ContentContext): Parameter30 | undefined {
  const form = source.content?.["application/x-www-form-urlencoded"];
  if (!form?.schema) {
    warnUnsayable(context.warn, `the "querystring" parameter "${source.name}"`, "it is left out", source, "in");
    return undefined;
  }
  if (form.encoding) warnUnsayable(context.warn, 'the encoding of a "querystring"', "it is left out", form, "encoding");
  const { name, description, required } = source;
  const exploded: Parameter = { name, in: "query", description, required, style: "form", explode: true };
  return writeParameter({ ...exploded, schema: form.schema }, label, context);
}

export function writeHeaders(headers: unknown, label: string, context: ContentContext): JsonObject | undefined {
  return unlessEmpty(mapFields(fieldsOf(headers), (header, name) => {
    return isObject(header) ? writeValue(header, "header", `${label}_${name}`, context) : undefined;
  }));
}

function writeValue(source: Partial<Parameter>, place: string, label: string, context: ContentContext): Value30 {
  const [media] = Object.entries(source.content ?? {});
  const encoded = media && !source.schema ? { content: writeContent(Object.fromEntries([media]), label, context) } : {
    ...writeStyle(source, place, context.warn),
    schema: source.schema ? context.schemas.write(source.schema, label) : {},
    ...writeExamples(source, context.warn),
  };
  return defined({
    description: text(source.description),
    required: source.required === true || undefined,
    deprecated: source.deprecated === true || undefined,
    allowEmptyValue: (place === "query" && fieldsOf(source).allowEmptyValue === true) || undefined,
    ...encoded,
    ...knownExtensions(source),
  });
}

function writeStyle(source: Partial<Parameter> | Encoding, place: string, warn: Warn): JsonObject {
  const { style, explode, allowReserved } = source;
  const known = style === undefined || STYLES[place].includes(style);
  if (!known) warnUnsayable(warn, `the style "${style}" here`, `"${STYLES[place][0]}" is used`, source, "style");
  if (allowReserved && place === "path") {
    warnUnsayable(warn, '"allowReserved" in a path', "reserved characters get escaped", source, "allowReserved");
  }
  return {
    style: known ? style : undefined,
    explode: typeof explode === "boolean" ? explode : undefined,
    allowReserved: (allowReserved === true && place === "query") || undefined,
  };
}

export function writeContent(content: Record<string, MediaType>, label: string, context: ContentContext): Content30 {
  return mapFields(content, (media) => {
    const schema = media.schema ?? itemsAsArray(media);
    for (const key of ["itemSchema", "prefixEncoding", "itemEncoding"].filter((key) => key in media)) {
      const outcome = key === "itemSchema" && !media.schema ? "the body is described as an array" : "it is left out";
      warnUnsayable(context.warn, `"${key}"`, outcome, media, key);
    }
    return defined({
      schema: schema && context.schemas.write(schema, label),
      ...writeExamples(media, context.warn),
      encoding: unlessEmpty(mapFields(media.encoding ?? {}, (encoding) => writeEncoding(encoding, label, context))),
      ...knownExtensions(media),
    });
  });
}

function itemsAsArray({ itemSchema }: MediaType): Schema | undefined {
  return itemSchema && { type: "array", items: itemSchema };
}

function writeEncoding(source: Encoding, label: string, context: ContentContext): JsonObject {
  for (const key of ["encoding", "prefixEncoding", "itemEncoding"].filter((key) => key in source)) {
    warnUnsayable(context.warn, `a nested "${key}"`, "it is left out", source, key);
  }
  return defined({
    contentType: source.contentType,
    headers: writeHeaders(fieldsOf(source).headers, label, context),
    ...writeStyle(source, "query", context.warn),
  });
}

/** 3.0 takes `example` or `examples`, not both. */
function writeExamples(source: object, warn: Warn): JsonObject {
  const examples = unlessEmpty(mapFields(fieldsOf(fieldsOf(source).examples), (example) => {
    if (!isObject(example)) return undefined;
    const key = ["value", "dataValue", "serializedValue"].find((key) => example[key] !== undefined);
    const held = key ? { value: dataAt(example, key, warn) } : { externalValue: uriReference(example.externalValue) };
    return unlessEmpty(held) && { ...exampleText(example), ...held };
  }));
  return examples ? { examples } : { example: dataAt(source, "example", warn) };
}
