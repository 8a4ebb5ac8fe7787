import type { Command } from "commander";
import { VERSION } from "../version.ts";
import { defineGroup } from "./command.ts";

/** In the order of the help. Each loads on demand, since start-up is most of the time of a small job. */
const COMMANDS: Readonly<Record<string, () => Promise<Command>>> = {
  generate: async () => (await import("./generate.ts")).generateCommand(),
  update: async () => (await import("./update.ts")).updateCommand(),
  client: async () => (await import("./client.ts")).clientCommand(),
  plugin: async () => (await import("./plugin.ts")).pluginCommand(),
  workspace: async () => (await import("./workspace.ts")).workspaceCommand(),
  show: async () => (await import("./show.ts")).showCommand(),
  slice: async () => (await import("./slice.ts")).sliceCommand(),
  validate: async () => (await import("./validate.ts")).validateCommand(),
  search: async () => (await import("./search.ts")).searchCommand(),
  download: async () => (await import("./download.ts")).downloadCommand(),
  info: async () => (await import("./info.ts")).infoCommand(),
  completions: async () => (await import("./completions.ts")).completionsCommand(createProgram),
};

/** The whole program, or only one command of it if `wanted` names one. */
export async function createProgram(wanted = ""): Promise<Command> {
  const loaders = Object.hasOwn(COMMANDS, wanted) ? [COMMANDS[wanted]] : Object.values(COMMANDS);
  const examples = [
    "apigen generate -d openapi.yaml -o src/client",
    "apigen plugin add --type apiplugin",
    "apigen generate --help",
  ];
  const commands = await Promise.all(loaders.map((load) => load()));
  return defineGroup(
    "apigen",
    "Turn an OpenAPI description into a typed client or a Copilot plugin",
    examples,
    commands,
  )
    .version(VERSION, "-v, --version", "Show apigen's version")
    // `--version` after a command is the version of an API.
    .enablePositionalOptions();
}
