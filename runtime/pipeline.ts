/** The outer stage of the pipeline: attempts, with their timeouts and the waits between them. */
import { NetworkError, TimeoutError } from "./errors.ts";
import { type Attempt, describe, discard, type Exchange } from "./exchange.ts";
import { redirected } from "./redirect.ts";
import { retryDelay } from "./retry.ts";
import { send } from "./send.ts";
import { within } from "./timer.ts";

const DEFAULT_TIMEOUT_MS = 100_000;
const MAX_REDIRECTS = 5;

/** Keeps an attempt for as long as its body may be read, so that the caller can still abort. */
const attempts = new WeakMap<object, Attempt>();

/** Reads the final response. It runs within the attempt, so a body that stalls or breaks off is retried too. */
export type Consume<T> = (response: Response, attempt: Attempt) => T | Promise<T>;

/** `finish` runs after the last attempt, so what it throws aborts nothing. */
export async function transmit<T>(
  exchange: Exchange,
  consume: Consume<T>,
  finish = (value: T): T => value,
): Promise<T> {
  const { signal: callers, timeoutMs = exchange.transport.options.timeoutMs ?? DEFAULT_TIMEOUT_MS } = exchange.options;
  // Where an attempt starts.
  let start = exchange.message;
  let current: Attempt | undefined;

  /** Gives the call's value, or the milliseconds to wait before another attempt. */
  async function tryOnce(attempt: Attempt): Promise<[T] | number> {
    let response: Response;
    for (let message = start, redirects = 0;; redirects++) {
      response = await send(exchange, attempt, message);
      const next = redirects < MAX_REDIRECTS && redirected(exchange.transport, message, response);
      if (!next) break;
      discard(response);
      // The server has acted on the first request, so a retry must repeat only the GET that fetches its outcome.
      if (next.method !== message.method) start = next;
      message = next;
    }
    if (callers && response.body) attempts.set(response.body, attempt);
    // An injected fetch or middleware may have ignored the signal. Nobody waits for this outcome then.
    const delay = attempt !== current ? 0 : retryDelay(exchange, start, attempt.number, response);
    if (delay === undefined) return [await consume(response, attempt)];
    discard(response);
    return delay;
  }

  for (let number = 1;; number++) {
    callers?.throwIfAborted();
    const controller = new AbortController();
    // The caller's signal must still reach a stream once the attempt is over, without gathering listeners.
    const signal = callers ? AbortSignal.any([callers, controller.signal]) : controller.signal;
    let outcome: [T] | number | void;
    try {
      outcome = await within(timeoutMs || Infinity, callers && signal, tryOnce(current = { number, signal, held: [] }));
      if (outcome === undefined) {
        const why = `${describe(exchange.message)} timed out after ${timeoutMs} ms`;
        throw new TimeoutError(why, { cause: new DOMException(why, "TimeoutError") });
      }
    } catch (error) {
      current = undefined;
      // Frees whatever is still open, such as a response that middleware dropped by throwing.
      controller.abort(error);
      const isTransient = error instanceof NetworkError || error instanceof TimeoutError;
      outcome = isTransient ? retryDelay(exchange, start, number) : undefined;
      if (outcome === undefined) throw error;
    }
    if (typeof outcome === "object") return finish(outcome[0]);
    // A signal of its own, since Node warns when many calls listen to one.
    await within(outcome, callers && AbortSignal.any([callers]));
  }
}
