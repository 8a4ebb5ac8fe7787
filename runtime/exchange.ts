/** What the stages of the pipeline pass along. */
import type { AuthProvider, KeyGuard } from "./auth_provider.ts";
import { NetworkError } from "./errors.ts";
import type { CallOptions, ClientOptions } from "./options.ts";
import { type Bytes, ignore } from "./values.ts";

/** Where a request goes. */
export interface Address {
  /** Text, since most calls never need it parsed. */
  readonly url: string;
  readonly origin: string;
}

/** A request as plain data, from which each attempt and redirect makes a fresh `Request`. */
export interface Message extends Address {
  readonly method: string;
  /** By name in lower case. */
  readonly headers: ReadonlyMap<string, string>;
  readonly body?: string | Bytes | undefined;
  /** Other settings for the `Request`, from a caller of `createFetch`. With a `redirect`, none is followed. */
  readonly init?: RequestInit | undefined;
}

/** What the calls of one client share. */
export interface Transport {
  readonly options: ClientOptions;
  /** Every provider in `options.auth`. */
  readonly providers: readonly AuthProvider[];
  readonly keyGuards: readonly KeyGuard[];
}

/** One call, through all of its attempts. */
export interface Exchange {
  readonly transport: Transport;
  readonly options: CallOptions;
  readonly message: Message;
  /** The base URL's origin. */
  readonly home: string;
  /** The providers that this operation uses. */
  readonly providers: readonly AuthProvider[];
  /** The names of the headers that came from the client's `headers`. */
  readonly clientHeaders: readonly string[];
  /** How many requests middleware has seen. */
  resendCount: number;
  readonly operationId?: string | undefined;
  readonly path?: string | undefined;
}

/** One try of a call. */
export interface Attempt {
  readonly number: number;
  /** Aborted by the caller or by the timeout. */
  readonly signal: AbortSignal;
  /** An abort reaches the connection only while these are referred to: the requests on Node, the response on Deno. */
  readonly held: (Request | Response)[];
  /** Credentials were held back from the latest request. */
  withheld?: boolean;
}

/** Names a request in an error. The query is left out, since it may hold secrets. */
export function describe({ method, url }: Message): string {
  return `${method} ${new URL(url).pathname}`;
}

export function canResend({ body }: Message): boolean {
  return !(body && body instanceof ReadableStream);
}

/** All that `fetch` or a `Request` needs besides the URL. */
export function settingsOf({ method, headers, body, init }: Message, signal: AbortSignal | null): RequestInit {
  return { method, headers, body, signal, ...init, duplex: "half", window: null } as RequestInit;
}

/** The error for a failure of `fetch` or of a body: the abort's reason if there was one. */
export function networkFailure(message: Message, signal: AbortSignal, cause: unknown): unknown {
  if (signal.aborted) return signal.reason;
  return new NetworkError(`${describe(message)} failed: no complete response from ${message.origin}`, { cause });
}

/** Frees the connection of a response that won't be read. */
export function discard(response: Response): void {
  // Not awaited: if middleware cloned the response, cancelling waits for the clone.
  response.body?.cancel().catch(ignore);
}
