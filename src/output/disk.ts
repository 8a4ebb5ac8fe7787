import { dirname } from "node:path";
import { failure } from "../diagnostics/diagnostic.ts";
import { displayPath } from "../paths.ts";
import { errorCode, isAbsent, reasonOf } from "../system/errors.ts";
import type { FileInfo, FolderEntry } from "../system/file_system.ts";
import { fileSystem, readFile } from "../system/files.ts";

const REMEDIES: Readonly<Record<string, string>> = {
  EFBIG: "Raise the limit",
  ENOSPC: "Free some space",
  ENOTDIR: "Move that file away",
  EEXIST: "Move that file away",
};

/** Turns a system error into one that names the path and the reason. Other errors pass through. */
export function diskFailure(action: "read" | "write", path: string, error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  const code = errorCode(error);
  if (code === undefined && error.name !== "NotCapable") return error;
  return failure({
    code: `cannot-${action}`,
    message: `Cannot ${action} "${displayPath(path)}": ${reasonOf(error)}`,
    hint: action === "write"
      ? `${REMEDIES[code ?? ""] ?? "Make it writable"}, or choose another place with --output`
      : "Check the path and its permissions",
  }, error);
}

/** What is at a path, without following a last symbolic link. */
export function statIfPresent(path: string): FileInfo | undefined {
  try {
    return fileSystem.lstat(path);
  } catch (error) {
    if (isAbsent(error)) return undefined;
    throw diskFailure("read", path, error);
  }
}

export function isFile(path: string): boolean {
  return statOfTarget(path)?.kind === "file";
}

export function isFolder(path: string): boolean {
  return statOfTarget(path)?.kind === "folder";
}

/** Follows links. What can't be looked at counts as absent. */
export function statOfTarget(path: string): FileInfo | undefined {
  try {
    return fileSystem.stat(path);
  } catch {
    return undefined;
  }
}

export function readIfPresent(path: string): Uint8Array | undefined {
  try {
    return readFile(path);
  } catch (error) {
    if (isAbsent(error)) return undefined;
    throw diskFailure("read", path, error);
  }
}

/** What a folder holds, in the order of the names. One that is missing or closed to this user holds nothing. */
export function listFolder(path: string): FolderEntry[] {
  try {
    return fileSystem.list(path).sort((a, b) => a.name < b.name ? -1 : 1);
  } catch (error) {
    if (isAbsent(error) || errorCode(error) === "EACCES") return [];
    throw diskFailure("read", path, error);
  }
}

/** Removes `folder` and its parents, up to and including `top`, for as long as they are empty. */
export function removeEmptyFolders(folder: string, top: string): void {
  for (let current = folder; current.length >= top.length; current = dirname(current)) {
    try {
      fileSystem.removeEmptyFolder(current);
    } catch (error) {
      if (errorCode(error) !== "ENOENT") return;
    }
    if (current === dirname(current)) return;
  }
}
