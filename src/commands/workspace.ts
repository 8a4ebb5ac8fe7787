import type { Command } from "commander";
import { displayPath } from "../paths.ts";
import { locateWorkspace } from "../workspace/location.ts";
import { initWorkspace, migrate } from "../workspace/migrate.ts";
import { defineCommand, defineGroup } from "./command.ts";
import { configLocationOption, type JobFlags, jobOptions } from "./job_flags.ts";
import { text } from "./options.ts";
import { downloadOptions } from "./source_flags.ts";

export function workspaceCommand(): Command {
  const examples = ["apigen workspace init", "apigen workspace migrate"];
  return defineGroup("workspace", "Create a workspace, or adopt lock files into one", examples, [
    initCommand(),
    migrateCommand(),
  ]);
}

function initCommand(): Command {
  return defineCommand<JobFlags>({
    name: "init",
    summary: "Create an empty workspace in the current folder",
    details: "It takes the place of one further up. Adding a client or plugin creates one too, if there is none.",
    options: [text("--cl, --config-location <folder>", "Create it in this folder instead")],
    examples: ["apigen workspace init"],
    async run(flags, terminal): Promise<void> {
      const location = locateWorkspace(flags.configLocation ?? ".");
      const shown = displayPath(location.path);
      terminal.print(
        await initWorkspace(location) ? `Created a workspace in ${shown}` : `${shown} is a workspace already`,
      );
    },
  });
}

function migrateCommand(): Command {
  return defineCommand<JobFlags & { lockDirectory?: string; clientName?: string }>({
    name: "migrate",
    summary: "Adopt lock files or a kiota-config.json into the workspace",
    details: "The lock files are deleted, and the generated code stays as it is.",
    options: [
      text("--ld, --lock-directory <folder>", "The folder to search, with all below it (default: the current one)"),
      text("--cn, --client-name <name>", "The name for a single lock's client (default: its class name)"),
      configLocationOption(),
      ...downloadOptions().filter((option) => option.long === "--header"),
    ],
    examples: ["apigen workspace migrate", "apigen workspace migrate --lock-directory src/pets --client-name Pets"],
    async run(flags, terminal): Promise<void> {
      const { lockDirectory, clientName } = flags;
      const { outcomes } = await migrate({ ...jobOptions(flags, terminal), lockDirectory, clientName });
      const adopted = outcomes.map(({ name, output }) => `${name} (${displayPath(output)})`).join(", ");
      const next = [...new Set(outcomes.map(({ noun }) => `"apigen ${noun} generate"`))].join(" and ");
      terminal.print(`Adopted ${adopted}; now run ${next}`);
    },
  });
}
