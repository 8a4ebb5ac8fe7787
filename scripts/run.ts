import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import process from "node:process";

export interface Finished {
  readonly ok: boolean;
  readonly stdout: string;
  /** Both streams, for a report. */
  readonly output: string;
}

export function attempt([command, ...args]: readonly string[], options: SpawnSyncOptions = {}): Finished {
  // On Windows these two are batch files.
  const shell = process.platform === "win32" && (command === "npm" || command === "npx");
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    ...options,
    shell,
    encoding: "utf8",
    maxBuffer: 2 ** 29,
    env: { ...process.env, NO_COLOR: "1", ...options.env },
  });
  return { ok: status === 0, stdout: stdout ?? "", output: error?.message ?? `${stdout}${stderr}` };
}

/** Runs a command to its end and gives its standard output. Throws with all of its output if it fails. */
export function run(command: readonly string[], options: SpawnSyncOptions = {}): string {
  const { ok, stdout, output } = attempt(command, options);
  if (!ok) throw new Error(`${command.join(" ")} failed:\n${output}`);
  return stdout;
}
