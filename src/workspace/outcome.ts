import type { Change } from "../output/folder.ts";
import type { Built, EntryKind } from "./kind.ts";

/** What a job did with one client or plugin. */
export interface Outcome {
  readonly noun: EntryKind["noun"];
  readonly name: string;
  /** Absolute. */
  readonly output: string;
  /** `stored` means that generation was left for later. */
  readonly status: "generated" | "current" | "stored" | "removed";
  readonly counts?: { readonly operations: number; readonly models: number | undefined; readonly files: number };
  /** Set if the output is new. */
  readonly firstUse?: Built["firstUse"];
  /** After a refresh, operations such as `GET /pets`. */
  readonly difference?: { readonly added: readonly string[]; readonly removed: readonly string[] } | undefined;
}

export interface Report {
  readonly outcomes: readonly Outcome[];
  /** The files that changed, or that would have without `check`. */
  readonly changes: readonly Change[];
}
