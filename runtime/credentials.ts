/** Which credentials a request gets, and where they may go. */
import type { Auth, AuthProvider, HostOptions, KeyPlace } from "./auth_provider.ts";
import type { Exchange, Message, Transport } from "./exchange.ts";
import type { ClientOptions } from "./options.ts";
import type { Security } from "./table.ts";
import { own } from "./values.ts";

const REMEMBERED_KEYS = 1000;

function isProvider(auth: Auth | undefined): auth is AuthProvider {
  return typeof auth?.authenticate === "function";
}

export function createTransport(options: ClientOptions, declaredKeys: readonly KeyPlace[] = []): Transport {
  const { auth = {} } = options;
  const providers = isProvider(auth) ? [auth] : Object.values(auth).filter((provider) => provider !== undefined);
  if (typeof auth !== "object" || !providers.every(isProvider)) {
    throw new TypeError('"auth" must be a provider, such as bearer(token), or a map of them');
  }
  const keys = [...declaredKeys, ...providers.flatMap((provider) => provider.key ?? [])];
  return { options, providers, keys, sentKeys: new Set() };
}

/** The providers of the first alternative that has all of its own. Credentials are preferred to none. */
export function chooseProviders({ options: { auth } }: Transport, security: Security = []): readonly AuthProvider[] {
  if (isProvider(auth)) return [auth];
  for (const schemes of security) {
    const providers = schemes.map((scheme) => own(auth, scheme));
    if (providers.length && providers.every(isProvider)) return providers;
  }
  return [];
}

/** Unlike `URL.origin`, this tells apart the hosts of an application's own scheme. */
export function originOf(url: URL): string {
  return `${url.protocol}//${url.host}`;
}

function allows({ allowedHosts }: HostOptions, url: URL, home: string | undefined): boolean {
  const origins = allowedHosts?.map((host) => originOf(new URL(host.includes("://") ? host : `https://${host}`)));
  return (origins ?? [home]).includes(originOf(url));
}

/** True unless the URL is plain HTTP beyond loopback. */
export function isSecure(url: URL): boolean {
  return url.protocol !== "http:" || /^(localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname);
}

export function mayAuthenticate(provider: AuthProvider, url: URL, home: string | undefined): boolean {
  return allows(provider, url, home) && (provider.allowInsecure || isSecure(url));
}

/** The message as its host may see it: one that isn't allowed gets no credentials and none of the client's headers. */
export function screen({ transport, home, clientHeaders, message: first }: Exchange, message: Message): Message {
  const hosts = transport.providers.length ? transport.providers : [{}];
  // Only createFetch can be without a home. What its caller wrote is then meant for the URL that the caller gave.
  if (hosts.some((options) => allows(options, message.url, home ?? originOf(first.url)))) return message;
  return withoutCredentials(transport, message, clientHeaders);
}

export function withoutCredentials(transport: Transport, message: Message, more: readonly string[] = []): Message {
  const keyHeaders = transport.keys.filter((key) => key.in === "header").map((key) => key.name.toLowerCase());
  const headers = new Map(message.headers);
  for (const name of ["authorization", "proxy-authorization", "cookie", ...keyHeaders, ...more]) headers.delete(name);
  // Another host's signed URL may have a parameter of the same name, so the value decides.
  const url = withoutKeys(transport, message.url, (value) => transport.sentKeys.has(value));
  return { ...message, headers, url };
}

function keysIn({ keys }: Transport, query: string): string[] {
  return keys.flatMap((key) => key.in === "query" ? new URLSearchParams(query).getAll(key.name) : []);
}

/** The URL less its API keys. The rest of its query keeps its spelling. */
export function withoutKeys(transport: Transport, url: URL, isKey: (value: string) => boolean = () => true): URL {
  if (!keysIn(transport, url.search).some(isKey)) return url;
  const copy = new URL(url);
  copy.search = url.search.slice(1).split("&").filter((pair) => !keysIn(transport, pair).some(isKey)).join("&");
  return copy;
}

export function rememberKeys(transport: Transport, url: string): void {
  const { sentKeys } = transport;
  for (const key of keysIn(transport, url.replace(/^[^?]*|#.*/g, ""))) sentKeys.add(key);
  for (const oldest of sentKeys) {
    if (sentKeys.size <= REMEMBERED_KEYS) break;
    sentKeys.delete(oldest);
  }
}
