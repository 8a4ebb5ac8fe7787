/** Waiting with a time limit. */
import { isDeno } from "./platform.ts";

/** A timer that is set for longer fires at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;
/** How many microtasks a spare timer lasts: enough for a caller to take one result and start its next call. */
const SPARE_TURNS = 16;

interface Alarm {
  readonly ms: number;
  readonly timer: ReturnType<typeof setTimeout> & { refresh?(): unknown };
  wake?: () => void;
}

/** Making a timer takes Deno a tenth of a call over loopback. So a call that follows another at once takes its timer. */
let spare: Alarm | undefined;

/** Waits for `work`, whether or not that heeds the signal. Gives `undefined` once time is up, and rejects on an abort. */
export async function within<T>(ms: number, signal: AbortSignal | undefined, work?: Promise<T>): Promise<T | void> {
  let alarm = spare as Alarm;
  // Only on Deno: the `refresh` of Node's mock timers does nothing.
  if (isDeno && alarm?.ms === ms && alarm.timer.refresh?.()) spare = undefined;
  else alarm = { ms, timer: setTimeout(() => alarm.wake?.(), Math.min(ms, MAX_TIMER_MS)) };
  let onAbort!: () => void;
  try {
    return await new Promise<T | void>((resolve, reject) => {
      alarm.wake = resolve;
      onAbort = () => reject(signal?.reason);
      work?.then(resolve, reject);
      signal?.throwIfAborted();
      signal?.addEventListener("abort", onAbort);
    });
  } finally {
    signal?.removeEventListener("abort", onAbort);
    release(alarm);
  }
}

/** The timer is cleared or in use again before the event loop turns, so it never keeps a program alive. */
async function release(alarm: Alarm): Promise<void> {
  clearTimeout(spare?.timer);
  spare = alarm;
  for (let turn = 0; spare === alarm; turn++) {
    if (turn < SPARE_TURNS) await turn;
    else spare = void clearTimeout(alarm.timer);
  }
}
