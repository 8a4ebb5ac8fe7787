import { join } from "node:path";
import { failure } from "../diagnostics/diagnostic.ts";
import { displayPath } from "../paths.ts";
import { type Content, toBytes } from "./content.ts";
import { hashOf, hashOfList } from "./digest.ts";
import type { Folder } from "./folder.ts";
import { type FileRecord, readRecord, RECORD_FILE, writeRecord } from "./record.ts";

/** Whoever a set of generated files belongs to. */
export interface Owner {
  /** Its key in the folder's record. */
  readonly id: string;
  /** Files that another tool generated, and that this owner now replaces. */
  readonly adopted?: readonly string[];
  /** Says who another owner is and what to do about it, or nothing if that owner is gone and its files are free. */
  rival(id: string): Promise<Rival | undefined>;
}

export interface Rival {
  readonly name: string;
  readonly hint: string;
}

/** Makes `files` the owner's files in a folder: writes those that differ, and deletes those that it no longer has. */
export async function replaceOwnedFiles(
  folder: Folder,
  owner: Owner,
  files: ReadonlyMap<string, Content>,
): Promise<void> {
  const record = await readRecord(folder);
  const owned = new Set([...record.get(owner.id)?.files ?? [], ...owner.adopted ?? []]);
  for (const path of await inherit(folder, record, owner, files)) owned.add(path);

  const paths = [...files.keys()].sort();
  const contents = new Map(paths.map((path) => [path, toBytes(files.get(path)!)]));
  const hash = hashOfFiles(paths, (path) => hashOf(contents.get(path)!));
  const changed = paths.filter((path) => !folder.holds(path, contents.get(path)!));
  const stale = [...owned].filter((path) => !files.has(path));

  if (changed.length + stale.length > 0) {
    // Claiming old and new files first lets the next run mend whatever a kill leaves.
    writeRecord(folder, record.set(owner.id, { files: [...paths, ...stale] }));
    for (const path of stale) folder.delete(path);
    // Asked again, since a file whose name changes only in case has just gone.
    const pending = stale.length === 0 ? changed : [...new Set([...changed, ...paths.filter((p) => !folder.has(p))])];
    refuseForeign(folder, pending.filter((path) => !owned.has(path) && folder.has(path)));
    for (const path of pending) folder.replace(path, contents.get(path)!);
  }
  writeRecord(folder, record.set(owner.id, { hash: await hash, files: paths }));
}

/** Whether the owner's files are all there, as they were written. */
export async function areOwnedFilesIntact(folder: Folder, id: string): Promise<boolean> {
  const claim = (await readRecord(folder)).get(id);
  return claim?.hash !== undefined && claim.hash === await hashOfFiles(claim.files, (path) => folder.hash(path));
}

async function hashOfFiles(paths: readonly string[], hash: (path: string) => Promise<string>): Promise<string> {
  return await hashOfList([...paths, ...await Promise.all(paths.map(hash))]);
}

/** Takes over the claims of departed owners that overlap `files`, and refuses to touch those of present ones. */
async function inherit(
  folder: Folder,
  record: FileRecord,
  owner: Owner,
  files: ReadonlyMap<string, Content>,
): Promise<string[]> {
  const wanted = new Set([...files.keys()].map((path) => path.toLowerCase()));
  if (wanted.has(RECORD_FILE)) refuseForeign(folder, [RECORD_FILE]);
  const inherited: (readonly string[])[] = [];
  for (const [id, claim] of record) {
    const shared = id === owner.id ? undefined : claim.files.find((path) => wanted.has(path.toLowerCase()));
    if (shared === undefined) continue;
    const rival = await owner.rival(id);
    if (rival) {
      const message = `Refusing to overwrite "${displayPath(join(folder.path, shared))}": it belongs to ${rival.name}`;
      throw failure({ code: "output-taken", message, hint: rival.hint });
    }
    inherited.push(claim.files);
    record.delete(id);
  }
  return inherited.flat();
}

function refuseForeign(folder: Folder, paths: readonly string[]): void {
  const [first] = paths;
  if (first === undefined) return;
  const rest = paths.length > 1 ? ` and ${paths.length - 1} more` : "";
  const them = paths.length > 1 ? "them" : "it";
  throw failure({
    code: "foreign-file",
    message: `Refusing to overwrite "${displayPath(join(folder.path, first))}"${rest}: apigen did not write ${them}`,
    hint: `Choose another place with --output, or move ${them} away`,
  });
}
