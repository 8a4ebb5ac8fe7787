import { realPath } from "../paths.ts";
import { commit, type Step } from "./commit.ts";
import { type Change, Folder } from "./folder.ts";
import { takeTurn, type Turn } from "./turn.ts";

export interface TransactionOptions {
  /** Work out the changes, but touch nothing and wait for nobody. */
  readonly dryRun?: boolean | undefined;
  /** Called again and again while another run has the folder. */
  readonly onWait?: ((folder: string) => void) | undefined;
}

/** Changes to files in any number of folders. They happen in the order in which they were asked for. */
export interface Transaction {
  /** Waits for this run's turn in a folder, which needn't exist yet. The path is absolute. */
  open(path: string): Promise<Folder>;
}

/** Runs `plan`, then makes all of the changes that it asked for, or none. */
export async function transact<T>(
  options: TransactionOptions,
  plan: (transaction: Transaction) => Promise<T>,
): Promise<{ result: T; changes: Change[] }> {
  const folders = new Map<string, Folder>();
  const turns: Turn[] = [];
  const steps: Step[] = [];

  async function open(path: string): Promise<Folder> {
    const key = realPath(path);
    const known = folders.get(key);
    if (known) return known;
    const turn = options.dryRun ? undefined : await takeTurn(path, () => options.onWait?.(path));
    if (turn) turns.push(turn);
    const folder = new Folder(path, turn?.scratch, steps);
    folders.set(key, folder);
    return folder;
  }

  try {
    const result = await plan({ open });
    const changes = [...folders.values()].flatMap((folder) => folder.changes());
    commit(steps);
    return { result, changes };
  } finally {
    for (const turn of turns.reverse()) turn.end();
  }
}
