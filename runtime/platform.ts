/** Where the platforms' `fetch` functions differ. */
import { canResend, type Message } from "./exchange.ts";

export const isDeno: boolean = "Deno" in globalThis;
let isBrowser: boolean | undefined;

/** Adjusts a message's settings to the platform. */
export function adapt(settings: RequestInit, message: Message): void {
  // A browser hides a redirect's target from scripts, just as it bars them from setting a cookie. So it follows them.
  isBrowser ??= !new Request("http://localhost", { headers: { cookie: "a" } }).headers.has("cookie");
  if (isBrowser) return;
  // When a used connection breaks, Deno sends the request again, even a POST, unless its body is a Blob or a stream.
  if (isDeno && message.body && canResend(message)) settings.body = new Blob([message.body as Blob]);
  // In every other mode, Node keeps a copy of the whole upload in memory.
  settings.redirect ??= canResend(message) || isDeno || !("process" in globalThis) ? "manual" : "error";
}

/** The URL of the page, in a browser. */
export function pageUrl(): string | undefined {
  return (globalThis as { location?: { href: string } }).location?.href;
}
