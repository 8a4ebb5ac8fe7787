import { resolveBase } from "./base_url.ts";
import { createBuilder, createPrototype } from "./builder.ts";
import { createTransport } from "./credentials.ts";
import type { Api } from "./operation.ts";
import type { ClientOptions } from "./options.ts";
import type { RouteTable } from "./table.ts";

/** The newest layout of a route table that this runtime reads. */
const FORMAT = 1;

const roots = new WeakMap<RouteTable, object>();

/**
 * Makes the client that a route table describes. Generated code calls this.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import type { Call } from "@apigen/runtime";
 *
 * const responses = [{ status: "200", content: [{ type: "application/json" }] }];
 * const table = { format: 1, paths: [{ path: "/time", builder: "time", routes: [{ method: "GET", responses }] }] };
 * const api = createClient<{ time: { get(): Call<number> } }>(table, {
 *   baseUrl: "https://api.example",
 *   fetch: () => Response.json(12),
 * });
 * assert.equal(await api.time.get(), 12);
 * ```
 */
export function createClient<Client>(table: RouteTable, options: ClientOptions = {}): Client {
  if (table.format > FORMAT) {
    throw new Error(
      `This client's route table has format ${table.format}, but its runtime is too old and reads only format ${FORMAT}: upgrade @apigen/runtime`,
    );
  }
  const api: Api = {
    ...createTransport({ ...options }, table.apiKeys),
    table,
    features: Object.assign({}, ...table.features ?? []),
    codecs: [...table.codecs ?? [], options.codecs ?? {}],
    base: baseOf(table, options),
  };
  if (!roots.has(table)) roots.set(table, createPrototype(table.paths, 0));
  return createBuilder(roots.get(table) as object, { api, values: [] }) as Client;
}

function baseOf(table: RouteTable, options: ClientOptions): URL | undefined {
  try {
    return resolveBase(options, table.server);
  } catch (error) {
    // Operations with a server of their own can do without. The others report it when they are called.
    if (!options.baseUrl && table.paths.some(({ routes }) => routes.some((route) => route.server))) return undefined;
    throw error;
  }
}
