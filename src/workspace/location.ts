import { basename, dirname, join } from "node:path";
import { failure } from "../diagnostics/diagnostic.ts";
import { isFolder, listFolder, statIfPresent } from "../output/disk.ts";
import { RUN_FOLDER } from "../output/turn.ts";
import { absolutePath, ancestors, displayPath, isWithin, realPath } from "../paths.ts";
import { currentFolder, environment } from "../system/host.ts";

export const WORKSPACE_FILE = "workspace.json";
/** What Kiota's first previews had in place of a workspace. */
export const KIOTA_CONFIG_FILE = "kiota-config.json";
const OWN_FOLDER = ".apigen";
const KIOTA_FOLDER = ".kiota";

/** Where a workspace is, or would be made. */
export interface WorkspaceLocation {
  /** The folder that stored paths are relative to. */
  readonly root: string;
  /** The folder with workspace.json. */
  readonly path: string;
  readonly exists: boolean;
  readonly isKiota: boolean;
}

/** The nearest workspace at or above a folder. */
export function nearestWorkspace(folder: string): WorkspaceLocation | undefined {
  for (const root of ancestors(folder)) {
    const path = workspaceIn(root);
    if (path !== undefined) return locationOf(path);
  }
  return undefined;
}

/**
 * `configLocation` names workspace.json, its folder, or the root above an `.apigen` or `.kiota`. A new workspace goes
 * straight into a missing or empty folder, unless the job works inside that folder, as it can only in a root.
 */
export function locateWorkspace(configLocation: string | undefined, output = "."): WorkspaceLocation {
  if (configLocation === undefined) return nearestWorkspace(currentFolder()) ?? locationOf(absolutePath(OWN_FOLDER));
  const given = absolutePath(configLocation);
  if (basename(given) === WORKSPACE_FILE) return locationOf(dirname(given));
  if ([OWN_FOLDER, KIOTA_FOLDER].includes(basename(given))) return locationOf(given);
  const inner = workspaceIn(given);
  if (inner !== undefined) return locationOf(inner);
  const names = listFolder(given).map(({ name }) => name);
  if (names.includes(WORKSPACE_FILE)) return locationOf(given);
  // Another run may be making the workspace, or have been killed at it.
  const isUnused = names.length === 0 || names.includes(RUN_FOLDER);
  const isRoot = !isUnused || [output, "."].some((place) => isWithin(given, absolutePath(place)));
  return isRoot ? locationOf(join(given, OWN_FOLDER)) : { ...locationOf(given), exists: false };
}

/** Like `locateWorkspace`, for a job that has nothing to do without one. */
export function requireWorkspace(configLocation: string | undefined, noun: string): WorkspaceLocation {
  const location = locateWorkspace(configLocation);
  if (location.exists) return location;
  const where = configLocation === undefined ? "at or above the current folder" : `in "${configLocation}"`;
  const isAdoptable = statIfPresent(join(location.root, KIOTA_CONFIG_FILE)) !== undefined;
  throw failure({
    code: "no-workspace",
    message: `There is no workspace ${where}`,
    hint: isAdoptable
      ? `Adopt ${KIOTA_CONFIG_FILE} with "apigen workspace migrate"`
      : `Start one with "apigen ${noun} add", or name one with --config-location`,
  });
}

function workspaceIn(root: string): string | undefined {
  const [own, kiota] = [join(root, OWN_FOLDER), join(root, KIOTA_FOLDER)];
  if (isFolder(own)) return own;
  if (!isFolder(kiota)) return undefined;
  // In the home folder, Kiota keeps its sign-in state under this name.
  const isHome = root === (environment("HOME") ?? environment("USERPROFILE"));
  return isHome && !statIfPresent(join(kiota, WORKSPACE_FILE)) ? undefined : kiota;
}

function locationOf(path: string): WorkspaceLocation {
  return { root: dirname(path), path, exists: isFolder(path), isKiota: basename(path) === KIOTA_FOLDER };
}

/** Whether an entry may write to a folder: one inside the root, also once links are followed, and not a tool's own. */
export function isSafeOutput({ root, path, isKiota }: WorkspaceLocation, output: string): boolean {
  const real = realPath(output);
  // Kiota refuses a whole workspace in which one entry generates into the root.
  if (isKiota && real === realPath(root)) return false;
  const reserved = [path, ...[OWN_FOLDER, KIOTA_FOLDER, ".git"].map((name) => join(root, name))];
  return isWithin(realPath(root), real) && !reserved.some((folder) => isWithin(realPath(folder), real));
}

/** A cloned repository could hold a link in place of the workspace's folder. */
export function refuseLinkedWorkspace({ root, path }: WorkspaceLocation): void {
  if (isWithin(realPath(root), realPath(path))) return;
  throw failure({
    code: "unsafe-path",
    message: `"${displayPath(path)}" is a symbolic link that leads out of its folder`,
    hint: "Replace the link with a folder, or name the real one with --config-location",
  });
}
