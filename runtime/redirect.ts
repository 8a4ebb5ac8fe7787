/** Redirects, as in RFC 9110 section 15.4. */
import { parseUrl } from "./base_url.ts";
import { originOf, withoutCredentials } from "./credentials.ts";
import { type Attempt, canResend, discard, type Exchange, type Message } from "./exchange.ts";
import { send } from "./send.ts";

const MAX_REDIRECTS = 5;

/** Gives the final response, or the redirect that couldn't be followed. */
export async function follow(exchange: Exchange, attempt: Attempt): Promise<Response> {
  let { message } = attempt.progress;
  for (let redirects = 0;; redirects++) {
    const response = await send(exchange, attempt, message);
    let next = redirects < MAX_REDIRECTS && redirected(message, response);
    if (!next) return response;
    discard(response);
    if (originOf(next.url) !== originOf(message.url)) next = withoutCredentials(exchange.transport, next);
    // The server has acted on the first request, so a retry must repeat only the GET that fetches its outcome.
    if (next.method !== message.method) attempt.progress.message = next;
    message = next;
  }
}

function redirected(message: Message, response: Response): Message | undefined {
  const { status } = response;
  if (![301, 302, 303, 307, 308].includes(status) || message.init?.redirect) return undefined;
  const url = linkTarget(response.headers.get("location"), message.url);
  if (!url) return undefined;
  const becomesGet = status === 303 ? message.method !== "HEAD" : status < 303 && message.method === "POST";
  if (!becomesGet) return canResend(message) ? { ...message, url } : undefined;
  const headers = new Map([...message.headers].filter(([name]) => !/^(content-|digest$|last-modified$)/.test(name)));
  return { ...message, method: "GET", url, headers, body: undefined };
}

/** Resolves a link that a server gave, if it is fit to follow. Deno's `fetch` would also read a `file:` URL. */
export function linkTarget(link: string | null, from: URL): URL | undefined {
  const url = link ? parseUrl(link, from.href) : undefined;
  return url && ["http:", "https:", from.protocol].includes(url.protocol) ? url : undefined;
}
