/** The rules of `apigen validate`. They have Kiota's names, and flag what is legal but makes for a poorer client. */
import { isObject, itemsOf, type JsonObject, type Key, own, quote } from "../description/json.ts";
import type { MediaType, Schema } from "../description/openapi.ts";
import { SCHEMA_KEYWORDS } from "../description/references/layout.ts";
import { writeJson } from "../description/text/write.ts";
import type { Warn } from "../diagnostics/warnings.ts";
import type { Operation, Slice } from "./types.ts";

type Report = (node: object, key: Key | undefined, message: string, hint: string) => void;
type Rule = (slice: Slice, report: Report) => void;

/** Formats that a client passes on as plain strings. */
const UNCHECKED_FORMATS: ReadonlySet<string> = new Set([
  ...["email", "idn-email", "hostname", "idn-hostname", "ipv4", "ipv6", "uri", "uri-reference", "iri", "iri-reference"],
  ...["uri-template", "json-pointer", "relative-json-pointer", "regex"],
]);
const INTEGER_FORMATS = ["int8", "int16", "int32", "int64", "uint8", "uint16", "uint32", "uint64"];
const FORMATS: Readonly<Record<string, readonly string[]>> = {
  string: [
    ...[
      "date",
      "date-time",
      "time",
      "duration",
      "uuid",
      "byte",
      "base64url",
      "binary",
      "password",
      "commonmark",
      "html",
    ],
    ...["int64", "uint64", "decimal"],
  ],
  integer: INTEGER_FORMATS,
  number: [...INTEGER_FORMATS, "float", "double", "decimal"],
};

const RULES: Readonly<Record<string, Rule>> = {
  NoServerEntry({ description: { document }, operations }, report): void {
    if (document.servers || operations.every(({ servers }) => servers)) return;
    report(document, undefined, "The description names no server", "Add one to servers, or give the client a baseUrl.");
  },
  MultipleServerEntries({ description: { document: { servers = [] } } }, report): void {
    if (new Set(servers.map(({ url }) => url.replace(/^https?:/, ""))).size < 2) return;
    const message = `The description names ${servers.length} servers, and a client uses the first`;
    report(servers, undefined, message, "Put the usual one first, or give the client a baseUrl.");
  },
  GetWithBody({ operations }, report): void {
    for (const { entry, requestBody } of operations) {
      if (entry.method !== "GET" || !requestBody) continue;
      const message = `GET ${entry.path} has a request body, which fetch refuses to send`;
      report(entry.node, "requestBody", message, "Use query parameters, or the method POST or QUERY.");
    }
  },
  NoContentWithBody({ operations }, report): void {
    for (const response of new Set(operations.flatMap(({ responses }) => responses.get("204") ?? []))) {
      if (Object.keys(response.content ?? {}).length === 0) continue;
      report(response, "content", "A 204 response has content, which is never read", "Remove it, or use status 200.");
    }
  },
  KnownAndNotSupportedFormats(slice, report): void {
    for (const schema of schemasOf(slice)) {
      if (!UNCHECKED_FORMATS.has(schema.format ?? "")) continue;
      const message = `The format "${schema.format}" is typed as a plain string`;
      report(schema, "format", message, "Check such values yourself where it matters.");
    }
  },
  InconsistentTypeFormatPair(slice, report): void {
    for (const schema of schemasOf(slice)) {
      const { format, type = [] } = schema;
      const types = [type].flat();
      if (format === undefined || types.length === 0 || UNCHECKED_FORMATS.has(format)) continue;
      if (types.some((name) => FORMATS[name]?.includes(format))) continue;
      const message = `The format ${quote(format)} is not known for the type ${types.join(" or ")}`;
      report(schema, "format", message, "Correct the type or the format.");
    }
  },
  UrlFormEncodedComplex(slice, report): void {
    for (const { entry, requestBody } of slice.operations) {
      const form = own(requestBody?.content, "application/x-www-form-urlencoded") as MediaType | undefined;
      if (!form?.schema) continue;
      const schema = resolved(slice, form.schema);
      const isNested = Object.entries(schema.properties ?? {}).some(([name, property]) =>
        isObjectLike(resolved(slice, resolved(slice, property).items ?? property)) && !own(form.encoding, name)
      );
      if (!isNested && (schema.type === undefined || isObjectLike(schema))) continue;
      const message = `The form body of ${entry.method} ${entry.path} is ${isNested ? "nested" : "not an object"}`;
      report(form, "schema", message, 'Make it a flat object, or say under "encoding" how each member is written.');
    }
  },
  DivergentResponseSchema({ operations }, report): void {
    for (const operation of operations) {
      const schemas = successSchemas(operation);
      if (schemas.length < 2 || new Set(schemas.map(writeJson)).size < 2) continue;
      const { method, path, node } = operation.entry;
      const message = `The success responses of ${method} ${path} have different schemas, so it returns a union`;
      report(node, "responses", message, "Use one schema, or tell them apart by status with .result().");
    }
  },
  MissingDiscriminator(slice, report): void {
    for (const schema of schemasOf(slice)) {
      const key = schema.oneOf ? "oneOf" : "anyOf";
      const objects = (schema[key] ?? []).map((member) => resolved(slice, member)).filter(isObjectLike);
      if (objects.length < 2 || schema.discriminator) continue;
      report(
        schema,
        key,
        `This ${key} of objects has no discriminator`,
        "Add one, so that callers can narrow the type.",
      );
    }
  },
};

export const LINT_RULES: readonly string[] = Object.keys(RULES);

/** A rule's name is its warnings' code. */
export function lint(slice: Slice, warn: Warn): void {
  for (const [code, rule] of Object.entries(RULES)) {
    rule(slice, (node, key, message, hint) => warn({ code, message, hint, node, key }));
  }
}

/** One for each 2xx status: that of JSON, if it has a choice. */
function successSchemas({ responses }: Operation): Schema[] {
  return [...responses].filter(([status]) => status.startsWith("2")).flatMap(([, { content = {} }]) => {
    const names = Object.keys(content);
    return content[names.find((name) => name.includes("json")) ?? names[0]]?.schema ?? [];
  });
}

function resolved({ description, schemas }: Slice, start: Schema): Schema {
  let schema = start;
  while (schema.$ref !== undefined) schema = schemas.get(description.schemaName(schema.$ref) ?? "") ?? {};
  return schema;
}

function isObjectLike({ type, properties, allOf }: Schema): boolean {
  return type === undefined ? properties !== undefined || allOf !== undefined : [type].flat().includes("object");
}

/** Every schema of the slice, inline ones included, once. */
function schemasOf({ operations, events, schemas }: Slice): Set<Schema> {
  const found = new Set<Schema>(schemas.values());
  const add = (value: unknown): unknown => isObject(value) && found.add(value as Schema);
  for (const { parameters, requestBody, responses } of [...operations, ...events]) {
    for (const parameter of parameters) add(parameter.schema);
    for (const holder of [...parameters, requestBody, ...responses.values()]) {
      for (const { schema, itemSchema } of Object.values(holder?.content ?? {})) [schema, itemSchema].forEach(add);
    }
  }
  for (const schema of found as Set<JsonObject>) {
    for (const key of SCHEMA_KEYWORDS.one) add(schema[key]);
    for (const key of SCHEMA_KEYWORDS.list) itemsOf(schema[key]).forEach(add);
    for (const key of SCHEMA_KEYWORDS.map) Object.values(schema[key] ?? {}).forEach(add);
  }
  return found;
}
