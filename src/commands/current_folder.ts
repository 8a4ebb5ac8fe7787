import { isAbsent } from "../system/errors.ts";
import { fileSystem } from "../system/files.ts";
import { currentFolder } from "../system/host.ts";

/** A runtime either refuses a name that isn't UTF-8, or gives another, under which output would go astray. */
export function isCurrentFolderLost(): boolean {
  try {
    fileSystem.stat(currentFolder());
    return false;
  } catch (error) {
    return isAbsent(error) || (error instanceof Error && error.name === "InvalidData");
  }
}
