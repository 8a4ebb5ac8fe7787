import process from "node:process";
import { type Argument, Command, type Option, type ParseOptionsResult } from "commander";
import { ApigenError } from "../diagnostics/diagnostic.ts";
import { HELP_STYLE } from "./help.ts";
import { choice, isToggle } from "./options.ts";
import { LOG_LEVELS, type LogLevel, Terminal } from "./terminal.ts";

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
    const terminal = await Terminal.open(command.opts<{ logLevel?: LogLevel }>().logLevel);
    try {
      await spec.run(command.opts() as Flags, terminal, command.args.join(" "));
    } catch (error) {
      if (!(error instanceof ApigenError)) throw error;
      // A setting that came from a flag has no file to point into.
      terminal.diagnostics(
        error.diagnostics.map((one) => one.file === undefined ? { ...one, pointer: undefined } : one),
      );
      process.exitCode = 1;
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
      command.error(
        `error: unexpected argument '${
          args[expected.length]
        }'\n(Each value needs its own flag, and a glob needs quotes.)`,
      );
    }
    const missing = required.find((option) => command.getOptionValue(option.attributeName()) === undefined);
    if (missing) command.error(`error: required option '${missing.flags}' not specified`);
  };
}

/** A command that only holds others. */
export function defineGroup(
  name: string,
  summary: string,
  examples: readonly string[],
  commands: readonly Command[],
): Command {
  const group = new ToggleAwareCommand(name)
    .summary(summary)
    .description(`${summary}.`)
    .helpOption("-h, --help", "Show this help")
    .addHelpText("after", `\n${examples.length > 1 ? "Examples" : "Example"}:\n  ${examples.join("\n  ")}`)
    .configureHelp(HELP_STYLE)
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride();
  for (const command of commands) group.addCommand(command);
  return commands.length > 0 ? group.helpCommand("help [command]", "Show the help of a command") : group;
}

/** Keeps a switch from taking the command's argument for its own value, as in `download --clean-output KEY`. */
class ToggleAwareCommand extends Command {
  override parseOptions(words: string[]): ParseOptionsResult {
    if (this.registeredArguments.length === 0) return super.parseOptions(words);
    return super.parseOptions(words.map((word, index) => {
      const option = this.options.find(({ long, short }) => word === long || word === short);
      const isBare = option !== undefined && isToggle(option) && !/^(true|false)$/i.test(words[index + 1] ?? "");
      return isBare ? `${option.long}=true` : word;
    }));
  }
}
