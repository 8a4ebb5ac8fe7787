/** The inner stages of the pipeline: auth, middleware and `fetch`. */
import type { AuthContext, BuiltInProvider } from "./auth_provider.ts";
import { mayAuthenticate, safeUrlOf, screen } from "./credentials.ts";
import {
  type Attempt,
  canResend,
  discard,
  type Exchange,
  type Message,
  networkFailure,
  settingsOf,
} from "./exchange.ts";
import { adapt } from "./platform.ts";

/** Sends a message with the credentials that its host may have, and once more if a challenge yields new ones. */
export async function send(
  exchange: Exchange,
  attempt: Attempt,
  unscreened: Message,
): Promise<Response> {
  const { transport, operationId, path, home } = exchange;
  const { signal, held } = attempt;
  const { middleware = [], fetch } = transport.options;
  const chain = [...middleware, ...exchange.options.middleware ?? []];
  const message = screen(exchange, unscreened);
  const { url, origin } = message;
  const providers = exchange.providers.filter((provider) => mayAuthenticate(provider, origin, home));
  attempt.withheld = providers.length < exchange.providers.length;
  const settings = settingsOf(message, signal);
  adapt(settings, message);
  // A Request is costly to make. Where no code of the caller's would see it, a draft will do.
  const isUnseen = !chain.length && !fetch && canResend(message) &&
    providers.every((provider: BuiltInProvider) => provider.takesDrafts === provider.authenticate);

  async function dispatch(request: Request, index: number, resendCount: number): Promise<Response> {
    held.push(request);
    const stage = chain[index];
    if (stage) {
      const context = {
        operationId,
        path,
        attempt: attempt.number,
        resendCount,
        safeUrl: safeUrlOf(transport, message),
      };
      return stage(request, (changed) => dispatch(changed, index + 1, resendCount), context);
    }
    try {
      signal.throwIfAborted();
      const response = await (fetch ?? globalThis.fetch)(request);
      held.push(response);
      return response;
    } catch (cause) {
      throw networkFailure(message, signal, cause);
    }
  }

  let context: AuthContext = {};
  let refused: Request | undefined;
  let response: Response | undefined;
  let credentials: string | false | undefined;
  for (;;) {
    let request = isUnseen ? { url, signal, headers: new Map(message.headers) } as never : new Request(url, settings);
    for (const provider of providers) {
      held.push(request);
      request = await provider.authenticate(request, context, { fetch, refused, settings });
    }
    const callersOwn = message.headers.get("authorization");
    if (callersOwn) request.headers.set("authorization", callersOwn);
    for (const guard of transport.keyGuards) guard.remember(request.url);

    if (response) {
      if (credentialsOf(request) === (credentials || credentialsOf(refused as Request))) return response;
      discard(response);
    }
    // Taken now, as middleware may change the request.
    credentials = !isUnseen && credentialsOf(request);
    if (request.headers instanceof Map) {
      // Whoever wraps the global fetch expects no Map.
      settings.headers = Object.fromEntries(request.headers);
      try {
        signal.throwIfAborted();
        response = await globalThis.fetch(url, settings);
        held.push(response);
      } catch (cause) {
        // A draft that makes no valid request is the caller's fault, not the network's. Then this throws.
        new Request(url, settings);
        throw networkFailure(message, signal, cause);
      }
    } else {
      response = await dispatch(request, 0, exchange.resendCount++);
    }
    const challenge = response.status === 401 && response.headers.get("www-authenticate");
    if (!challenge || refused || !canResend(message)) return response;
    refused = request;
    context = { challenge, claims: claimsOf(challenge) };
  }
}

/** Every place where a credential may be. */
function credentialsOf({ url, headers }: Request): string {
  return url + [...headers as unknown as Iterable<unknown>];
}

/** Microsoft Entra's `claims`: JSON, which is in Base64 unless the service is an old one. */
function claimsOf(challenge: string): string | undefined {
  // Quoted strings are skipped, since any of them may speak of claims.
  const value = /^("(\\.|[^"\\])*"|[^"])*?[\s,]claims\s*=\s*("(\\.|[^"\\])*"|[^\s,]+)/i.exec(challenge)?.[3];
  const claims = value?.replace(/^"|"$|\\(.)/g, "$1");
  try {
    const bytes = claims && atob(claims.replace(/-/g, "+").replace(/_/g, "/"));
    return bytes && new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
  } catch {
    return claims;
  }
}
