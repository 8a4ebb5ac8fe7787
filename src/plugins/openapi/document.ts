/** The sliced description of a plugin: OpenAPI 3.0 in one file, whatever came in. */
import { itemsOf, type JsonObject } from "../../description/json.ts";
import type { Info } from "../../description/openapi.ts";
import { failure } from "../../diagnostics/diagnostic.ts";
import type { Warn } from "../../diagnostics/warnings.ts";
import type { Operation, Slice } from "../../slice/types.ts";
import { functionNames } from "../names.ts";
import { object, reading, text } from "../shape.ts";
import { defined, emailOf, fieldsOf, textOf, unlessEmpty } from "../values.ts";
import { externalDocs, knownExtensions, uriReference, warnUnsayable } from "./common.ts";
import { type OperationContext, writeOperation, writeServers } from "./operation.ts";
import { SCHEMAS, SchemaWriter } from "./schemas.ts";
import { SecurityWriter } from "./security.ts";
import type { PluginFunction, SlicedDescription } from "./types.ts";

const METHODS = new Set(["GET", "PUT", "POST", "DELETE", "OPTIONS", "HEAD", "PATCH", "TRACE"]);

const contact = object({ name: text, url: uriReference, email: reading(emailOf) });
const license = object({ name: text, url: uriReference }, "name");
const tag = object({ name: text, description: text, externalDocs }, "name");

export function writeDescription(slice: Slice, report: Warn): SlicedDescription {
  const warn = onceEach(report);
  const { document, operations: all } = slice.description;
  const operations = sayableOperations(slice, warn);
  const names = functionNames(operations.map(({ entry }) => entry), all);
  const schemas = new SchemaWriter(slice, warn);
  const security = new SecurityWriter(slice, warn);
  const context: OperationContext = {
    schemas,
    warn,
    functionsById: new Map(operations.map(({ entry }) => [entry.operationId ?? "", names.get(entry)!])),
  };

  const paths: Record<string, JsonObject> = {};
  const functions = operations.map((source): PluginFunction => {
    const { path, method } = source.entry;
    const written = writeOperation(source, names.get(source.entry)!, context);
    if (hasOwnSecurity(source)) written.security = security.write(source.security);
    (paths[path.startsWith("/") ? path : `/${path}`] ??= {})[method.toLowerCase()] = written;
    return { source, written };
  });
  const inherited = operations.find((operation) => !hasOwnSecurity(operation))?.security ?? [];
  const rootSecurity = security.write(inherited);
  const components = schemas.finish();

  return {
    functions,
    schemas: new Map([...components].map(([name, schema]) => [SCHEMAS + name, schema])),
    document: defined({
      openapi: "3.0.3",
      info: writeInfo(document.info),
      externalDocs: externalDocs(fieldsOf(document).externalDocs),
      servers: writeServers(document.servers),
      security: unlessEmpty(rootSecurity),
      tags: unlessEmpty(writeTags(fieldsOf(document).tags, functions)),
      paths,
      components: unlessEmpty(defined({
        schemas: unlessEmpty(Object.fromEntries([...components].sort(([a], [b]) => a < b ? -1 : 1))),
        securitySchemes: unlessEmpty(security.finish()),
      })),
    }),
  };
}

/** What is shared or inherited is written many times, but its flaws are reported once. */
function onceEach(warn: Warn): Warn {
  const seen = new Map<object | undefined, Set<string>>();
  return (warning) => {
    const messages = seen.get(warning.node) ?? new Set();
    if (!messages.has(warning.message)) warn(warning);
    seen.set(warning.node, messages.add(warning.message));
  };
}

function hasOwnSecurity({ entry }: Operation): boolean {
  return Array.isArray(fieldsOf(entry.node).security);
}

function sayableOperations(slice: Slice, warn: Warn): Operation[] {
  const kept = slice.operations.filter(({ entry: { method, path, node } }) => {
    if (!METHODS.has(method)) warnUnsayable(warn, `the method of ${method} ${path}`, "it is left out", node);
    return METHODS.has(method);
  });
  if (kept.length === 0) {
    const found = slice.operations.map(({ entry }) => entry.method);
    throw failure({
      code: "plugin-empty",
      message: found.length === 0
        ? "Cannot make a plugin without an operation to call"
        : `Cannot make a plugin: OpenAPI 3.0 has no method ${[...new Set(found)].join(" or ")}`,
      hint: 'Select operations with standard methods. "apigen show" lists them',
    });
  }
  for (const { entry } of slice.events) {
    warn({
      code: "plugin-event",
      message: `A plugin cannot be called, so the webhook or callback "${entry.eventName}" is left out`,
      hint: "If the agent needs what it delivers, add an operation that fetches it",
      node: entry.node,
    });
  }
  return kept;
}

function writeInfo(info: Info): JsonObject {
  return defined({
    title: info.title,
    description: textOf(info.description) ?? textOf(info.summary),
    version: info.version,
    termsOfService: uriReference(info.termsOfService),
    contact: unlessEmpty(contact(info.contact)),
    license: license(fieldsOf(info).license),
    ...knownExtensions(info),
  });
}

function writeTags(tags: unknown, functions: readonly PluginFunction[]): JsonObject[] {
  const wanted = new Set<unknown>(functions.flatMap(({ written }) => written.tags ?? []));
  return itemsOf(tags).map((one) => tag(one)).filter((one): one is JsonObject => wanted.delete(one?.name));
}
