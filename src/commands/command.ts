import { type Argument, Command, type Option, type ParseOptionsResult } from "commander";
import { ApigenError } from "../diagnostics/diagnostic.ts";
import { setExitCode } from "../system/host.ts";
import { write } from "../system/stdio.ts";
import { isCurrentFolderLost } from "./current_folder.ts";
import { HELP_STYLE } from "./help.ts";
import { choice, isToggle, looksLikeDescription } from "./options.ts";
import { LOG_LEVELS, type LogLevel, Terminal } from "./terminal.ts";

/** What other generators call `--openapi`. By spelling alone, `--input` would be taken for `--output`. */
const FOREIGN_INPUT_FLAG = /^--(input|input-spec|spec|schema|swagger|file|url|source)(=|$)/;

export interface CommandSpec<Flags> {
  readonly name: string;
  /** One line for the list of commands. */
  readonly summary: string;
  /** More for the command's own help. */
  readonly details?: string;
  readonly argument?: Argument;
  readonly options: readonly Option[];
  /** Whole command lines. */
  readonly examples: readonly string[];
  /** Throws an `ApigenError` to fail. */
  run(flags: Flags, terminal: Terminal, argument: string): Promise<void> | void;
}

/** A command that does a job. `Flags` has a property for each option, named as commander names it. */
export function defineCommand<Flags>(spec: CommandSpec<Flags>): Command {
  const command = defineGroup(spec.name, spec.summary, spec.examples, []);
  if (spec.details) command.description(`${spec.summary}. ${spec.details}`);
  if (spec.argument) command.addArgument(spec.argument);
  const logLevel = choice("--ll, --log-level <level>", "How much to say; Warning by default", LOG_LEVELS);
  for (const option of [...spec.options, logLevel.helpGroup("Options:")]) command.addOption(option);
  const requireWholeLine = deferChecks(command);

  return command.action(async () => {
    requireWholeLine();
    // Not a diagnostic, since those are printed relative to that folder.
    if (isCurrentFolderLost()) {
      write("stderr", "error[cannot-read]: The current folder was deleted, or its path isn't valid UTF-8\n");
      return setExitCode(1);
    }
    const terminal = await Terminal.open(command.opts<{ logLevel?: LogLevel }>().logLevel);
    try {
      await spec.run(command.opts() as Flags, terminal, command.args.join(" "));
    } catch (error) {
      if (!(error instanceof ApigenError)) throw error;
      // A setting that came from a flag has no file to point into.
      terminal.diagnostics(
        error.diagnostics.map((one) => one.file === undefined ? { ...one, pointer: undefined } : one),
      );
      setExitCode(1);
    } finally {
      terminal.close();
    }
  });
}

/**
 * Takes two checks over from commander. It reports a missing flag before the misspelling that is the cause, and
 * doesn't say which word is one too many.
 */
function deferChecks(command: Command): () => void {
  const required = command.options.filter(({ mandatory }) => mandatory);
  for (const option of required) option.makeOptionMandatory(false);
  command.allowExcessArguments();
  return () => {
    const { args, registeredArguments: expected } = command;
    if (args.length > expected.length && !expected.at(-1)?.variadic) {
      const word = args[expected.length];
      const flag = args.length === expected.length + 1 ? flagMeantFor(word, command) : undefined;
      const advice = flag ? `Did you mean ${flag} ${word}?` : "Each value needs its own flag, and a glob needs quotes.";
      command.error(`error: unexpected argument '${word}'\n(${advice})`);
    }
    const missing = required.find((option) => command.getOptionValue(option.attributeName()) === undefined);
    if (missing) command.error(`error: required option '${missing.flags}' not specified`);
  };
}

/** The flag that a lone word most likely lacks: that of the description or the name, if it wasn't given. */
function flagMeantFor(word: string, command: Command): string | undefined {
  const nameFlags = /^[\w-]+$/.test(word) ? ["--client-name", "--plugin-name"] : [];
  const flags = looksLikeDescription(word) ? ["--openapi"] : nameFlags;
  const option = command.options.find(({ long = "" }) => flags.includes(long));
  return option && command.getOptionValue(option.attributeName()) === undefined ? option.long : undefined;
}

/** A command that only holds others. */
export function defineGroup(
  name: string,
  summary: string,
  examples: readonly string[],
  commands: readonly Command[],
): Command {
  const group = new ApigenCommand(name)
    .summary(summary)
    .description(`${summary}.`)
    .helpOption("-h, --help", "Show this help")
    .addHelpText("after", `\n${examples.length > 1 ? "Examples" : "Example"}:\n  ${examples.join("\n  ")}`)
    .configureHelp(HELP_STYLE)
    .configureOutput({ writeOut: (text) => write("stdout", text), writeErr: (text) => write("stderr", text) })
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride();
  for (const command of commands) group.addCommand(command);
  return commands.length > 0 ? group.helpCommand("help [command]", "Show the help of a command") : group;
}

class ApigenCommand extends Command {
  override parseOptions(words: string[]): ParseOptionsResult {
    const result = super.parseOptions(this.registeredArguments.length === 0 ? words : this.#withToggleValues(words));
    const [unknown = ""] = result.unknown;
    const flag = FOREIGN_INPUT_FLAG.test(unknown) ? "--openapi" : `${unknown.replace(/=.*/s, "")}-path`;
    if (this.options.some(({ long }) => long === flag)) {
      this.error(`error: unknown option '${unknown}'\n(Did you mean ${flag}?)`);
    }
    return result;
  }

  /** Keeps a switch from taking the command's argument for its own value, as in `download --clean-output KEY`. */
  #withToggleValues(words: readonly string[]): string[] {
    return words.map((word, index) => {
      const option = this.options.find(({ long, short }) => word === long || word === short);
      const isBare = option !== undefined && isToggle(option) && !/^(true|false)$/i.test(words[index + 1] ?? "");
      return isBare ? `${option.long}=true` : word;
    });
  }
}
