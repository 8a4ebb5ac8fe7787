import { type Base, parseUrl, toBaseUrl } from "./base_url.ts";
import type { Feature } from "./feature.ts";
import type { ClientOptions } from "./options.ts";
import { pageUrl } from "./platform.ts";
import type { Route, RouteTable, Server } from "./table.ts";
import { own } from "./values.ts";

/** The feature that fills in server variables, and sends an operation to a server of its own. */
export const servers: Feature = { locate };

function locate(table: RouteTable, options: ClientOptions): (route: Route) => Base {
  let base: Base | undefined;
  try {
    base = toBaseUrl(expand(options, table.server));
  } catch (error) {
    // Operations with a server of their own can do without. The others report it when they are called.
    if (options.baseUrl || !table.paths.some(({ routes }) => routes.some((route) => route.server))) throw error;
  }
  const root = base && parseUrl(expand(options, table.server), pageUrl())?.href;
  return ({ server }) => server || !base ? toBaseUrl(expand(options, server ?? table.server), root) : base;
}

function expand({ baseUrl, serverVariables }: ClientOptions, server: Server | undefined): string {
  return String(baseUrl ?? server?.url ?? "").replace(/\{([^{}]*)\}/g, (_, name: string) => {
    const value = own(serverVariables, name) ?? own(server?.variables, name);
    if (value === undefined) throw new TypeError(`Missing "${name}" in "serverVariables"`);
    return String(value);
  });
}
