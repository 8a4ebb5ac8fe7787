/** The built-in auth providers, but for `clientCredentials`. */
import { guardKey } from "./api_keys.ts";
import type { AuthContext, AuthProvider, AuthTools, BuiltInProvider, HostOptions } from "./auth_provider.ts";
import { percentEncode } from "./text.ts";

/** A provider's last argument: its options, or just its allowed hosts. */
export type Hosts = HostOptions | readonly string[];

/** What a token function is told. `challenge` and `claims` are set when it is asked again after a 401. */
export interface TokenContext extends AuthContext {
  /** The request's URL. */
  readonly url: string;
}

/** A secret, or a function that gives one for each request. `undefined` sends none. */
export type Token = string | ((context: TokenContext) => string | undefined | Promise<string | undefined>);

/** The options of `apiKey`. */
export interface ApiKeyOptions extends HostOptions {
  /** The name of the header, query parameter or cookie. */
  readonly name: string;
  /** The key. */
  readonly value: Token;
  /** Where it travels. Default: `"header"`. */
  readonly in?: "header" | "query" | "cookie" | undefined;
}

/**
 * The part of `TokenCredential` from `@azure/core-auth` that is used.
 *
 * @ignore
 */
export interface AzureCredential {
  /** Gives an access token, from the credential's own cache if it can. */
  getToken(
    scopes: string | string[],
    options?: { claims?: string; enableCae?: boolean; abortSignal?: AbortSignal },
  ): Promise<{ token: string } | null>;
}

function createProvider(hosts: Hosts, authenticate: AuthProvider["authenticate"]): BuiltInProvider {
  const { allowedHosts, allowInsecure }: HostOptions = Array.isArray(hosts) ? { allowedHosts: hosts } : hosts as object;
  return { allowedHosts, allowInsecure, authenticate, takesDrafts: authenticate };
}

/** A provider that sets `Authorization`, unless the caller did. */
export function authorization(
  scheme: string,
  hosts: Hosts,
  obtain: (request: Request, context: AuthContext, tools?: AuthTools) => ReturnType<Exclude<Token, string>>,
): AuthProvider {
  return createProvider(hosts, (request, context, tools) => {
    function sign(secret: string | false | undefined): Request {
      if (secret) setSecret(request, "authorization", `${scheme} ${secret}`);
      return request;
    }
    const secret = !request.headers.has("authorization") && obtain(request, context, tools);
    return typeof secret === "object" ? Promise.resolve(secret).then(sign) : sign(secret);
  });
}

function setSecret(request: Request, name: string, value: string): void {
  const text = value.trim();
  // The platform's error would quote the secret.
  if (/[^\t -\xff]/.test(text)) throw new TypeError(`The credential for "${name}" is not a valid header value`);
  request.headers.set(name, text);
}

/** An unset environment variable should fail here, and not as a 401. */
function tokenSource(token: Token): (request: Request, context: AuthContext) => ReturnType<Exclude<Token, string>> {
  if (typeof token === "function") return (request, context) => token({ url: new URL(request.url).href, ...context });
  if (typeof token !== "string") throw new TypeError(`Expected a token or a function, but got ${typeof token}`);
  return () => token;
}

/**
 * Sends no credentials, to an API that declares security.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { sentWith } from "./testing/example_client.ts";
 *
 * assert.equal((await sentWith(anonymous())).headers.get("authorization"), null);
 * ```
 */
export function anonymous(hosts: Hosts = {}): AuthProvider {
  return { ...createProvider(hosts, (request) => request), allowInsecure: true };
}

/**
 * Sends `Authorization: Bearer`. A function is called for each request, and once more after a 401 with a challenge.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { sentWith } from "./testing/example_client.ts";
 *
 * assert.equal((await sentWith(bearer(() => "token"))).headers.get("authorization"), "Bearer token");
 * ```
 */
export function bearer(token: Token, hosts: Hosts = {}): AuthProvider {
  return authorization("Bearer", hosts, tokenSource(token));
}

/**
 * Sends `Authorization: Basic`, in UTF-8 (RFC 7617).
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { sentWith } from "./testing/example_client.ts";
 *
 * assert.equal((await sentWith(basic("test", "123£"))).headers.get("authorization"), "Basic dGVzdDoxMjPCow==");
 * ```
 */
export function basic(user: string, password: string, hosts: Hosts = {}): AuthProvider {
  if (typeof user !== "string" || typeof password !== "string" || user.includes(":")) {
    throw new TypeError("Basic auth needs a user name without a colon, and a password");
  }
  const secret = toBase64(`${user}:${password}`);
  return authorization("Basic", hosts, () => secret);
}

export function toBase64(text: string): string {
  return btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(""));
}

/**
 * Sends a key in a header, a query parameter or a cookie. A request that already has one keeps it.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { sentWith } from "./testing/example_client.ts";
 *
 * const request = await sentWith(apiKey({ name: "key", value: "secret", in: "query" }));
 * assert.equal(request.url, "https://api.example/pets?key=secret");
 * ```
 */
export function apiKey(options: ApiKeyOptions, hosts: Hosts = options): AuthProvider {
  const { name, in: place = "header" } = options;
  if (!name || !["header", "query", "cookie"].includes(place)) {
    throw new TypeError('An API key needs a "name", and an "in" of "header", "query" or "cookie"');
  }
  const obtain = tokenSource(options.value);
  const provider = createProvider(hosts, async (request, context, tools) => {
    const key = await obtain(request, context);
    if (!key) return request;
    if (place === "query") {
      const url = new URL(request.url);
      if (url.searchParams.has(name)) return request;
      url.search += `${url.search && "&"}${percentEncode(name)}=${percentEncode(key)}`;
      return new Request(url.href, tools ? { ...tools.settings, headers: request.headers } : request);
    }
    if (place === "cookie") {
      const jar = request.headers.get("cookie")?.split(/;\s*/) ?? [];
      if (!jar.some((cookie) => cookie.startsWith(`${name}=`))) jar.push(`${name}=${key.replaceAll(";", "%3B")}`);
      setSecret(request, "cookie", jar.join("; "));
    } else if (!request.headers.has(name.toLowerCase())) {
      setSecret(request, name.toLowerCase(), key);
    }
    return request;
  });
  return Object.assign(provider, { keyGuard: guardKey({ in: place, name }) });
}

/**
 * Sends tokens from a credential of `@azure/identity`, and answers claims challenges with it.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { sentWith } from "./testing/example_client.ts";
 *
 * const credential = { getToken: () => Promise.resolve({ token: "token", expiresOnTimestamp: Infinity }) };
 * const request = await sentWith(azureIdentity(credential, ["https://graph.microsoft.com/.default"]));
 * assert.equal(request.headers.get("authorization"), "Bearer token");
 * ```
 */
export function azureIdentity(
  credential: AzureCredential,
  scopes: string | readonly string[],
  hosts: Hosts = {},
): AuthProvider {
  return authorization("Bearer", hosts, async (request, { claims }) => {
    // Without enableCae, Entra issues tokens for which services never send a claims challenge.
    const options = { enableCae: true, abortSignal: request.signal, ...claims ? { claims } : {} };
    return (await credential.getToken(typeof scopes === "string" ? [scopes] : [...scopes], options))?.token;
  });
}
