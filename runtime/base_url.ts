import { originOf } from "./credentials.ts";
import { pageUrl } from "./platform.ts";

/** A base URL, in the parts that a call's URL is made from. */
export interface Base {
  readonly origin: string;
  /** The origin and the path, without a final slash. */
  readonly folder: string;
  readonly query: string;
}

/** Checks a base URL. A relative one starts at `from`. */
export function toBaseUrl(text: string | URL = "", from = pageUrl()): Base {
  const url = parseUrl(String(text), from);
  if (!url?.host) throw new TypeError('"baseUrl" must be an absolute URL, without credentials');
  const origin = originOf(url);
  return { origin, folder: origin + url.pathname.replace(/\/*$/, ""), query: url.search.slice(1) };
}

/** Gives `undefined` for what `fetch` would refuse, with an error that quotes the password. */
export function parseUrl(text: string, from: string | undefined): URL | undefined {
  const url = URL.canParse(text, from) ? new URL(text, from) : undefined;
  return url?.username || url?.password ? undefined : url;
}

/** Resolves a URL that the caller gave. The base counts as a folder, with or without its final slash. */
export function resolveUrl(text: string, base: Base | undefined): URL {
  const url = parseUrl(text, base ? `${base.folder}/` : pageUrl());
  if (!url) throw new TypeError("Expected a URL without credentials, and absolute if there is no base");
  return url;
}
