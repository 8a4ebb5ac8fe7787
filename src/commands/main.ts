import process from "node:process";
import { CommanderError } from "commander";
import { errorCode } from "../output/disk.ts";
import { createProgram } from "./program.ts";

const USAGE_ERROR = 2;
const NO_LOGIN = `It stores no credentials. Authenticate a download with --header "Authorization: ...".`;
/** Kiota's commands that have no counterpart, and what to do instead. */
const KIOTA_ONLY = new Map([["login", NO_LOGIN], ["logout", NO_LOGIN], ["rpc", "Import it as a library instead."]]);

/** Runs a command line and sets the exit code: 1 for a job that failed, 2 for flags that don't parse. */
export async function main(args: readonly string[]): Promise<void> {
  // A reader that has seen enough, such as `head`, is no failure.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error) => {
      if (errorCode(error) !== "EPIPE") throw error;
    });
  }
  if (KIOTA_ONLY.has(args[0])) {
    process.stderr.write(`error: apigen has no '${args[0]}' command\n${KIOTA_ONLY.get(args[0])}\n`);
    process.exitCode = USAGE_ERROR;
    return;
  }
  const words = withPlainHelp(args);
  try {
    await (await createProgram(words[0])).parseAsync(words, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : USAGE_ERROR;
    } else if (error instanceof Error && error.name === "NotCapable") {
      process.stderr.write(`error[no-permission]: ${error.message}\n`);
      process.exitCode = 1;
    } else {
      process.stderr.write("error[internal]: This is a bug in apigen. Please report it with the following.\n");
      throw error;
    }
  }
}

/** Respells the other ways to ask for help. Commander's own `help` command reaches only one level down. */
function withPlainHelp(args: readonly string[]): string[] {
  if (args.length === 0 || args[0] === "help") return [...args.slice(1), "--help"];
  return args.map((word) => word === "-?" ? "--help" : word);
}
