import { join } from "node:path";
import { hashOfList } from "../output/digest.ts";
import { listFolder } from "../output/disk.ts";
import type { Folder } from "../output/folder.ts";
import { FORMAT_VERSION, formatStored, parseStored } from "../output/stored_json.ts";
import type { Transaction } from "../output/transaction.ts";
import { displayPath } from "../paths.ts";
import { VERSION } from "../version.ts";
import { CLIENT } from "./client_kind.ts";
import { supportedLanguage } from "./client_settings.ts";
import { type Entry, modernize, withChanges, withoutCredentials } from "./entry.ts";
import { KIOTA_LOCK_FILE } from "./kiota_output.ts";
import { LOCK_FILE } from "./owners.ts";
import { placingErrors } from "./place_error.ts";
import type { Reporter } from "./reporter.ts";

/** The settings of a client outside a workspace. Its paths are relative to the lock's folder, which is the output. */
export interface Lock {
  /** Absolute. */
  readonly file: string;
  readonly entry: Entry;
  readonly isKiota: boolean;
}

const BOOKKEEPING = { lockFileVersion: null, apigenVersion: null, kiotaVersion: null, descriptionHash: null };

/** apigen's lock, else Kiota's. */
async function readLock(folder: Folder): Promise<Lock | undefined> {
  return await readNamedLock(folder, LOCK_FILE) ?? await readNamedLock(folder, KIOTA_LOCK_FILE);
}

export async function readNamedLock(folder: Folder, name: string): Promise<Lock | undefined> {
  const content = folder.read(name);
  if (content === undefined) return undefined;
  const file = join(folder.path, name);
  const stored = await parseStored(content, file, "lockFileVersion");
  return { file, entry: modernize(withChanges(stored, BOOKKEEPING)), isKiota: name === KIOTA_LOCK_FILE };
}

export async function writeLock(folder: Folder, entry: Entry, sourceHashes: readonly string[]): Promise<void> {
  const descriptionHash = await hashOfList(sourceHashes);
  const header = { lockFileVersion: FORMAT_VERSION, apigenVersion: VERSION, descriptionHash };
  folder.write(LOCK_FILE, formatStored({ ...header, ...withoutCredentials(entry) }));
}

/** Deletes Kiota's lock of a client that apigen has taken over, or `kiota update` would overwrite the new files. */
export async function retireKiotaLock(folder: Folder): Promise<void> {
  const lock = await readNamedLock(folder, KIOTA_LOCK_FILE);
  if (lock && supportedLanguage(String(lock.entry.language))) folder.delete(KIOTA_LOCK_FILE);
}

/** The folders at or under `top` that hold a lock. Links, hidden folders and node_modules aren't entered. */
export function findLockFolders(top: string): string[] {
  const children = listFolder(top);
  const hasLock = children.some((child) => child.kind === "file" && [LOCK_FILE, KIOTA_LOCK_FILE].includes(child.name));
  const below = children
    .filter((child) => child.kind === "folder" && !child.name.startsWith(".") && child.name !== "node_modules")
    .flatMap((child) => findLockFolders(join(top, child.name)));
  return hasLock ? [top, ...below] : below;
}

export interface FoundLock extends Lock {
  readonly folder: Folder;
}

/** Opens every folder at or under `top` that has a lock of a client that apigen can generate, and notes the others. */
export async function openLocks(top: string, transaction: Transaction, reporter: Reporter): Promise<FoundLock[]> {
  const found: FoundLock[] = [];
  for (const path of findLockFolders(top)) {
    const folder = await transaction.open(path);
    const lock = await readLock(folder);
    if (lock === undefined) continue;
    const reason = await placingErrors(lock.file, [], () => CLIENT.skipReason(lock.entry));
    if (reason === undefined) found.push({ ...lock, folder });
    else reporter.note(`Skipped ${displayPath(lock.file)}: ${reason}`);
  }
  return found;
}
