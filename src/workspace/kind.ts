import type { Description } from "../description/description.ts";
import type { Warn } from "../diagnostics/warnings.ts";
import type { Content } from "../output/content.ts";
import type { Operation, Slice } from "../slice/types.ts";
import type { Entry } from "./entry.ts";

/** An entry in its place. */
export interface EntryContext {
  readonly name: string;
  readonly entry: Entry;
  /** The absolute folder that the entry's paths are relative to. */
  readonly root: string;
  /** The absolute output folder. */
  readonly output: string;
  /** A file of the output folder, with this run's earlier changes. The path is relative to that folder. */
  readOutput(path: string): Uint8Array | undefined;
}

export interface BuildContext extends EntryContext {
  readonly slice: Slice;
  readonly warn: Warn;
  /** Tells the user something that is no flaw, so it doesn't fail a strict run. */
  note(message: string): void;
}

/** By path relative to the output folder, with forward slashes. */
export type Files = ReadonlyMap<string, string | Uint8Array>;

export interface Built {
  /** The entry's own files: recorded, replaced on regeneration, and deleted when they are no longer built. */
  readonly files: ReadonlyMap<string, Content>;
  /** Files that belong to the user, already merged with what `readOutput` gave. Never recorded or deleted. */
  readonly userFiles?: Files;
  /** The operations that the files hold, if those may be fewer than the slice has. */
  readonly operations?: readonly Operation[];
  readonly modelCount?: number;
  /** What to do with a new entry, given its output folder relative to the current one. Printed on stdout. */
  firstUse?(folder: string): string;
}

/** What sets clients and plugins apart. Everything else about an entry is the workspace's business. */
export interface EntryKind {
  readonly noun: "client" | "plugin";
  /** Whether a slice keeps the subtypes of its discriminated bases. */
  readonly subtypes: boolean;
  /** The name of an entry that was added without one. */
  defaultName?(description: Description): string;
  /** The kind's own keys for a new entry, in the order in which they are stored. Flags override them. */
  defaults(place: { output: string; description: Description }): Promise<Entry> | Entry;
  /** Throws if the kind's own keys are wrong. Called before an entry is stored or built. */
  validate(entry: Entry): void;
  /** Why apigen leaves an entry alone, if it does. */
  skipReason?(entry: Entry): string | undefined;
  /** Fills in the keys that an entry leaves to its surroundings. The result is hashed and built, but not stored. */
  resolve?(entry: Entry, output: string): Promise<Entry>;
  /** Loads the heavy code by dynamic import, since a workspace that is up to date never gets here. */
  build(context: BuildContext): Promise<Built>;
  /** Whether the user's files still hold what `build` put there. If not, the entry is built again. */
  areUserFilesIntact?(context: EntryContext): Promise<boolean> | boolean;
  /** The user's files without this entry, when it is removed or moves to another folder. */
  withdraw?(context: EntryContext): Promise<Files> | Files;
  /** The files in the output folder that Kiota generated for this entry. `inherited` says that Kiota had the entry. */
  kiotaFiles?(context: EntryContext, inherited: boolean): readonly string[];
}
