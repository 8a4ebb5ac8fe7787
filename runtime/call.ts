import type { ApiError } from "./errors.ts";
import { readFailure } from "./failure.ts";
import type { Input, Operation } from "./operation.ts";
import { transmit } from "./pipeline.ts";
import { prepareCall } from "./request.ts";
import { readSuccess } from "./success.ts";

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

const ONE_VIEW = "Choose the data or response(), in the same tick";

export function startCall(operation: Operation, input: Input): Call<unknown> {
  // Settled by the caller, or else when the response arrives.
  let wantsResponse: boolean | undefined;
  let response: Response;
  // What the data's promise rejects with, although a response came.
  let failure: unknown = ONE_VIEW;
  let call: Call<unknown>;
  try {
    const exchange = prepareCall(operation, input);
    call = transmit(exchange, (final, attempt) => {
      response = final;
      if (final.ok) exchange.commit?.();
      wantsResponse ??= false;
      if (wantsResponse) return undefined;
      return (final.ok ? readSuccess : readFailure)(operation, exchange.message, final, attempt);
    }, (value) => {
      if (!wantsResponse && response.ok) return value;
      throw failure = value ?? new TypeError(ONE_VIEW);
    }) as Call<unknown>;
  } catch (error) {
    call = Promise.reject(error) as Call<unknown>;
  }

  call.result = () =>
    call.then((data) => ({ ok: true, status: response.status, data, response }), (error) => {
      if (error !== failure || wantsResponse) throw error;
      return { ok: false, status: response.status, error, response };
    });
  call.response = async () => {
    wantsResponse ??= true;
    if (!wantsResponse) throw new TypeError(ONE_VIEW);
    await call.catch((error) => {
      if (error !== failure) throw error;
    });
    return response;
  };
  return call;
}
