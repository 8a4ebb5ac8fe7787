import type { ClientOptions } from "./options.ts";
import { pageUrl } from "./platform.ts";
import type { Server } from "./table.ts";
import { own } from "./values.ts";

/** The client's `baseUrl`, or else the server's URL with its variables filled in. A relative one starts at `from`. */
export function resolveBase(options: ClientOptions, server: Server | undefined, from = pageUrl()): URL {
  const text = String(options.baseUrl ?? server?.url ?? "").replace(/\{([^{}]*)\}/g, (_, name: string) => {
    const value = own(options.serverVariables, name) ?? own(server?.variables, name);
    if (value === undefined) throw new TypeError(`Missing "${name}" in "serverVariables"`);
    return String(value);
  });
  const url = URL.canParse(text, from) ? new URL(text, from) : undefined;
  if (!url?.host || url.username || url.password) {
    throw new TypeError('"baseUrl" must be an absolute URL, without a user name or password');
  }
  return url;
}

/** Resolves a URL that the caller gave. The base counts as a folder, with or without its final slash. */
export function resolveUrl(url: string, base: URL | undefined): URL {
  return new URL(url, base ? base.href.replace(/\/?([?#].*)?$/, "/") : pageUrl());
}
