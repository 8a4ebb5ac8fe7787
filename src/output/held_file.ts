/**
 * A file that stays locked until its process ends, however that happens. It tells a dead run from a busy one at once,
 * without the permission to ask about processes. Of the runtimes, only Deno offers such locks.
 */
import { renameSync } from "node:fs";

interface LockableFile {
  tryLockSync(exclusive: boolean): boolean;
  close(): void;
}

const deno = (globalThis as { Deno?: { openSync(path: string, options?: object): LockableFile } }).Deno;

/** Creates a locked file and gives the way to release it. Where files can't be locked, none appears at `path`. */
export function holdFile(path: string): () => void {
  let file: LockableFile | undefined;
  try {
    // It gets its name only once it is locked, or it would look abandoned for a moment.
    file = deno?.openSync(`${path}.new`, { write: true, createNew: true });
    if (file?.tryLockSync(true)) renameSync(`${path}.new`, path);
  } catch {
    // Some file systems have no locks.
  }
  return () => file?.close();
}

/** Whether the process that made the file still holds it, if that can be told. */
export function isHeld(path: string): boolean | undefined {
  let file: LockableFile | undefined;
  try {
    file = deno?.openSync(path);
    return file && !file.tryLockSync(false);
  } catch {
    return undefined;
  } finally {
    file?.close();
  }
}
