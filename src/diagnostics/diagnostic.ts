/** A problem found in the input, or a reason why a job was refused. */
export interface Diagnostic {
  /** An error stops the job; a warning doesn't, unless the run is strict. */
  readonly severity: "error" | "warning";
  /** A stable name for this kind of problem, such as `dangling-ref`. */
  readonly code: string;
  /** What is wrong. */
  readonly message: string;
  /** What to do about it. */
  readonly hint?: string;
  /** The path or URL of the file at fault. */
  readonly file?: string;
  /** Counted from 1. */
  readonly line?: number;
  /** Counted from 1. */
  readonly column?: number;
  /** The JSON pointer within `file`. */
  readonly pointer?: string;
}

/** A failure that the user can mend. Anything else that is thrown is a bug in apigen. */
export class ApigenError extends Error {
  override readonly name = "ApigenError";
  /** The errors, and any warnings that led up to them. */
  readonly diagnostics: readonly Diagnostic[];

  /** The message is that of the first error. */
  constructor(diagnostics: readonly Diagnostic[], options?: ErrorOptions) {
    super((diagnostics.find((one) => one.severity === "error") ?? diagnostics[0])?.message, options);
    this.diagnostics = diagnostics;
  }
}

/** An error with one diagnostic, ready to throw. */
export function failure(problem: Omit<Diagnostic, "severity">, cause?: unknown): ApigenError {
  return new ApigenError([{ severity: "error", ...problem }], cause === undefined ? undefined : { cause });
}
