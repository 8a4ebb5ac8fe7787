/** A location is a path, an HTTP(S) URL, or `-` for standard input. */
import { fileURLToPath } from "node:url";
import { failure } from "../diagnostics/diagnostic.ts";
import { absolutePath } from "../paths.ts";

export const STDIN = "-";

export function isUrl(location: string): boolean {
  return /^https?:\/\//i.test(location);
}

export function hasScheme(location: string): boolean {
  return /^[a-z][a-z0-9+.-]+:\/\//i.test(location);
}

/** The one spelling of a location: an absolute path, or a URL without credentials and fragment. */
export function absoluteLocation(location: string, cwd: string = "."): string {
  if (location === STDIN) return location;
  if (!hasScheme(location)) return absolutePath(cwd, location);
  try {
    return locationOf(new URL(location));
  } catch (cause) {
    throw failure({
      code: "invalid-location",
      message: `Cannot read "${location.replace(/\/\/[^/]*@/, "//")}": it is neither a path nor a valid HTTP(S) URL`,
      hint: "Give a file's path, an http:// or https:// URL, or - for standard input.",
    }, cause);
  }
}

/** Throws unless the URL is one of HTTP, HTTPS or a local file. */
export function locationOf(url: URL): string {
  if (!isUrl(url.href)) return fileURLToPath(url);
  return url.origin + url.pathname + url.search;
}
