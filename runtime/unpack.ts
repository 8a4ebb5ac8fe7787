import type { PathEntry, RouteTable } from "./table.ts";

interface PackedRoute {
  parameters?: unknown;
  body?: unknown;
  responses?: readonly unknown[] | undefined;
}

interface Packed {
  shared?: Record<string, unknown>;
  paths: PathEntry[];
}

/**
 * Makes a route table of its code and its data. The data is JSON, which costs a type checker nothing and an engine
 * little. In a route, a string in place of `parameters`, `body` or a response names a member of `shared`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 *
 * const table = unpack({ format: 1 }, `{
 *   "shared": { "done": { "status": "204" } },
 *   "paths": [{ "path": "/", "builder": "", "routes": [{ "method": "GET", "responses": ["done"] }] }]
 * }`);
 * assert.deepEqual(table.paths[0]?.routes[0]?.responses, [{ status: "204" }]);
 * ```
 */
export function unpack(code: Pick<RouteTable, "format" | "features" | "codecs">, json: string): RouteTable {
  const data: Packed = JSON.parse(json);
  const resolve = (value: unknown): unknown => typeof value === "string" ? data.shared?.[value] : value;
  for (const route of data.paths.flatMap((entry) => entry.routes) as PackedRoute[]) {
    route.parameters = resolve(route.parameters);
    route.body = resolve(route.body);
    route.responses = route.responses?.map(resolve);
  }
  return { ...code, ...data };
}
