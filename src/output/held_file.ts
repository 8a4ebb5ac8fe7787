/**
 * A file that stays locked until its process ends, however that happens. It tells a dead run from a busy one at once,
 * without the permission to ask about processes. Of the runtimes, only Deno offers such locks.
 */
import type { OpenFile } from "../system/file_system.ts";
import { fileSystem, withFile } from "../system/files.ts";

/** Creates a locked file, which closing releases. Where files can't be locked, none appears at `path`. */
export function holdFile(path: string): OpenFile | undefined {
  let file: OpenFile | undefined;
  try {
    // It gets its name only once it is locked, or it would look abandoned for a moment.
    file = fileSystem.open(`${path}.new`, "write");
    if (file.tryLock?.(true)) {
      fileSystem.rename(`${path}.new`, path);
      return file;
    }
  } catch {
    // Some file systems have no locks.
  }
  file?.close();
  return undefined;
}

/** Whether the process that made the file still holds it, if that can be told. */
export function isHeld(path: string): boolean | undefined {
  try {
    return withFile(path, "read", (file) => file.tryLock && !file.tryLock(false));
  } catch {
    return undefined;
  }
}
