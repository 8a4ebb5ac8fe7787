/** The inner stages of the pipeline: auth, middleware and `fetch`. */
import type { AuthContext, AuthTools } from "./auth_provider.ts";
import { mayAuthenticate, rememberKeys, screen, withoutKeys } from "./credentials.ts";
import { type Attempt, canResend, discard, type Exchange, type Message, networkFailure, toNative } from "./exchange.ts";
import { redirectMode } from "./platform.ts";

/** Sends a message with the credentials that its host may have, and once more if a challenge yields new ones. */
export async function send(exchange: Exchange, attempt: Attempt, unscreened: Message): Promise<Response> {
  const { transport, home } = exchange;
  const message = screen(exchange, unscreened);
  const providers = exchange.providers.filter((provider) => mayAuthenticate(provider, message.url, home));
  const init = { signal: attempt.signal, redirect: redirectMode(message), window: null };
  attempt.progress.withheld = providers.length < exchange.providers.length;

  async function authenticate(context: AuthContext, refused?: Request): Promise<Request> {
    const move: AuthTools["move"] = (request, url) => toNative({ ...message, url, headers: headersOf(request) }, init);
    const tools = { fetch: transport.options.fetch, refused, move };
    let request = toNative(message, init);
    for (const provider of providers) request = await provider.authenticate(request, context, tools);
    const callersOwn = message.headers.get("authorization");
    if (callersOwn) request.headers.set("authorization", callersOwn);
    rememberKeys(transport, request.url);
    return request;
  }

  const first = await authenticate({});
  // Taken now, as middleware may change the request.
  const credentials = providers.length && canResend(message) ? fingerprint(first) : undefined;
  const response = await throughMiddleware(exchange, attempt, message, first);
  const challenge = response.status === 401 && response.headers.get("www-authenticate");
  if (!challenge || !credentials) return response;

  const second = await authenticate({ challenge, claims: claimsOf(challenge) }, first);
  if (fingerprint(second) === credentials) return response;
  discard(response);
  return throughMiddleware(exchange, attempt, message, second);
}

export function headersOf(request: Request): Map<string, string> {
  const headers = new Map<string, string>();
  request.headers.forEach((value, name) => headers.set(name, value));
  return headers;
}

function fingerprint(request: Request): string {
  return [request.url, ...headersOf(request)].join("\n");
}

/** Microsoft Entra's `claims`: JSON, which is in Base64 unless the service is an old one. */
function claimsOf(challenge: string): string | undefined {
  const [, quoted, token] = /[\s,]claims\s*=\s*(?:"((?:\\.|[^"\\])*)"|([^\s,]+))/i.exec(challenge) ?? [];
  const claims = quoted?.replace(/\\(.)/g, "$1") ?? token;
  try {
    const bytes = claims && atob(claims.replaceAll("-", "+").replaceAll("_", "/"));
    return bytes && new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
  } catch {
    return claims;
  }
}

function throughMiddleware(exchange: Exchange, attempt: Attempt, message: Message, first: Request): Promise<Response> {
  const { transport, operationId, path } = exchange;
  const { signal } = attempt;
  const { middleware = [], fetch = globalThis.fetch } = transport.options;
  const chain = [...middleware, ...exchange.options.middleware ?? []];
  const resendCount = attempt.progress.requestsSent++;
  const safeUrl = withoutKeys(transport, message.url).href;
  const context = { operationId, path, attempt: attempt.number, resendCount, safeUrl };

  async function dispatch(index: number, request: Request): Promise<Response> {
    const stage = chain[index];
    if (stage) return stage(request, (changed) => dispatch(index + 1, changed), context);
    try {
      signal.throwIfAborted();
      return await fetch(request);
    } catch (cause) {
      throw networkFailure(message, signal, cause);
    }
  }
  return dispatch(0, first);
}
