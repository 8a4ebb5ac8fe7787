/**
 * Calls every operation of a generated client through an injected `fetch`. What each request should be is worked out
 * here from the description, without the model or the route table; the emitter only tells which members lead to it.
 */
import { pathToFileURL } from "node:url";
import type { MediaType } from "../../src/description/openapi.ts";
import { type Builder, builderTree } from "../../src/emit/typescript/builder_tree.ts";
import { buildApi } from "../../src/model/build.ts";
import type { Operation, Slice } from "../../src/slice/types.ts";
import { sampleOf } from "./samples.ts";

type Members = Record<string, (...args: unknown[]) => unknown>;

const BASE_URL = "http://127.0.0.1/base";
const IGNORED_HEADERS = /^(accept|content-type|authorization|content-length|host)$/i;

/** The Fetch Standard forbids TRACE, so no client can send it. */
export function callableOperations(slice: Slice): Operation[] {
  return slice.operations.filter(({ entry }) => entry.method !== "TRACE");
}

/** Gives what went wrong, for each operation that didn't send what its description says. */
export async function exercise(slice: Slice, indexFile: string): Promise<string[]> {
  const { createApiClient } = await import(pathToFileURL(indexFile).href);
  let sent: Request | undefined;
  const fetch = (request: Request): Response => {
    sent = request;
    return new Response(null, { status: 204 });
  };
  const client = createApiClient({ baseUrl: BASE_URL, fetch });
  const api = buildApi(slice, { structuredMimeTypes: [], clientHeaders: [] }, () => {});
  const places = placesOf(builderTree(api), []);
  const problems: string[] = [];
  for (const operation of callableOperations(slice)) {
    const name = `${operation.entry.method} ${operation.entry.path}`;
    sent = undefined;
    try {
      const values = await call(client, places.get(name)!, operation, slice);
      problems.push(...faultsOf(sent!, operation, values).map((fault) => `${fault}: ${name}`));
    } catch (error) {
      problems.push(`threw ${error}: ${name}`);
    }
  }
  return problems;
}

interface Place {
  readonly chain: readonly Builder[];
  readonly member: string;
}

function placesOf(builder: Builder, chain: readonly Builder[], places = new Map<string, Place>()): Map<string, Place> {
  for (const { member, operation } of builder.methods) {
    places.set(`${operation.method} ${operation.path}`, { chain, member });
  }
  for (const child of builder.children) placesOf(child, [...chain, child], places);
  return places;
}

/** Gives the value of each parameter that was passed, by location and name. */
async function call(client: Members, place: Place, operation: Operation, slice: Slice): Promise<Map<string, unknown>> {
  const values = new Map<string, unknown>();
  const groups: Record<string, Record<string, unknown>> = { query: {}, header: {}, cookie: {} };
  operation.parameters.forEach((parameter, index) => {
    if (!parameter.required && parameter.in !== "path") return;
    if (parameter.in === "header" && IGNORED_HEADERS.test(parameter.name)) return;
    const schema = parameter.schema ?? Object.values(parameter.content ?? {})[0]?.schema;
    const value = sampleOf(schema, slice, parameter.in === "header" ? `v${index}` : `v ${index}&é`);
    // An empty object has no text, and a path needs some.
    values.set(
      `${parameter.in} ${parameter.name}`,
      parameter.in === "path" && JSON.stringify(value) === "{}" ? { k: 1 } : value,
    );
    if (groups[parameter.in]) groups[parameter.in]![parameter.name] = value;
  });
  let builder = client;
  for (const { member, parameters } of place.chain) {
    const next = parameters.length > 0
      ? builder[member]!(...parameters.map((name) => values.get(`path ${name}`)))
      : builder[member];
    builder = next as Members;
  }
  const options = { query: groups.query, headers: groups.header, cookies: groups.cookie };
  const [mediaType, media] = Object.entries(contentOf(operation))[0] ?? [];
  const isStructured = /json|form/i.test(Object.keys(contentOf(operation)).join());
  const body = mediaType === undefined ? undefined : isStructured ? sampleOf(media?.schema, slice, "text") : "text";
  const bodies = body === undefined ? [body] : [body, { field: "text" }, new Uint8Array(1)];
  // Which declared media type the client prefers is its own choice, so the body is offered in each form.
  for (const [index, offered] of bodies.entries()) {
    const isBodyFirst = /^(POST|PUT|PATCH|QUERY)$/.test(operation.entry.method);
    try {
      await builder[place.member]!(...isBodyFirst ? [offered, options] : [{ ...options, body: offered }]);
      break;
    } catch (error) {
      if (index === bodies.length - 1) throw error;
    }
  }
  return values;
}

function faultsOf(request: Request, operation: Operation, values: ReadonlyMap<string, unknown>): string[] {
  const faults: string[] = [];
  const url = new URL(request.url);
  const [path = "", fixedQuery = ""] = operation.entry.path.split("#")[0]!.split("?");
  if (request.method !== operation.entry.method) faults.push(`sent ${request.method}`);

  const pattern = `/base/${path.replace(/^\//, "")}`.split(/\{([^{}]+)\}/).map((piece, index) => {
    const value = values.get(`path ${piece}`);
    const parameter = operation.parameters.find((one) => one.in === "path" && one.name === piece);
    const isPlain = typeof value !== "object" && (parameter?.style ?? "simple") === "simple" && !parameter?.content;
    return index % 2 === 0 ? literal(decoded(piece)) : isPlain ? literal(String(value)) : ".+";
  });
  if (!new RegExp(`^${pattern.join("")}$`).test(decoded(url.pathname))) faults.push(`sent the path ${url.pathname}`);

  const fixed = new URLSearchParams(fixedQuery);
  for (const name of fixed.keys()) {
    const sentName = name.replace(/\{([^{}]+)\}/g, (_, placeholder) => String(values.get(`path ${placeholder}`)));
    if (!url.searchParams.has(sentName)) faults.push(`left out the fixed query ${name}`);
  }
  for (const parameter of operation.parameters) {
    const value = values.get(`${parameter.in} ${parameter.name}`);
    if (value === undefined || typeof value === "object" || parameter.content || fixed.has(parameter.name)) continue;
    if (parameter.in !== "query" && parameter.in !== "header" || parameter.allowReserved) continue;
    const got = parameter.in === "query" ? url.searchParams.get(parameter.name) : request.headers.get(parameter.name);
    if (got !== String(value)) faults.push(`sent ${parameter.in} ${parameter.name} as ${got}`);
  }

  const declared = Object.keys(contentOf(operation));
  const contentType = request.headers.get("content-type");
  const isDeclared = declared.some((range) => {
    return new RegExp(`^${essence(range).split("*").map(literal).join(".*")}$`).test(essence(contentType ?? ""));
  });
  if (declared.length > 0 ? !isDeclared : contentType) faults.push(`sent the media type ${contentType}`);
  return faults;
}

/** `fetch` refuses a body with GET or HEAD. */
function contentOf({ entry, requestBody }: Operation): Record<string, MediaType> {
  return entry.method === "GET" || entry.method === "HEAD" ? {} : requestBody?.content ?? {};
}

function essence(mediaType: string): string {
  return mediaType.split(";")[0]!.trim().toLowerCase();
}

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

function decoded(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (run) => new URLSearchParams(`a=${run}`).get("a")!);
}
