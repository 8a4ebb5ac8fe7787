/** Each generated client may hold its own copy of these classes. A shared symbol lets them know each other. */
const KIND = Symbol.for("apigen.error");

function isInstance(value: unknown, type: object, base: object, kind: string): boolean {
  // A user's subclass inherits Symbol.hasInstance, and must keep the ordinary test.
  if (type !== base) return Function.prototype[Symbol.hasInstance].call(type, value);
  return (value as { [KIND]?: string } | undefined)?.[KIND] === kind;
}

function brand(error: Error, kind: string): void {
  Object.defineProperties(error, {
    [KIND]: { value: kind },
    name: { value: kind, writable: true, configurable: true },
  });
}

/** What an {@linkcode ApiError} is made from. */
export type ApiErrorFields = Pick<ApiError, "status" | "headers" | "method" | "url" | "text" | "body" | "matched">;

/**
 * The server answered with a status other than 2xx.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { api } from "./testing/example_client.ts";
 *
 * const error = await api.pets.byId(7).get().catch((caught: unknown) => caught);
 * assert.ok(error instanceof ApiError);
 * assert.equal(error.message, "GET /pets/7 failed with 404: No such pet");
 * ```
 */
export class ApiError extends Error {
  /** The response's status. */
  declare readonly status: number;
  /** The response's headers. */
  declare readonly headers: Headers;
  /** The request's method. */
  declare readonly method: string;
  /** The request's URL, without API keys. */
  declare readonly url: string;
  /** The first 64 KiB of the body. */
  declare readonly text: string;
  /** The decoded body: its text if it can't be decoded, and `undefined` if it is empty. */
  declare readonly body: unknown;
  /** The key of the declared response that the body follows, such as `"404"`, `"4XX"` or `"default"`. */
  declare readonly matched: string | undefined;

  /** Makes an error, as a test's stand-in for a client might. */
  constructor(message: string, fields: ApiErrorFields, options?: ErrorOptions) {
    super(message, options);
    brand(Object.assign(this, fields), "ApiError");
  }

  /** Makes `instanceof` hold across copies of the runtime. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(value, this, ApiError, "ApiError");
  }
}

/**
 * The request couldn't be sent, or the response broke off. `cause` is the platform's error.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createFetch } from "@apigen/runtime";
 *
 * const offline = createFetch({ retry: false, fetch: () => Promise.reject(new TypeError("offline")) });
 * await assert.rejects(offline("https://api.example/pets"), NetworkError);
 * ```
 */
export class NetworkError extends Error {
  /** Takes what `Error` takes. */
  constructor(message: string, options?: ErrorOptions) {
    super(message, options);
    brand(this, "NetworkError");
  }

  /** Makes `instanceof` hold across copies of the runtime. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(value, this, NetworkError, "NetworkError");
  }
}

/**
 * The last attempt took longer than `timeoutMs`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createFetch } from "@apigen/runtime";
 *
 * const stalled = createFetch({ retry: false, timeoutMs: 5, fetch: () => new Promise(() => {}) });
 * await assert.rejects(stalled("https://api.example/pets"), TimeoutError);
 * ```
 */
export class TimeoutError extends Error {
  /** Takes what `Error` takes. */
  constructor(message: string, options?: ErrorOptions) {
    super(message, options);
    brand(this, "TimeoutError");
  }

  /** Makes `instanceof` hold across copies of the runtime. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(value, this, TimeoutError, "TimeoutError");
  }
}

/**
 * The call succeeded, but its body, or an item of its stream, couldn't be decoded.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createPetClient } from "./testing/example_client.ts";
 *
 * const api = createPetClient({ fetch: () => new Response("{oops", { headers: { "content-type": "application/json" } }) });
 * await assert.rejects(api.pets.get(), (error) => error instanceof DecodeError && error.text === "{oops");
 * ```
 */
export class DecodeError extends Error {
  /** The text that couldn't be decoded. */
  declare readonly text: string;

  /** Takes the text, beside what `Error` takes. */
  constructor(message: string, text: string, options?: ErrorOptions) {
    super(message, options);
    brand(Object.assign(this, { text }), "DecodeError");
  }

  /** Makes `instanceof` hold across copies of the runtime. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(value, this, DecodeError, "DecodeError");
  }
}
