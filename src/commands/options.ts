/** The forms that a flag can take. */
import { Argument, InvalidArgumentError, Option } from "commander";
import { isUrl } from "../description/location.ts";

/** A switch that, as in Kiota, may be followed by `true` or `false`. */
export function toggle(flags: string, description: string): Option {
  return new Option(`${flags} [boolean]`, description).argParser((value) => match(value, ["true", "false"]) === "true");
}

export function isToggle(option: Option): boolean {
  return option.flags.endsWith(" [boolean]");
}

export function text(flags: string, description: string): Option {
  return new Option(flags, description);
}

/** For a value that a script may have left empty by mistake. */
export function nonEmptyText(flags: string, description: string): Option {
  return new Option(flags, description).argParser((value) => {
    if (value === "") throw new InvalidArgumentError("It must not be empty.");
    return value;
  });
}

/** A flag that is repeated for each value. An empty value adds nothing, so `edit` can clear a list with one. */
export function list(flags: string, description: string, split = (value: string): string[] => [value]): Option {
  return new Option(flags, description)
    .argParser((value, previous: string[] = []) => [...previous, ...split(value).filter((one) => one !== "")]);
}

/** One of `choices`, in any case. The flag's value has the spelling of `choices`. */
export function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices).argParser((value) => match(value, choices));
}

/** Any of `choices`, given by repeating the flag or as `a,b`, `a, b` or `a b`. */
export function choiceList(flags: string, description: string, choices: readonly string[]): Option {
  const option = new Option(flags, description).choices(choices);
  option.variadic = true;
  return option.argParser((value, previous: string[] = []) => {
    return [...new Set([...previous, ...words(value).map((word) => match(word, choices))])];
  });
}

/** An argument that is one of `choices`, in any case. */
export function choiceArgument(name: string, description: string, choices: readonly string[]): Argument {
  return new Argument(name, description).choices(choices).argParser((value) => match(value, choices));
}

export function wholeNumber(flags: string, description: string): Option {
  return new Option(flags, description).argParser((value) => {
    if (!/^\d+$/.test(value)) throw new InvalidArgumentError("It must be a whole number.");
    return Number(value);
  });
}

/** Puts options under one heading of the help. */
export function grouped(heading: string, options: readonly Option[]): Option[] {
  return options.map((option) => option.helpGroup(`${heading}:`));
}

export function words(value: string): string[] {
  return value.split(/[\s,]+/).filter((word) => word !== "");
}

function match(value: string, choices: readonly string[]): string {
  // The dot of an extension may be left out.
  const found = choices.find((one) => [value, `.${value}`].some((given) => given.toLowerCase() === one.toLowerCase()));
  if (found === undefined) throw new InvalidArgumentError(`It must be one of ${choices.join(", ")}.`);
  return found;
}

/** The format that the extension of an `--output` file asks for. */
export function formatOfFile(file = ""): "json" | "yaml" | undefined {
  if (/\.json$/i.test(file)) return "json";
  return /\.ya?ml$/i.test(file) ? "yaml" : undefined;
}

/** Whether a word of the command line is a URL, or named like a description's file. */
export function looksLikeDescription(word: string): boolean {
  return isUrl(word) || formatOfFile(word) !== undefined;
}
