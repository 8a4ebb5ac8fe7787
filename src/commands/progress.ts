import { createRequire } from "node:module";
import process from "node:process";
import type { Worker } from "node:worker_threads";
import { terminalWidth, write } from "../system/stdio.ts";

const DELAY_MS = 500;
/** Starting a thread takes as long as a small job, so only a job that has run this long, or looks large, gets one. */
const THREAD_DELAY_MS = 300;
const TEXT_CAPACITY = 512;
/** The slots of the shared state. */
const BUSY = 0, VISIBLE = 1, LENGTH = 2;

/**
 * The pipeline is synchronous, so no timer fires while it works and the spinner needs a thread of its own. This is
 * source text because a bundled or compiled program has no file to start a thread from.
 */
const SPINNER = `
  const { writeSync } = require("node:fs");
  const { state, text, showAt } = require("node:worker_threads").workerData;
  const frames = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
  let frame = 0;
  setInterval(() => {
    if (Date.now() < showAt || Atomics.compareExchange(state, ${BUSY}, 0, 1) !== 0) return;
    try {
      if (state[${LENGTH}] === 0) return;
      const label = new TextDecoder().decode(text.slice(0, state[${LENGTH}]));
      state[${VISIBLE}] = 1;
      writeSync(2, "\\r" + frames[frame++ % frames.length] + " " + label + "\\x1b[K");
    } finally {
      Atomics.store(state, ${BUSY}, 0);
    }
  }, 80);
`;

/** One line on stderr that names the current work, once a run has taken half a second. For terminals only. */
export class Progress {
  readonly #state = new Int32Array(new SharedArrayBuffer(12));
  readonly #text = new Uint8Array(new SharedArrayBuffer(TEXT_CAPACITY));
  readonly #startedAt = Date.now();
  #worker: Worker | undefined;

  constructor() {
    setTimeout(() => this.#worker ??= this.#start(), THREAD_DELAY_MS).unref();
  }

  show(label: string, isLarge = false): void {
    // A line that wraps can't be erased.
    const line = label.replace(/\p{Cc}/gu, " ").slice(0, (terminalWidth() ?? 80) - 3);
    this.#exclusively(() => this.#state[LENGTH] = new TextEncoder().encodeInto(line, this.#text).written);
    if (isLarge || Date.now() - this.#startedAt >= THREAD_DELAY_MS) this.#worker ??= this.#start();
  }

  /** Erases the line, and keeps it away until the next `show`. */
  hide(): void {
    this.#exclusively(() => {
      if (this.#state[VISIBLE] === 1) write("stderr", "\r\x1b[K");
      this.#state[VISIBLE] = 0;
      this.#state[LENGTH] = 0;
    });
  }

  #start(): Worker {
    const workerData = { state: this.#state, text: this.#text, showAt: this.#startedAt + DELAY_MS };
    // Loaded only now, since most jobs end without a spinner.
    const threads: { Worker: typeof Worker } = createRequire(process.execPath)("node:worker_threads");
    const worker = new threads.Worker(SPINNER, { eval: true, workerData });
    worker.on("error", () => {/* The job matters more than its spinner. */});
    worker.unref();
    return worker;
  }

  #exclusively(action: () => void): void {
    while (Atomics.compareExchange(this.#state, BUSY, 0, 1) !== 0) Atomics.wait(this.#state, BUSY, 1, 1);
    action();
    Atomics.store(this.#state, BUSY, 0);
  }
}
