/** Where the platforms' `fetch` functions differ. */
import { canResend, type Message } from "./exchange.ts";

let isBrowser: boolean | undefined;

/** The `redirect` setting for a request. Only `manual` lets the runtime follow redirects itself. */
export function redirectMode(message: Message): "manual" | "follow" | "error" {
  // A browser hides a redirect's target from scripts, just as it bars them from setting a cookie.
  isBrowser ??= !new Request("http://localhost", { headers: { cookie: "a" } }).headers.has("cookie");
  if (isBrowser) return "follow";
  // In every other mode, Node keeps a copy of the whole upload in memory.
  const isNode = "process" in globalThis && !("Deno" in globalThis || "Bun" in globalThis);
  return isNode && !canResend(message) ? "error" : "manual";
}

/** The URL of the page, in a browser. */
export function pageUrl(): string | undefined {
  return (globalThis as { location?: { href: string } }).location?.href;
}
