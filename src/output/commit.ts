import { dirname } from "node:path";
import { fileSystem } from "../system/files.ts";
import { diskFailure, removeEmptyFolders } from "./disk.ts";

/** One change to one file. All paths are absolute. */
export interface Step {
  readonly target: string;
  /** The file that holds the new content. Without one the target is deleted. */
  readonly staged: string | undefined;
  /** Where the old content waits until every step has succeeded. A new file has none. */
  readonly backup: string | undefined;
  /** The folder that the step belongs to. Folders below it go when they are emptied. */
  readonly root: string;
}

/** Takes the steps in order, and undoes them all if one fails. Each is a rename, so a file is always whole. */
export function commit(steps: readonly Step[]): void {
  const undoers: (() => void)[] = [];
  for (const step of steps) {
    try {
      take(step, undoers);
    } catch (error) {
      undoAll(undoers);
      throw diskFailure("write", step.target, error);
    }
  }
}

function take({ target, staged, backup, root }: Step, undoers: (() => void)[]): void {
  const prune = (): void => removeEmptyFolders(dirname(target), `${root}/`);
  if (backup === undefined) {
    if (staged === undefined) return;
    undoers.push(prune);
    moveMakingFolders(staged, target);
    undoers.push(() => fileSystem.removeFile(target));
  } else if (staged === undefined) {
    fileSystem.rename(target, backup);
    undoers.push(() => moveMakingFolders(backup, target));
    prune();
  } else {
    keepCopy(target, backup);
    fileSystem.rename(staged, target);
    undoers.push(() => fileSystem.rename(backup, target));
  }
}

function moveMakingFolders(from: string, to: string): void {
  try {
    fileSystem.rename(from, to);
  } catch {
    fileSystem.makeFolder(dirname(to));
    fileSystem.rename(from, to);
  }
}

/** A hard link costs nothing and keeps the modification time, but not every file system has them. */
function keepCopy(file: string, copy: string): void {
  try {
    fileSystem.hardLink(file, copy);
  } catch {
    fileSystem.copy(file, copy);
  }
}

function undoAll(undoers: (() => void)[]): void {
  for (const undo of undoers.reverse()) {
    try {
      undo();
    } catch {
      // The first failure is the one to report, and the other files can still be put back.
    }
  }
}
