import { CommanderError } from "commander";
import { setExitCode } from "../system/host.ts";
import { write } from "../system/stdio.ts";
import { VERSION } from "../version.ts";
import { createProgram } from "./program.ts";

const USAGE_ERROR = 2;
const NO_LOGIN = `It stores no credentials. Authenticate a download with --header "Authorization: ...".`;
/** Commands that Kiota has or that people guess at, and what to do instead. */
const ABSENT_COMMANDS = new Map([
  ["login", NO_LOGIN],
  ["logout", NO_LOGIN],
  ["rpc", "Import it as a library instead."],
  ["init", `Start with "apigen generate", or with "apigen client add", which makes a workspace.`],
  ["version", `Run "apigen --version".`],
  ...["client", "plugin"].flatMap((noun): [string, string][] => [
    [`${noun} list`, `The workspace's ${noun}s are listed in its workspace.json.`],
    [`${noun} refresh`, `Run "apigen ${noun} generate --refresh".`],
    [`${noun} update`, `Run "apigen ${noun} generate --refresh", or change settings with "apigen ${noun} edit".`],
  ]),
]);

/** Runs a command line and sets the exit code: 1 for a job that failed, 2 for flags that don't parse. */
export async function main(args: readonly string[]): Promise<void> {
  const absent = [args[0], `${args[0]} ${args[1]}`].find((name) => ABSENT_COMMANDS.has(name));
  if (absent !== undefined) {
    write("stderr", `error: apigen has no '${absent}' command\n${ABSENT_COMMANDS.get(absent)}\n`);
    setExitCode(USAGE_ERROR);
    return;
  }
  const words = withPlainHelp(args);
  try {
    await (await createProgram(words[0])).parseAsync(words, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) {
      if (error.exitCode !== 0) setExitCode(USAGE_ERROR);
    } else if (error instanceof Error && error.name === "NotCapable") {
      write("stderr", `error[no-permission]: ${error.message}\n`);
      setExitCode(1);
    } else {
      // Not thrown, since Node would also quote the bundle's very long line.
      console.error(
        `error[internal]: This is a bug in apigen ${VERSION}. Please report it with the following.\n`,
        error,
      );
      setExitCode(1);
    }
  }
}

/** Respells the other ways to ask for help. Commander's own `help` command reaches only one level down. */
function withPlainHelp(args: readonly string[]): string[] {
  if (args.length === 0 || args[0] === "help") return [...args.slice(1), "--help"];
  return args.map((word) => word === "-?" ? "--help" : word);
}
