import type { Description } from "../description/description.ts";
import type { Warning } from "../diagnostics/warnings.ts";

/** Where a job sends what it has to say while it runs. */
export interface Reporter {
  /** Names the work that starts now. `isLarge` says that it may keep the thread busy for long. */
  progress(text: string, isLarge?: boolean): void;
  /** Something worth knowing that is no flaw. */
  note(text: string): void;
  /** They come without their places, since finding those is costly and few are shown. */
  warnings(warnings: readonly Warning[], description?: Pick<Description, "locate">): void;
}

export const SILENT: Reporter = { progress(): void {}, note(): void {}, warnings(): void {} };

/** The options that every job takes. */
export interface JobOptions {
  readonly reporter: Reporter;
  /** Sent when a description is downloaded, and never stored. */
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** Work out what would change, and change nothing. */
  readonly check?: boolean | undefined;
}
