import process from "node:process";
import { errorCode, reasonOf } from "./errors.ts";
import { IS_DENO, setExitCode } from "./host.ts";

export type StreamName = "stdout" | "stderr";

/** POSIX has a pipe take this many bytes all at once, or none of them. */
const ATOMIC_BYTES = 512;
/** A longer text is data, for which loading the streams hardly counts. */
const DIRECT_LENGTH = 16_000;

const opened = new Set<StreamName>();

/** A failure sets the exit code. Once a stream is in use it gets everything, so that texts stay in order. */
export function write(name: StreamName, text: string): void {
  const rest = IS_DENO && !opened.has(name) && text.length <= DIRECT_LENGTH ? writeDirectly(name, text) : text;
  if (rest.length === 0) return;
  const stream = process[name];
  if (!opened.has(name)) stream.on("error", (error) => reportFailure(name, error));
  opened.add(name);
  try {
    stream.write(rest);
  } catch (error) {
    // Deno throws what Node emits.
    stream.emit("error", error);
  }
}

/** Gives what is left. Only short, whole lines qualify: if anything else fails, Deno doesn't say how much got out. */
function writeDirectly(name: StreamName, text: string): Uint8Array {
  let rest = new TextEncoder().encode(text);
  try {
    for (let end; (end = rest.subarray(0, ATOMIC_BYTES).lastIndexOf(10) + 1) > 0;) {
      rest = rest.subarray(Deno[name].writeSync(rest.subarray(0, end)));
    }
  } catch {
    // The stream waits for a full pipe, and reports any other fault.
  }
  return rest;
}

function reportFailure(name: StreamName, error: Error): void {
  // A reader that has seen enough, such as `head`, is no failure.
  if (errorCode(error) === "EPIPE") return;
  setExitCode(1);
  if (name === "stdout") write("stderr", `error[cannot-write]: Cannot write to stdout: ${reasonOf(error)}\n`);
}

export function isStderrTerminal(): boolean {
  return IS_DENO ? Deno.stderr.isTerminal() : process.stderr.isTTY === true;
}

/** In columns, if it is known. */
export function terminalWidth(): number | undefined {
  try {
    return (IS_DENO ? Deno.consoleSize() : process.stderr).columns || undefined;
  } catch {
    return undefined;
  }
}
