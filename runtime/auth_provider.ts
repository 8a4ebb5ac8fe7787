import type { Message } from "./exchange.ts";
import type { Fetch } from "./options.ts";

/** Where a provider's credentials may go. */
export interface HostOptions {
  /** Origins, or bare hosts meaning HTTPS. Default: the base URL's origin. */
  readonly allowedHosts?: readonly string[] | undefined;
  /** Lets credentials travel over plain HTTP beyond loopback. */
  readonly allowInsecure?: boolean | undefined;
}

/** Why a provider is asked. It is empty, except after a 401. */
export interface AuthContext {
  /** The 401's `WWW-Authenticate` header. */
  readonly challenge?: string | undefined;
  /** The challenge's `claims` parameter, decoded from Base64 to JSON text. */
  readonly claims?: string | undefined;
}

/**
 * What a client lends to the built-in providers.
 *
 * @ignore
 */
export interface AuthTools {
  /** The client's `fetch` option. */
  readonly fetch: Fetch | undefined;
  /** After a 401, the request that was refused. */
  readonly refused: Request | undefined;
  /** What the request was made from. Unlike `new Request(url, request)`, a copy from these keeps the body's length. */
  readonly settings: RequestInit;
}

/** Keeps one API key out of errors, traces and other origins. */
export interface KeyGuard {
  /** Notes a URL that is being sent, to know its key when a server echoes it in a link. */
  remember(url: string): void;
  /** The message without the key. */
  strip(message: Message): Message;
  /** The URL without the key's parameter. */
  redact(url: URL): URL;
}

/** Adds credentials to requests. It is only ever shown those that go to its allowed hosts. */
export interface AuthProvider extends HostOptions {
  /** Gives the request with credentials. After a 401 with a challenge it is asked once more. */
  authenticate(request: Request, context: AuthContext, tools?: AuthTools): Request | Promise<Request>;
}

/** What the built-in providers have besides. */
export interface BuiltInProvider extends AuthProvider {
  readonly keyGuard?: KeyGuard;
  /**
   * Its `authenticate` again, which needs no more of a request than a `url`, a `signal` and a `Map` of `headers`. In a
   * copy whose `authenticate` was replaced, the two differ.
   */
  readonly takesDrafts?: unknown;
}

/** One provider for every call, or one for each security scheme, used as each operation asks. */
export type Auth<Scheme extends string = string> =
  | AuthProvider
  | { readonly [Name in Scheme]?: AuthProvider | undefined };
