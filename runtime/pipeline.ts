/** The outer stage of the pipeline: attempts, with their timeouts and the waits between them. */
import { NetworkError, TimeoutError } from "./errors.ts";
import { type Attempt, describe, discard, type Exchange, type Progress } from "./exchange.ts";
import { follow } from "./redirect.ts";
import { retryDelay } from "./retry.ts";

const DEFAULT_TIMEOUT_MS = 100_000;
/** A timer that is set for longer fires at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Keeps an attempt for as long as its body may be read, so that the caller can still abort. */
const attempts = new WeakMap<object, Attempt>();

/** Reads the final response. It runs within the attempt, so a body that stalls or breaks off is retried too. */
export type Consume<T> = (response: Response, attempt: Attempt) => T | Promise<T>;

/** How an attempt ended: with the call's value, or with a wait before the next. */
type Outcome<T> = { readonly value: T } | { readonly delay: number };

export async function transmit<T>(exchange: Exchange, consume: Consume<T>): Promise<T> {
  const { signal: callers, timeoutMs = exchange.transport.options.timeoutMs ?? DEFAULT_TIMEOUT_MS } = exchange.options;
  const progress: Progress = { message: exchange.message, resendCount: 0 };
  for (let number = 1;; number++) {
    callers?.throwIfAborted();
    const controller = new AbortController();
    // The caller's signal must still reach a stream once the attempt is over, without gathering listeners.
    const signal = callers ? AbortSignal.any([callers, controller.signal]) : controller.signal;
    let delay: number | undefined;
    try {
      const work = tryOnce(exchange, { number, signal, progress, held: [] }, consume);
      const outcome = await within(timeoutMs || Infinity, callers && signal, work);
      if (!outcome) {
        const why = `${describe(exchange.message)} timed out after ${timeoutMs} ms`;
        throw new TimeoutError(why, { cause: new DOMException(why, "TimeoutError") });
      }
      if ("value" in outcome) return outcome.value;
      delay = outcome.delay;
    } catch (error) {
      // Frees whatever is still open, such as a response that middleware dropped by throwing.
      controller.abort(error);
      const isTransient = error instanceof NetworkError || error instanceof TimeoutError;
      delay = isTransient ? retryDelay(exchange, progress.message, number) : undefined;
      if (delay === undefined) throw error;
    }
    // A signal of its own, since Node warns when many calls listen to one.
    await within(delay, callers && AbortSignal.any([callers]));
  }
}

async function tryOnce<T>(exchange: Exchange, attempt: Attempt, consume: Consume<T>): Promise<Outcome<T>> {
  const response = await follow(exchange, attempt);
  if (exchange.options.signal && response.body) attempts.set(response.body, attempt);
  // An injected fetch or middleware may have ignored the signal. Nobody waits for this outcome then.
  const delay = attempt.signal.aborted ? 0 : retryDelay(exchange, attempt.progress.message, attempt.number, response);
  if (delay === undefined) return { value: await consume(response, attempt) };
  discard(response);
  return { delay };
}

/** Waits for `work`, whether or not that heeds the signal. Gives `undefined` once time is up, and rejects on an abort. */
function within<T>(milliseconds: number, signal: AbortSignal | undefined, work?: Promise<T>): Promise<T | undefined> {
  let timer: ReturnType<typeof setTimeout>;
  let onAbort: () => void;
  return new Promise<T | undefined>((resolve, reject) => {
    timer = setTimeout(resolve as () => void, Math.min(milliseconds, MAX_TIMER_MS));
    onAbort = () => reject(signal?.reason);
    work?.then(resolve, reject);
    signal?.throwIfAborted();
    signal?.addEventListener("abort", onAbort);
  }).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener("abort", onAbort);
  });
}
