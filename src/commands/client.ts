import type { Command } from "commander";
import { CLIENT } from "../workspace/client_kind.ts";
import { type ClientFlags, clientOptions, clientSettings } from "./client_flags.ts";
import { defineGroup } from "./command.ts";
import { entryCommands } from "./entry_commands.ts";

export function clientCommand(): Command {
  const add = "apigen client add --client-name Pets -d openapi.yaml -o src/pets";
  const commands = entryCommands<ClientFlags>({
    kind: CLIENT,
    options: () => clientOptions("the client's name"),
    settings: clientSettings,
    examples: {
      add: [add],
      edit: [`apigen client edit --client-name Pets --exclude-path "/pets/*#DELETE"`],
      remove: ["apigen client remove --client-name Pets --clean-output"],
      generate: ["apigen client generate", "apigen client generate --refresh", "apigen client generate --check"],
    },
  });
  return defineGroup("client", "Manage the clients of a workspace", [add, "apigen client generate"], commands);
}
