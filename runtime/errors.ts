/** Each generated client may hold its own copy of these classes. A shared symbol lets them know each other. */
const KIND = Symbol.for("apigen.error");

/** Names a class of error, in a way that outlasts minifying, and makes `instanceof` hold across its copies. */
function brand(type: { prototype: Error }, name: string): void {
  // Defined, not assigned: a program may have frozen `Error.prototype`.
  for (const key of [KIND, "name"]) Object.defineProperty(type.prototype, key, { value: name, writable: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: object, value: { [KIND]?: string } | undefined): boolean {
      // A user's subclass inherits this method, and must keep the ordinary test.
      return this === type ? value?.[KIND] === name : Error[Symbol.hasInstance].call(this, value);
    },
  });
}

/** What an `ApiError` is made from. */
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
    Object.assign(this, fields);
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
export class NetworkError extends Error {}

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
export class TimeoutError extends Error {}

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
    this.text = text;
  }
}

brand(ApiError, "ApiError");
brand(NetworkError, "NetworkError");
brand(TimeoutError, "TimeoutError");
brand(DecodeError, "DecodeError");
