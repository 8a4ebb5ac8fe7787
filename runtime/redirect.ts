/** Redirects, as in RFC 9110 section 15.4. */
import { parseUrl } from "./base_url.ts";
import { originOf, withoutCredentials } from "./credentials.ts";
import { canResend, type Message, type Transport } from "./exchange.ts";

/** The request that follows a redirect, unless the response is none or can't be followed. */
export function redirected(transport: Transport, message: Message, response: Response): Message | undefined {
  const { status } = response;
  if (![301, 302, 303, 307, 308].includes(status) || message.init?.redirect) return undefined;
  const url = linkTarget(response.headers.get("location"), message.url);
  const becomesGet = status === 303 ? message.method !== "HEAD" : status < 303 && message.method === "POST";
  if (!url || !(becomesGet || canResend(message))) return undefined;
  let next: Message = { ...message, url: url.href, origin: originOf(url) };
  if (becomesGet) {
    const headers = new Map([...message.headers].filter(([name]) => !/^(content-|digest$|last-modified$)/.test(name)));
    next = { ...next, method: "GET", headers, body: undefined };
  }
  return next.origin === message.origin ? next : withoutCredentials(transport, next);
}

/** Resolves a link that a server gave, if it is fit to follow. Deno's `fetch` would also read a `file:` URL. */
export function linkTarget(link: string | null, from: string): URL | undefined {
  const url = link ? parseUrl(link, from) : undefined;
  return url && ["http:", "https:", new URL(from).protocol].includes(url.protocol) ? url : undefined;
}
