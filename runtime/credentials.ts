/** Which credentials a request gets, and where they may go. */
import type { Auth, AuthProvider, BuiltInProvider, HostOptions, KeyGuard } from "./auth_provider.ts";
import type { Exchange, Message, Transport } from "./exchange.ts";
import type { ClientOptions } from "./options.ts";
import type { Security } from "./table.ts";
import { own } from "./values.ts";

function isProvider(auth: Auth | undefined): auth is AuthProvider {
  return typeof auth?.authenticate === "function";
}

export function createTransport(options: ClientOptions, declared: readonly KeyGuard[] = []): Transport {
  const { auth = {} } = options;
  const providers = isProvider(auth) ? [auth] : Object.values(auth).filter((provider) => provider !== undefined);
  if (typeof auth !== "object" || !providers.every(isProvider)) {
    throw new TypeError('"auth" must be a provider, such as bearer(token), or a map of them');
  }
  const keyGuards = [...declared, ...providers.flatMap((provider: BuiltInProvider) => provider.keyGuard ?? [])];
  return { options: { ...options }, providers, keyGuards };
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

function allows({ allowedHosts }: HostOptions, origin: string, home: string): boolean {
  return allowedHosts?.some((host) => originOf(new URL(host.includes("://") ? host : `https://${host}`)) === origin) ??
    origin === home;
}

/** True unless the origin is plain HTTP beyond loopback. */
export function isSecure(origin: string): boolean {
  return !/^http:\/\/(?!(localhost|127(\.\d+){3}|\[::1\])(:|$))/.test(origin);
}

export function mayAuthenticate(provider: AuthProvider, origin: string, home: string): boolean {
  return allows(provider, origin, home) && (provider.allowInsecure || isSecure(origin));
}

/** The message as its host may see it: one that isn't allowed gets no credentials and none of the client's headers. */
export function screen({ transport, home, clientHeaders }: Exchange, message: Message): Message {
  const hosts = transport.providers.length ? transport.providers : [{}];
  if (hosts.some((options) => allows(options, message.origin, home))) return message;
  return withoutCredentials(transport, message, clientHeaders);
}

export function withoutCredentials(transport: Transport, message: Message, more: readonly string[] = []): Message {
  const headers = new Map(message.headers);
  for (const name of ["authorization", "proxy-authorization", "cookie", "host", ...more]) headers.delete(name);
  return transport.keyGuards.reduce<Message>((stripped, guard) => guard.strip(stripped), { ...message, headers });
}

/** The URL less its API keys. */
export function safeUrlOf({ keyGuards }: Transport, { url }: Message): string {
  return keyGuards.reduce((redacted, guard) => guard.redact(redacted), new URL(url)).href;
}
