import type { Fetch } from "./options.ts";
import type { Location } from "./table.ts";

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

/** What a client lends to a provider. */
export interface AuthTools {
  /** The client's `fetch` option. */
  readonly fetch: Fetch | undefined;
  /** After a 401, the request that was refused. */
  readonly refused: Request | undefined;
  /** Copies the request to another URL. Unlike `new Request(url, request)`, it keeps the body's length. */
  move(request: Request, url: URL): Request;
}

/** Where an API key travels. */
export interface KeyPlace {
  /** Its location. */
  readonly in: Location;
  /** Its name there. */
  readonly name: string;
}

/** Adds credentials to requests. It is only ever shown those that go to its allowed hosts. */
export interface AuthProvider extends HostOptions {
  /** Gives the request with credentials. After a 401 with a challenge it is asked once more. */
  authenticate(request: Request, context: AuthContext, tools?: AuthTools): Request | Promise<Request>;
  /** Where it puts an API key, which is then kept out of errors, traces and other origins. */
  readonly key?: KeyPlace | undefined;
}

/** One provider for every call, or one for each security scheme, used as each operation asks. */
export type Auth<Scheme extends string = string> =
  | AuthProvider
  | { readonly [Name in Scheme]?: AuthProvider | undefined };
