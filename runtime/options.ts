import type { Auth } from "./auth_provider.ts";
import type { Codecs } from "./codecs.ts";

/** Headers by name, in upper or lower case. `null` removes a header that the client would send. */
export type HeaderValues = {
  readonly [name: string]: string | number | boolean | bigint | object | null | undefined;
};

/** When and how often a failed call is tried again. */
export interface RetryOptions {
  /** How many attempts may follow the first. Default: 3. */
  retries?: number | undefined;
  /** The longest wait before the first retry, in milliseconds. It doubles each time. Default: 500. */
  baseDelayMs?: number | undefined;
  /** The longest wait, in milliseconds. A longer `Retry-After` fails the call at once. Default: 60,000. */
  maxDelayMs?: number | undefined;
}

/** What middleware is told about a request. */
export interface MiddlewareContext {
  /** The operation's id in the description. */
  readonly operationId: string | undefined;
  /** The path's template, such as `/pets/{id}`. A request from `createFetch` has none. */
  readonly path: string | undefined;
  /** 1 at first, and one more for each retry. */
  readonly attempt: number;
  /** How many requests this call has made before: retries, redirects and answers to a challenge. */
  readonly resendCount: number;
  /** The request's URL without API keys, for logs. */
  readonly safeUrl: string;
}

/** Wraps each request as it is sent, after auth. It runs again for each retry and redirect. */
export type Middleware = (
  request: Request,
  next: (request: Request) => Promise<Response>,
  context: MiddlewareContext,
) => Response | Promise<Response>;

/** A function that sends a request. The global `fetch` is one. */
export type Fetch = (request: Request, init?: RequestInit) => Response | Promise<Response>;

/** The options that every call takes. */
export interface CallOptions {
  /** Headers, declared or not. They win over the client's. */
  headers?: HeaderValues | undefined;
  /** Query parameters that the description doesn't declare. */
  extraQuery?: { readonly [name: string]: unknown } | undefined;
  /** Ends the call, a wait between its attempts, or its stream, with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Replaces the client's `timeoutMs`. */
  timeoutMs?: number | undefined;
  /** Laid over the client's `retry`. */
  retry?: false | RetryOptions | undefined;
  /** Runs after the client's middleware. */
  middleware?: readonly Middleware[] | undefined;
}

/** The options of a client, and of `createFetch`. */
export interface ClientOptions<Scheme extends string = string> {
  /** Where the API is. Default: the description's first server. */
  baseUrl?: string | URL | undefined;
  /** Values for the `{variables}` in the server's URL. */
  serverVariables?: { readonly [name: string]: string | number | undefined } | undefined;
  /** One provider for every call, or one for each security scheme. */
  auth?: Auth<Scheme> | undefined;
  /** Sent with every request to an allowed host. */
  headers?: HeaderValues | undefined;
  /** Sends the requests. Default: the global `fetch`. */
  fetch?: Fetch | undefined;
  /** Wraps each request; the first is outermost. */
  middleware?: readonly Middleware[] | undefined;
  /** `false` turns retries off. */
  retry?: false | RetryOptions | undefined;
  /** The limit for each attempt, in milliseconds; 0 or `Infinity` for none. Default: 100,000. */
  timeoutMs?: number | undefined;
  /** Codecs for formats such as XML, by media type. */
  codecs?: Codecs | undefined;
}
