/** Builds the API model of a slice. */
import type * as openapi from "../description/openapi.ts";
import type { Warn } from "../diagnostics/warnings.ts";
import type { Operation as SlicedOperation, Slice } from "../slice/types.ts";
import type { Api, Operation, Parameter, Security, SecurityScheme, Server } from "./api.ts";
import { bodyBuilder } from "./bodies.ts";
import { docsOf } from "./docs.ts";
import { Ranking } from "./media_types.ts";
import { memoized } from "./memo.ts";
import { outlineOf } from "./outline.ts";
import { PagingFinder } from "./paging.ts";
import { parameterBuilder, withoutSupplied } from "./parameters.ts";
import { Responses } from "./responses.ts";
import { Shapes } from "./shapes.ts";
import { isFlat } from "./translate.ts";
import { directionalDefinitions, withFileDefinitions } from "./usage.ts";

export interface ModelSettings {
  /** Media types with optional `;q=` weights. Empty for the default ranking. */
  readonly structuredMimeTypes: readonly string[];
  readonly clientHeaders: readonly string[];
}

export function buildApi(slice: Slice, settings: ModelSettings, warn: Warn): Api {
  const { document } = slice.description;
  const { outline, ownerOf } = outlineOf(slice.description);
  const shapes = new Shapes(slice, inlineSchemasOf([...slice.operations, ...slice.events]), warn);
  const context = {
    shapes,
    ranking: new Ranking(settings.structuredMimeTypes),
    clientHeaders: new Set(settings.clientHeaders.map((name) => name.toLowerCase())),
  };
  const responses = new Responses(context, (component) => ownerOf.get(component));
  const securitySchemes = [...slice.securitySchemes].map(([name, scheme]) => securitySchemeOf(name, scheme));
  const keySchemes = securitySchemes.filter((scheme) => scheme.key);
  const sharedParameter = parameterBuilder(context);
  const paging = new PagingFinder(shapes.lookup);
  const sharedSecurity = memoized(securityOf);
  const keysOf = memoized((security: Security) =>
    keySchemes.filter(({ name }) => security.some((schemes) => schemes.includes(name)))
  );
  const sharedBody = bodyBuilder(context, ownerOf);

  const operationOf = (sliced: SlicedOperation): Operation => {
    const { entry } = sliced;
    const security = sharedSecurity(sliced.security);
    const built = sliced.parameters.map(sharedParameter);
    // A filtered list has spare room, which thousands of operations would keep.
    const declared = built.every(isPresent) ? built : built.filter(isPresent);
    const body = sliced.requestBody && sharedBody(sliced.requestBody);
    const parts = {
      parameters: withoutSupplied(declared, entry.path, keysOf(security)),
      // Few HTTP stacks can send these with a body, so demanding one would make the operation impossible to call.
      body: body && (entry.method === "GET" || entry.method === "HEAD") ? { ...body, required: false } : body,
      responses: responses.of(entry.method, sliced.responses),
    };
    return {
      owner: ownerOf.get(entry)!,
      method: entry.method,
      path: entry.path,
      id: entry.operationId,
      docs: docsOf(entry.node),
      parameters: parts.parameters,
      body: parts.body,
      responses: parts.responses,
      security,
      server: serverOf(sliced.servers?.[0]),
      paging: paging.of(entry.node["x-ms-pageable"], parts),
    };
  };

  const operations = slice.operations.map(operationOf);
  const events = slice.events.map(operationOf);
  const usage = withFileDefinitions(shapes.definitions(), operations, events);
  const security = securityOf(document.security ?? []);
  const namesSchemes = (alternatives: Security): boolean => alternatives.some((schemes) => schemes.length > 0);
  return {
    title: document.info.title,
    version: document.info.version,
    server: serverOf(document.servers?.[0]),
    securitySchemes,
    security,
    needsAuth: namesSchemes(security) || operations.some((operation) => namesSchemes(operation.security)),
    clientHeaders: clientHeadersOf(operations, settings.clientHeaders, warn),
    ...usage,
    directional: directionalDefinitions(usage.definitions),
    outline,
  };
}

function isPresent(parameter: Parameter | undefined): parameter is Parameter {
  return parameter !== undefined;
}

function inlineSchemasOf(operations: readonly SlicedOperation[]): Set<openapi.Schema> {
  const schemas = new Set<openapi.Schema>();
  const add = (schema: openapi.Schema | undefined): void => {
    if (schema && !isFlat(schema)) schemas.add(schema);
  };
  const addContent = (content: Record<string, openapi.MediaType> | undefined): void => {
    for (const name in content) {
      add(content[name]!.schema);
      add(content[name]!.itemSchema);
    }
  };
  for (const { parameters, requestBody, responses } of operations) {
    for (const parameter of parameters) {
      add(parameter.schema);
      addContent(parameter.content);
    }
    for (const response of responses.values()) addContent(response.content);
    addContent(requestBody?.content);
  }
  return schemas;
}

function securityOf(requirements: readonly openapi.SecurityRequirement[]): Security {
  return requirements.map((requirement) => Object.keys(requirement));
}

function securitySchemeOf(name: string, scheme: openapi.SecurityScheme): SecurityScheme {
  const place = scheme.in;
  const isKey = scheme.type === "apiKey" && (place === "query" || place === "header" || place === "cookie");
  return { name, key: isKey && scheme.name ? { in: place, name: scheme.name } : undefined };
}

function serverOf(server: openapi.Server | undefined): Server | undefined {
  if (!server) return undefined;
  const declared = new Map(Object.entries(server.variables ?? {}));
  const names = new Set(Array.from(server.url.matchAll(/\{([^{}]+)\}/g), ([, name]) => name!));
  const variables = [...names].map((name) => {
    const variable = declared.get(name);
    return { name, default: variable?.default, values: variable?.enum ?? [], docs: variable && docsOf(variable) };
  });
  return { url: server.url, variables };
}

function clientHeadersOf(operations: readonly Operation[], names: readonly string[], warn: Warn): Parameter[] {
  const moved = names.length > 0 ? operations.flatMap(({ parameters }) => parameters.filter((p) => p.fromClient)) : [];
  return [...new Set(names.map((name) => name.toLowerCase()))].flatMap((name) => {
    const uses = moved.filter((parameter) => parameter.name.toLowerCase() === name);
    if (uses.length === 0) {
      warn({
        code: "unknown-client-header",
        message: `No selected operation takes the header "${name}"`,
        hint: "Check the spelling of --client-header; a client's headers may hold undeclared ones without it",
      });
    }
    return uses.find((parameter) => parameter.required && parameter.fill === undefined) ?? uses[0] ?? [];
  });
}
