import type { Folder } from "../output/folder.ts";
import type { Owner, Rival } from "../output/owned_files.ts";
import { RECORD_FILE } from "../output/record.ts";
import { transact } from "../output/transaction.ts";
import { nearestWorkspace } from "./location.ts";
import { type NamedEntry, Workspace } from "./workspace.ts";

export const LOCK_FILE = "apigen-lock.json";

/** The ids under which a folder's record lists files. They are stored, so they never change. */
export const OWNER_IDS = {
  /** The client that the folder's lock file describes. */
  lock: "lock",
  library: "library",
  entry: ({ noun, name }: Pick<NamedEntry, "noun" | "name">): string => `${noun}:${name}`,
  /** A single file that a command was told to write. */
  file: (name: string): string => `file:${name}`,
  zip: (name: string): string => `package:${name}`,
  /** Generated with `--no-workspace`. */
  standalone: (name: string): string => `standalone:${name}`,
};

const ELSEWHERE = "Choose another folder with --output";

/** An owner of files in `folder`, who respects the claims of others for as long as they exist. */
export function ownerIn(folder: Folder, id: string, workspace?: Workspace, adopted: readonly string[] = []): Owner {
  const nameIn = (ownerId: string): string => ownerId.slice(ownerId.indexOf(":") + 1);

  async function rival(other: string): Promise<Rival | undefined> {
    if (other === OWNER_IDS.lock) {
      const hint = `${ELSEWHERE}, or adopt that client with "apigen workspace migrate"`;
      return folder.has(LOCK_FILE) ? { name: `the client in ${LOCK_FILE}`, hint } : undefined;
    }
    if (/^(client|plugin):/.test(other)) {
      const writers = [...workspace?.writersOf(folder.path) ?? [], ...await nearestWriters(folder, workspace)];
      const writer = writers.find((one) => OWNER_IDS.entry(one) === other);
      return writer && { name: `the ${writer.noun} "${writer.name}"`, hint: ELSEWHERE };
    }
    const isStandalone = other.startsWith(OWNER_IDS.standalone(""));
    if (isStandalone && nameIn(other).toLowerCase() === nameIn(id).toLowerCase()) return undefined;
    return {
      name: isStandalone
        ? `the plugin "${nameIn(other)}"`
        : other === OWNER_IDS.library
        ? "a build script"
        : "another command",
      hint: `${ELSEWHERE}, or delete the files that ${RECORD_FILE} lists for it, and that list`,
    };
  }

  return { id, adopted, rival };
}

/** The entries that write to the folder, of the nearest workspace above it that isn't this run's own. */
async function nearestWriters(folder: Folder, own: Workspace | undefined): Promise<NamedEntry[]> {
  const location = nearestWorkspace(folder.path);
  if (location === undefined || location.path === own?.location.path) return [];
  const { result } = await transact({ dryRun: true }, (transaction) => Workspace.open(location, transaction));
  return result.writersOf(folder.path);
}
