/** Functions that take a client's builders and methods. */
import { type Builder, createBuilder, STATE } from "./builder.ts";
import type { DeclaredError, Method, TypesOf } from "./call.ts";
import { screen } from "./credentials.ts";
import { ApiError } from "./errors.ts";
import { settingsOf } from "./exchange.ts";
import { OPERATION, operationOf, toInput } from "./operation.ts";
import { aimAt } from "./raw_url.ts";
import { prepareCall } from "./request.ts";

/** A call's options, with no parameter required. */
export type RelaxedOptions<Options> = Options extends object ?
    & Omit<Options, "query" | "headers" | "cookies">
    & { [Key in keyof Options & ("query" | "headers" | "cookies")]?: Partial<Options[Key]> | undefined }
  : never;

/** The arguments of a method that takes only options, with no parameter required. */
export type RelaxedRest<Options> = Record<never, never> extends RelaxedOptions<Options>
  ? [options?: RelaxedOptions<Options>]
  : [options: RelaxedOptions<Options>];

/** The arguments of the method `Name`, with no parameter required. */
export type RelaxedArguments<Name, Args extends unknown[]> = Args extends unknown
  ? Name extends "post" | "put" | "patch" | "query"
    ? [undefined, []] extends [Args[0], RelaxedRest<Args[1]>] ? [body?: Args[0], options?: RelaxedOptions<Args[1]>]
    : [body: Args[0], ...RelaxedRest<Args[1]>]
  : RelaxedRest<Args[0]>
  : never;

/**
 * A builder that is aimed at a raw URL.
 *
 * @ignore
 */
export type WithUrl<Builder> = {
  readonly [Name in keyof Builder]: Builder[Name] extends (...args: infer Args) => infer Returned
    ? Returned extends Promise<unknown> ? (...args: RelaxedArguments<Name, Args>) => Returned : Builder[Name]
    : Builder[Name];
};

/**
 * Aims a builder's methods at a raw URL, such as a link that the server gave. The URL's query is kept, and no parameter
 * is required. Credentials go along only if the URL's host is allowed.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { api } from "./testing/example_client.ts";
 *
 * const pets = await withUrl(api.pets, "https://api.example/pets?page=2").get();
 * assert.deepEqual(pets, [{ id: 2, name: "Tom" }]);
 * ```
 */
export function withUrl<B extends object>(builder: B, url: string | URL): WithUrl<B> {
  const state = (builder as Partial<Builder> | undefined)?.[STATE]?.();
  if (!state) throw new TypeError("Expected a client's builder, such as api.pets");
  if (!url) throw new TypeError("withUrl needs a URL");
  const aim = aimAt(String(url));
  return createBuilder(Object.getPrototypeOf(builder), state.api, state.values, aim) as WithUrl<B>;
}

/**
 * Gives the request that a call would make, unsent, before auth and middleware.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { api } from "./testing/example_client.ts";
 *
 * const request = await toRequest(api.pets.post, { name: "Rex" });
 * assert.equal(await request.text(), '{"name":"Rex"}');
 * ```
 */
export function toRequest<M extends Method>(method: M, ...args: Parameters<M>): Promise<Request> {
  // Inside the promise, bad arguments reject it, as they do a call.
  return new Promise((resolve) => {
    const operation = operationOf(method);
    const exchange = prepareCall(operation, toInput(operation.route, ...args as unknown[]));
    const message = screen(exchange, exchange.message);
    resolve(new Request(message.url, settingsOf(message, exchange.options.signal ?? null)));
  });
}

/**
 * True if `caught` is an `ApiError` from this operation. Its `matched` then narrows its `body`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { api } from "./testing/example_client.ts";
 *
 * const pet = api.pets.byId(7);
 * const caught = await pet.get().catch((error: unknown) => error);
 * assert.ok(isErrorOf(pet.get, caught) && caught.matched === "404");
 * assert.equal(caught.body.message, "No such pet");
 * ```
 */
export function isErrorOf<M extends Method>(method: M, caught: unknown): caught is DeclaredError<TypesOf<M>["errors"]> {
  const { route } = operationOf(method);
  return caught instanceof ApiError && (caught as { [OPERATION]?: unknown })[OPERATION] === route;
}
