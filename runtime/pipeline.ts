/** The outer stage of the pipeline: attempts, with their timeouts and the waits between them. */
import { NetworkError, TimeoutError } from "./errors.ts";
import { type Attempt, describe, discard, type Exchange, type Progress } from "./exchange.ts";
import { follow } from "./redirect.ts";
import { retryDelay } from "./retry.ts";

const DEFAULT_TIMEOUT_MS = 100_000;
/** A timer that is set for longer fires at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Reads the final response. It runs within the attempt, so a body that stalls or breaks off is retried too. */
export type Consume<T> = (response: Response, attempt: Attempt) => T | Promise<T>;

export async function transmit<T>(exchange: Exchange, consume: Consume<T>): Promise<T> {
  const { signal } = exchange.options;
  const progress: Progress = { message: exchange.message, requestsSent: 0 };
  for (let number = 1;; number++) {
    let delay: number | undefined;
    try {
      const outcome = await withinTimeout(exchange, async (attemptSignal) => {
        const attempt = { number, signal: attemptSignal, progress };
        const response = await follow(exchange, attempt);
        // An injected fetch or middleware may have ignored the signal.
        if (attemptSignal.aborted) return discard(response);
        delay = retryDelay(exchange, progress.message, number, response);
        return delay === undefined ? { value: await consume(response, attempt) } : discard(response);
      });
      if (outcome) return outcome.value;
    } catch (error) {
      const isTransient = error instanceof NetworkError || error instanceof TimeoutError;
      delay = isTransient ? retryDelay(exchange, progress.message, number) : undefined;
      if (delay === undefined) throw error;
    }
    await sleep(delay ?? 0, signal);
  }
}

/** Runs `work` until it ends, time is up or the caller aborts, whether or not it heeds the signal that it is given. */
async function withinTimeout<T>(exchange: Exchange, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const { signal: callers, timeoutMs = exchange.transport.options.timeoutMs ?? DEFAULT_TIMEOUT_MS } = exchange.options;
  callers?.throwIfAborted();
  const controller = new AbortController();
  // The caller's signal must still reach a stream once the attempt is over, without gathering listeners.
  const signal = callers ? AbortSignal.any([callers, controller.signal]) : controller.signal;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let onAbort = () => {};
  try {
    return await new Promise<T>((resolve, reject) => {
      timer = setTimeout(() => {
        const cause = new DOMException("Timed out", "TimeoutError");
        reject(new TimeoutError(`${describe(exchange.message)} timed out after ${timeoutMs} ms`, { cause }));
      }, Math.min(timeoutMs || Infinity, MAX_TIMER_MS));
      onAbort = () => reject(signal.reason);
      if (callers) signal.addEventListener("abort", onAbort);
      work(signal).then(resolve, reject);
    });
  } catch (error) {
    // Frees whatever is still open, such as a response that middleware dropped by throwing.
    controller.abort(error);
    throw error;
  } finally {
    clearTimeout(timer);
    if (callers) signal.removeEventListener("abort", onAbort);
  }
}

/** Ends early on an abort, which the next attempt then reports. */
function sleep(milliseconds: number, callers: AbortSignal | undefined): Promise<void> {
  // A signal of its own, since Node warns when many calls listen to one.
  const signal = callers && AbortSignal.any([callers]);
  return new Promise((resolve) => {
    const timer = setTimeout(wake, Math.min(milliseconds, MAX_TIMER_MS));
    function wake(): void {
      clearTimeout(timer);
      signal?.removeEventListener("abort", wake);
      resolve();
    }
    signal?.addEventListener("abort", wake);
    if (signal?.aborted) wake();
  });
}
