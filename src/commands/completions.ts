import type { Command } from "commander";
import { defineCommand } from "./command.ts";
import { completionScript, SHELLS } from "./completion_scripts.ts";
import { choiceArgument } from "./options.ts";

/** Takes the way to build the whole program, of which this command is a part. */
export function completionsCommand(wholeProgram: () => Promise<Command>): Command {
  return defineCommand<unknown>({
    name: "completions",
    summary: "Print a script that completes commands and flags in a shell",
    argument: choiceArgument("<shell>", "The shell", SHELLS),
    options: [],
    examples: [
      "source <(apigen completions bash)",
      "source <(apigen completions zsh)",
      "apigen completions fish > ~/.config/fish/completions/apigen.fish",
      "apigen completions powershell | Out-String | Invoke-Expression",
    ],
    async run(_flags, terminal, shell): Promise<void> {
      terminal.data(completionScript(shell, await wholeProgram()));
    },
  });
}
