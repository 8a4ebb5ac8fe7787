import type { Description } from "../description/description.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { formatDiagnostics, formatWarnings } from "../diagnostics/format.ts";
import type { Warning } from "../diagnostics/warnings.ts";
import { environment } from "../system/host.ts";
import { isStderrTerminal, type StreamName, write } from "../system/stdio.ts";
import type { Reporter } from "../workspace/reporter.ts";
import type { Progress } from "./progress.ts";

/** Kiota's levels, from the most talkative. */
export const LOG_LEVELS = ["Trace", "Debug", "Information", "Warning", "Error", "Critical", "None"] as const;
export type LogLevel = typeof LOG_LEVELS[number];

const UNPLACED: Pick<Description, "locate"> = {
  locate: (warnings) => warnings.map(({ code, message, hint }) => ({ severity: "warning", code, message, hint })),
};

/** Results go to stdout, and everything else to stderr. */
export class Terminal implements Reporter {
  readonly #level: number;
  readonly #startedAt = Date.now();
  readonly #progress: Progress | undefined;

  static async open(level: LogLevel = "Warning"): Promise<Terminal> {
    return new Terminal(level, isInteractive() ? new (await import("./progress.ts")).Progress() : undefined);
  }

  private constructor(level: LogLevel, progress: Progress | undefined) {
    this.#progress = progress;
    this.#level = LOG_LEVELS.indexOf(level);
  }

  /** The time that the command has taken, as text. */
  get elapsed(): string {
    const milliseconds = Date.now() - this.#startedAt;
    return milliseconds < 1000 ? `${milliseconds} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
  }

  shows(level: LogLevel): boolean {
    return this.#level <= LOG_LEVELS.indexOf(level);
  }

  progress(text: string, isLarge?: boolean): void {
    if (this.shows("Warning")) this.#progress?.show(text, isLarge);
  }

  note(text: string): void {
    this.aside(`note: ${text}`);
  }

  /** A line on stderr, for a command whose stdout is data. */
  aside(text: string): void {
    if (this.shows("Warning")) this.#write("stderr", `${printable(text)}\n`);
  }

  warnings(warnings: readonly Warning[], description = UNPLACED): void {
    if (this.shows("Warning")) this.#write("stderr", formatWarnings(warnings, description, this.#format()));
  }

  /** Errors are shown at every level, since they explain the exit code. */
  diagnostics(diagnostics: readonly Diagnostic[]): void {
    const shown = diagnostics.filter(({ severity }) => severity === "error" || this.shows("Warning"));
    this.#write("stderr", formatDiagnostics(shown, this.#format()));
  }

  /** Lines of a result that a person reads. */
  print(text: string): void {
    this.data(`${printable(text)}\n`);
  }

  /** A result that a program reads, exactly as given. */
  data(text: string): void {
    this.#write("stdout", text);
  }

  close(): void {
    this.#progress?.hide();
  }

  #write(stream: StreamName, text: string): void {
    if (text === "") return;
    this.#progress?.hide();
    write(stream, text);
  }

  #format(): { color: boolean; repeats?: number } {
    const color = isInteractive() && !environment("NO_COLOR");
    return this.shows("Debug") ? { color, repeats: Infinity } : { color };
  }
}

function isInteractive(): boolean {
  return isStderrTerminal() && environment("TERM") !== "dumb";
}

/** Text from a description or an index must not drive the terminal. */
function printable(text: string): string {
  return text.replace(/(?!\n)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}

/** A count with its noun: `1 file`, `1,204 files`. */
export function counted(count: number, noun: string): string {
  // `toLocaleString` would load the locale data, which takes longer than a small job.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}
