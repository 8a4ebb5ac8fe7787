import { type Base, toBaseUrl } from "./base_url.ts";
import { createBuilder, createPrototype } from "./builder.ts";
import { createTransport } from "./credentials.ts";
import type { Feature } from "./feature.ts";
import type { Api } from "./operation.ts";
import type { ClientOptions } from "./options.ts";
import type { RouteTable } from "./table.ts";
import { memoize } from "./values.ts";

/** The newest layout of a route table that this runtime reads. */
const FORMAT = 1;

const rootOf = memoize((table: RouteTable) => createPrototype(table.paths, 0));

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
    throw new TypeError("@apigen/runtime is too old for this client: upgrade it");
  }
  const features: Feature = Object.assign({}, ...table.features ?? []);
  const transport = createTransport(options, features.keyGuards?.(table));
  const api: Api = {
    ...transport,
    table,
    features,
    codecs: [...table.codecs ?? [], options.codecs ?? {}].flatMap(Object.entries),
    locate: (features.locate ?? locate)(table, transport.options),
  };
  return createBuilder(rootOf(table), api, []) as Client;
}

function locate(table: RouteTable, options: ClientOptions): () => Base {
  const base = toBaseUrl(options.baseUrl ?? table.server?.url);
  return () => base;
}
