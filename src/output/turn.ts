import { join } from "node:path";
import process from "node:process";
import { failure } from "../diagnostics/diagnostic.ts";
import { displayPath } from "../paths.ts";
import { errorCode } from "../system/errors.ts";
import type { OpenFile } from "../system/file_system.ts";
import { fileSystem } from "../system/files.ts";
import { processId } from "../system/host.ts";
import { diskFailure, removeEmptyFolders, statIfPresent, statOfTarget } from "./disk.ts";
import { holdFile, isHeld } from "./held_file.ts";

/** Exists only while a run works in a folder. It holds one ticket, a folder named `PID-RANDOM`, for each run. */
export const RUN_FOLDER = ".apigen-run";

const TICKET = /^(\d+)-[a-z0-9]+$/;
const HELD_FILE = "held";
const HEARTBEAT_MS = 1000;
/** How long a ticket without a held file may go untouched if its process seems alive, since ids are reused. */
const SILENCE_IF_ALIVE_MS = 120_000;
/** The same, if this process isn't permitted to ask about others. */
const SILENCE_IF_UNKNOWN_MS = 15_000;
/** The same, for a live process whose held file this runtime can't try. Such a run has no heartbeat. */
const SILENCE_IF_HOLDING_MS = 3_600_000;
const LONGEST_WAIT_MS = 600_000;
/** Some places, such as `/proc`, answer every new folder with ENOENT. */
const MOST_VANISHINGS_IN_A_ROW = 20;

/** The sole right to change a folder. */
export interface Turn {
  /** A folder on the same file system. It goes when the turn ends, or when another run finds this one dead. */
  readonly scratch: string;
  /** Also removes the folders that were made for the turn, if they stayed empty. */
  end(): void;
}

/**
 * Waits until no other run works in `folder`. A run shows its ticket first and then looks for others, so two can both
 * step back but never both go ahead.
 */
export async function takeTurn(folder: string, onWait: () => void): Promise<Turn> {
  const queue = join(folder, RUN_FOLDER);
  const name = `${processId()}-${Math.random().toString(36).slice(2)}`;
  const scratch = join(queue, name);
  const deadline = Date.now() + LONGEST_WAIT_MS;
  let top = queue;
  let vanishings = 0;
  let held: OpenFile | undefined;
  function withdraw(): void {
    held?.close();
    held = undefined;
    discard(scratch);
  }

  if (statIfPresent(queue)?.kind === "link") throw linkInTheWay(queue, "a symbolic link");
  while (true) {
    try {
      const made = makeFolders(scratch);
      if (made.length < top.length) top = made;
      held = holdFile(join(scratch, HELD_FILE));
      if (!hasLiveRival(queue, name)) break;
      vanishings = 0;
    } catch (error) {
      // Another run that ends its turn removes the empty queue from under this one.
      if (errorCode(error) !== "ENOENT" || ++vanishings > MOST_VANISHINGS_IN_A_ROW) {
        withdraw();
        removeEmptyFolders(queue, top);
        throw diskFailure("write", folder, error);
      }
    }
    withdraw();
    if (Date.now() > deadline) throw stillBusy(folder, queue);
    onWait();
    await new Promise((resolve) => setTimeout(resolve, 20 + Math.random() * 80));
  }

  // A held file is sign of life enough, and Deno is slow to set its first timer.
  const heartbeat = held ? undefined : setInterval(() => touch(scratch), HEARTBEAT_MS);
  return {
    scratch,
    end(): void {
      if (heartbeat !== undefined) clearInterval(heartbeat);
      withdraw();
      removeEmptyFolders(queue, top);
    },
  };
}

/** Makes a folder and its missing parents, and returns the outermost one that it made. */
function makeFolders(folder: string): string {
  let outermost = folder;
  for (let parent = join(folder, ".."); parent !== outermost; parent = join(parent, "..")) {
    const found = statIfPresent(parent);
    if (found?.kind === "link" && !statOfTarget(parent)) throw linkInTheWay(parent, "a symbolic link to nothing");
    if (found) break;
    outermost = parent;
  }
  fileSystem.makeFolder(folder);
  return outermost;
}

function hasLiveRival(queue: string, own: string): boolean {
  const rivals = fileSystem.list(queue).map(({ name }) => name).filter((name) => name !== own && TICKET.test(name));
  const dead = rivals.filter((name) => isDead(queue, name));
  for (const name of dead) discard(join(queue, name));
  return dead.length < rivals.length;
}

function isDead(queue: string, name: string): boolean {
  const pid = parseInt(name);
  const silence = Date.now() - (statIfPresent(join(queue, name))?.modifiedAt ?? Date.now());
  const heldFile = join(queue, name, HELD_FILE);
  const hasHeldFile = statIfPresent(heldFile)?.kind === "file";
  const held = hasHeldFile ? isHeld(heldFile) : undefined;
  if (held !== undefined) return !held;
  // In a container, every run may get the same id. A ticket from before this process began isn't its own.
  if (pid === processId()) return silence > process.uptime() * 1000;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCode(error) === "ESRCH") return true;
    if (errorCode(error) !== "EPERM") return silence > SILENCE_IF_UNKNOWN_MS;
  }
  return silence > (hasHeldFile ? SILENCE_IF_HOLDING_MS : SILENCE_IF_ALIVE_MS);
}

function touch(path: string): void {
  try {
    fileSystem.touch(path);
  } catch {
    // The turn was taken away, which the next write reports.
  }
}

function discard(ticket: string): void {
  try {
    fileSystem.removeTree(ticket);
  } catch {
    // A ticket that stays behind is dead once its process ends, and harms nothing.
  }
}

function stillBusy(folder: string, queue: string): Error {
  return failure({
    code: "folder-busy",
    message: `Another run of apigen is still using "${displayPath(folder)}"`,
    hint: `If no run is at work, delete "${displayPath(queue)}"`,
  });
}

function linkInTheWay(path: string, what: string): Error {
  return failure({
    code: "path-in-the-way",
    message: `"${displayPath(path)}" is ${what}`,
    hint: "Delete the link, or choose another folder with --output",
  });
}
