import { Help, type HelpConfiguration, type Option } from "commander";

/** Longer flags get a line to themselves, or they would leave no room for the text in 80 columns. */
const WIDEST_TERM = 32;
const standard = new Help();

export const HELP_STYLE: HelpConfiguration = {
  subcommandTerm: (command) => command.name(),

  /** Every switch also takes `true` or `false`, which would only be clutter. */
  optionTerm: (option: Option) => option.flags.replace(" [boolean]", ""),

  optionDescription: ({ description, argChoices }) =>
    argChoices ? `${description} [${argChoices.join(", ")}]` : description,

  padWidth: (command, helper) => Math.min(standard.padWidth(command, helper), WIDEST_TERM),

  formatItem(term, width, description, helper): string {
    const format = (label: string): string => standard.formatItem.call(helper, label, width, description, helper);
    return term.length > width ? `  ${term}\n${format("")}` : format(term);
  },
};
