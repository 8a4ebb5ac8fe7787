/** `deno task install [--root FOLDER]` installs the bundle, which starts sooner than the sources do. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { CACHE } from "../cache.ts";
import { attempt } from "../run.ts";
import { bundle } from "./bundle.ts";
import { DENO_FLAGS } from "./flags.ts";

/** Passes `args` on to `deno install`, and gives the path of the command. */
export function install(args: readonly string[]): string {
  const flags = ["--global", "--force", "--name", "apigen", ...DENO_FLAGS, ...args];
  const { ok, output } = attempt([process.execPath, "install", ...flags, bundle()]);
  const command = /Successfully installed.*\r?\n(.+)/.exec(output)?.[1];
  if (!ok) throw new Error(`deno install failed:\n${output}`);
  if (!command) {
    throw new Error(`deno install named no command to set up. Run it without --quiet or --help.\n${output}`);
  }
  console.error(output.trimEnd());
  if (process.platform !== "win32") giveOwnCache(command);
  return command;
}

/**
 * Deno keeps one compiled copy of each built-in, and replaces it when a program has other V8 flags. In a shared cache,
 * apigen and the user's other programs would keep undoing each other's work.
 */
function giveOwnCache(shellScript: string): void {
  const folder = `'${join(CACHE, "deno").replaceAll("'", `'\\''`)}'`;
  const setting = `export DENO_DIR=${folder} DENO_NO_UPDATE_CHECK=1\n`;
  writeFileSync(shellScript, readFileSync(shellScript, "utf8").replace(/^(?=exec )/m, () => setting));
}

if (import.meta.main) {
  try {
    install(process.argv.slice(2));
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}
