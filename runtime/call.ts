import type { ApiError } from "./errors.ts";
import { readFailure } from "./failure.ts";
import type { Input, Operation } from "./operation.ts";
import { transmit } from "./pipeline.ts";
import { prepareCall } from "./request.ts";
import { readSuccess } from "./success.ts";
import { ignore } from "./values.ts";

/**
 * The errors of an operation that declares none.
 *
 * @ignore
 */
export type NoErrors = Record<never, never>;

/** An `ApiError` whose `matched` narrows its `body`. `Errors` maps response keys to their bodies. */
export type DeclaredError<Errors> =
  | { [Key in keyof Errors]: ApiError & { readonly matched: Key; readonly body: Errors[Key] } }[keyof Errors]
  | (ApiError & { readonly matched: undefined });

/** How a call ended, for a caller who would rather not catch. */
export type Result<Data, Errors = NoErrors> =
  | { readonly ok: true; readonly status: number; readonly data: Data; readonly response: Response }
  | { readonly ok: false; readonly status: number; readonly error: DeclaredError<Errors>; readonly response: Response };

/** A request under way. Await it for the data, or choose `result()` or `response()` in the same tick. */
export interface Call<out Data, Errors = NoErrors, out ItemsKey extends string = never> extends Promise<Data> {
  /** Gives an `ApiError` instead of throwing it. Other errors are still thrown. */
  result(): Promise<Result<Data, Errors>>;
  /** Gives the unread response, whatever its status. The caller must read or cancel its body. */
  response(): Promise<Response>;
  /** Carries types to `paginate` and `isErrorOf`. It has no value. */
  readonly "~types"?: { readonly data: Data; readonly errors: Errors; readonly items: ItemsKey };
}

/**
 * A method of a builder.
 *
 * @ignore
 */
export type Method = (...args: never) => Promise<unknown> & { readonly "~types"?: CallTypes };

/** The types that a `Call` carries. */
export interface CallTypes {
  /** What it resolves to. */
  readonly data: unknown;
  /** Its error bodies, by response key. */
  readonly errors: unknown;
  /** The property of `data` that holds a page's items. */
  readonly items: string;
}

/**
 * The types that a method's calls carry.
 *
 * @ignore
 */
export type TypesOf<M extends Method> = NonNullable<ReturnType<M>["~types"]>;

const ONE_VIEW = "Choose either the data or response(), in the same tick as the call";

export function startCall(operation: Operation, input: Input): Call<unknown> {
  let wantsResponse = false;
  let wasRead = false;

  async function run(): Promise<Result<unknown>> {
    const exchange = prepareCall(operation, input);
    const { message } = exchange;
    return await transmit(exchange, async (response, attempt) => {
      const { ok, status } = response;
      if (ok) exchange.commit?.();
      if (wantsResponse) return { response } as Result<unknown>;
      wasRead = true;
      if (ok) return { ok, status, data: await readSuccess(operation, message, response, attempt), response };
      const error = await readFailure(operation, message, response, attempt) as DeclaredError<NoErrors>;
      return { ok, status, error, response };
    });
  }

  const outcome = run();
  function decoded(result: Result<unknown>): Result<unknown> {
    if (wantsResponse) throw new TypeError(ONE_VIEW);
    return result;
  }
  const data = outcome.then((result) => {
    decoded(result);
    if (!result.ok) throw result.error;
    return result.data;
  });

  // Whoever chooses another view handles errors there, so `data` must not report them as unhandled.
  return Object.assign(data, {
    result(): Promise<Result<unknown>> {
      data.catch(ignore);
      return outcome.then(decoded);
    },
    async response(): Promise<Response> {
      if (wasRead) throw new TypeError(ONE_VIEW);
      data.catch(ignore);
      wantsResponse = true;
      return (await outcome).response;
    },
  });
}
