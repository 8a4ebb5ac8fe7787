import type { Folder } from "../output/folder.ts";
import { type Owner, replaceOwnedFiles } from "../output/owned_files.ts";
import { readRecord } from "../output/record.ts";
import { displayPath } from "../paths.ts";
import type { Slice } from "../slice/types.ts";
import type { Compilation } from "./compilation.ts";
import { type Entry, SETTING_KEYS } from "./entry.ts";
import type { EntryContext, EntryKind } from "./kind.ts";
import type { Outcome } from "./outcome.ts";
import type { Reporter } from "./reporter.ts";

/** An entry, and the open folder that it generates into. */
export interface Target {
  readonly kind: EntryKind;
  readonly name: string;
  readonly entry: Entry;
  readonly root: string;
  readonly folder: Folder;
}

export interface Product {
  readonly outcome: Outcome;
  /** With only the operations that were generated. */
  readonly slice: Slice;
}

export function contextOf({ name, entry, root, folder }: Target): EntryContext {
  return { name, entry, root, output: folder.path, readOutput: (path) => folder.read(path) };
}

/** Slices, builds, and plans the writing of the files: the steps that every way of generating shares. */
export async function produce(
  target: Target,
  owner: Owner,
  compilation: Compilation,
  reporter: Reporter,
): Promise<Product> {
  const { kind, name, folder } = target;
  reporter.progress(`Generating ${name}`);
  const unknownKeys = Object.keys(target.entry).filter((key) => !SETTING_KEYS.includes(key));
  if (unknownKeys.length > 0) {
    const { misspeltSettings } = await import("./misspelt_settings.ts");
    for (const warning of misspeltSettings(name, unknownKeys)) compilation.warn(warning);
  }
  const slice = compilation.slice(kind.subtypes);
  const notes: string[] = [];
  const built = await kind.build({
    ...contextOf(target),
    slice,
    warn: compilation.warn,
    note: (message) => notes.push(message),
  });
  compilation.settle();
  for (const note of notes) reporter.note(note);

  reporter.progress(`Writing ${displayPath(folder.path)}`);
  const isNew = !(await readRecord(folder)).has(owner.id);
  await replaceOwnedFiles(folder, owner, built.files);
  if (kind.noun === "client" && owner.adopted?.length) {
    reporter.note(`${name} replaces Kiota's client in ${displayPath(folder.path)}, so its callers have to change`);
  }
  if (isNew && /\.[cm]?ts$/.test(folder.path)) {
    reporter.note(`${displayPath(folder.path)} is a folder: --output takes a folder's name, not a file's`);
  }
  const userFiles = [...built.userFiles ?? []];
  for (const [path, content] of userFiles) folder.write(path, content);

  const { operations = slice.operations } = built;
  const counts = {
    operations: operations.length,
    models: built.modelCount,
    files: built.files.size + userFiles.length,
  };
  const firstUse = isNew ? built.firstUse : undefined;
  const outcome: Outcome = { noun: kind.noun, name, output: folder.path, status: "generated", counts, firstUse };
  return { outcome, slice: { ...slice, operations } };
}
