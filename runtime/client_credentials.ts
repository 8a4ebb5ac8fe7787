/** OAuth 2.0's client credentials grant, RFC 6749 section 4.4. */
import type { AuthProvider, HostOptions } from "./auth_provider.ts";
import { createTransport, isSecure, originOf } from "./credentials.ts";
import { type Message, networkFailure } from "./exchange.ts";
import type { Fetch } from "./options.ts";
import { transmit } from "./pipeline.ts";
import { authorization, type Hosts, toBase64 } from "./providers.ts";
import { percentEncode } from "./text.ts";
import { dig } from "./values.ts";

/** The options of `clientCredentials`. */
export interface ClientCredentialsOptions extends HostOptions {
  /** The token endpoint. */
  readonly tokenUrl: string | URL;
  /** The client's id. */
  readonly clientId: string;
  /** The client's secret. */
  readonly clientSecret: string;
  /** The scopes to ask for. */
  readonly scopes?: readonly string[] | undefined;
  /** Where the id and secret travel. Default: `"header"`, as Basic auth, which RFC 6749 has every server accept. */
  readonly sendIn?: "header" | "body" | undefined;
  /** More fields for the token request, such as `audience`. */
  readonly parameters?: { readonly [name: string]: string } | undefined;
  /** Sends the token request. Default: the client's `fetch`. */
  readonly fetch?: Fetch | undefined;
}

interface Grant {
  readonly token: string;
  readonly renewAt: number;
}

/** A token is renewed this long before it expires, or halfway through a shorter life. */
const MARGIN_MS = 30_000;

/**
 * Gets tokens with a client id and secret. A token is kept until shortly before it expires or until the API refuses it,
 * and calls that need a new one share a single request.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { sentWith } from "./testing/example_client.ts";
 *
 * const auth = clientCredentials({
 *   tokenUrl: "https://login.example/token",
 *   clientId: "id",
 *   clientSecret: "secret",
 *   scopes: ["pets.read"],
 *   fetch: () => Response.json({ access_token: "token", expires_in: 3600 }),
 * });
 * assert.equal((await sentWith(auth)).headers.get("authorization"), "Bearer token");
 * ```
 */
export function clientCredentials(options: ClientCredentialsOptions, hosts: Hosts = options): AuthProvider {
  for (const name of ["tokenUrl", "clientId", "clientSecret"] as const) {
    if (!options[name]) throw new TypeError(`clientCredentials needs "${name}"`);
  }
  let grant: Grant | undefined;
  let pending: Promise<Grant> | undefined;

  const provider = authorization("Bearer", hosts, async (_request, { challenge, claims }, tools) => {
    // Of many calls that are refused with the same token, only the first may drop the cached one.
    const refused = tools?.refused?.headers.get("authorization");
    if (challenge && (!refused || refused === `Bearer ${grant?.token}`)) grant = undefined;
    if (grant && Date.now() < grant.renewAt) return grant.token;

    const url = new URL(options.tokenUrl);
    if (!provider.allowInsecure && !isSecure(originOf(url))) {
      throw new TypeError(`Cannot send the client secret to ${url.origin} over plain HTTP without "allowInsecure"`);
    }
    pending ??= requestGrant(tokenRequest(url, options, claims), options.fetch ?? tools?.fetch)
      .then((granted) => grant = granted)
      .finally(() => pending = undefined);
    return (await pending).token;
  });
  return provider;
}

function tokenRequest(url: URL, options: ClientCredentialsOptions, claims: string | undefined): Message {
  const { clientId, clientSecret, scopes = [] } = options;
  const form = new URLSearchParams({ grant_type: "client_credentials", ...options.parameters });
  const headers = new Map([["content-type", "application/x-www-form-urlencoded"], ["accept", "application/json"]]);
  if (scopes.length) form.set("scope", [scopes].flat().join(" "));
  if (claims) form.set("claims", claims);
  if (options.sendIn === "body") {
    form.set("client_id", clientId);
    form.set("client_secret", clientSecret);
  } else {
    // Section 2.3.1 has both encoded before they are joined.
    headers.set("authorization", `Basic ${toBase64(`${percentEncode(clientId)}:${percentEncode(clientSecret)}`)}`);
  }
  // A redirect could carry the secret elsewhere.
  return {
    method: "POST",
    url: url.href,
    origin: originOf(url),
    headers,
    body: String(form),
    init: { redirect: "manual" },
  };
}

/** Several calls wait for this, so it heeds none of their signals. */
async function requestGrant(message: Message, fetch: Fetch | undefined): Promise<Grant> {
  const transport = createTransport({ fetch });
  const exchange = {
    transport,
    options: {},
    message,
    home: message.origin,
    providers: [],
    clientHeaders: [],
    resendCount: 0,
  };
  const { ok, status, text } = await transmit(exchange, async (response, { signal }) => ({
    ok: response.ok,
    status: response.status,
    text: await response.text().catch((cause) => Promise.reject(networkFailure(message, signal, cause))),
  }));

  const body = parseOrUndefined(text);
  const token = dig(body, "access_token");
  if (!ok || typeof token !== "string" || !token) {
    const details = [dig(body, "error"), dig(body, "error_description")].filter((detail) => typeof detail === "string");
    const endpoint = message.origin + new URL(message.url).pathname;
    throw new Error([`Cannot get a token: ${endpoint} gave ${status} and no access token`, ...details].join(": "));
  }
  const lifeMs = Number(dig(body, "expires_in") ?? NaN) * 1000;
  return { token, renewAt: Number.isNaN(lifeMs) ? Infinity : Date.now() + lifeMs - Math.min(MARGIN_MS, lifeMs / 2) };
}

function parseOrUndefined(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
