import type { Command, Option } from "commander";
import { addEntry, editEntry, generateEntries, removeEntry } from "../workspace/engine.ts";
import type { Entry } from "../workspace/entry.ts";
import type { EntryKind } from "../workspace/kind.ts";
import { defineCommand } from "./command.ts";
import {
  checkOption,
  cleanOutputOption,
  configLocationOption,
  type JobFlags,
  jobOptions,
  outputOption,
} from "./job_flags.ts";
import { text, toggle } from "./options.ts";
import {
  downloadOptions,
  originsOption,
  requiredSourceSettings,
  type SourceFlags,
  sourceOptions,
  sourceSettings,
  strictOption,
} from "./source_flags.ts";
import { printReport } from "./summary.ts";

type Verb = "add" | "edit" | "remove" | "generate";

/** What a kind of entry adds to the four commands that all kinds have. */
export interface EntryCommandSpec<Flags> {
  readonly kind: EntryKind;
  /** The kind's own flags for `add` or `edit`. */
  options(verb: "add" | "edit"): Option[];
  /** The entry keys that those flags set: `undefined` leaves a key as it is, and `null` removes it. */
  settings(flags: Flags): Entry;
  /** Whether `add` takes `--no-workspace`. */
  readonly allowsNoWorkspace?: boolean;
  readonly examples: Readonly<Record<Verb, readonly string[]>>;
}

interface EntryFlags extends SourceFlags, JobFlags {
  readonly clientName?: string;
  readonly pluginName?: string;
  readonly noWorkspace?: boolean;
}

/** `add`, `edit`, `remove` and `generate` for one kind of entry. */
export function entryCommands<Flags>(spec: EntryCommandSpec<Flags>): Command[] {
  return [addCommand(spec), editCommand(spec), removeCommand(spec), generateCommand(spec)];
}

function addCommand<Flags>(spec: EntryCommandSpec<Flags>): Command {
  const { kind } = spec;
  const name = kind.defaultName
    ? nameOption(kind, `The new ${kind.noun}'s name (default: from the description's title)`)
    : nameOption(kind, `The new ${kind.noun}'s name`).makeOptionMandatory();
  return defineCommand<Flags & EntryFlags>({
    name: "add",
    summary: `Add a ${kind.noun} to the workspace, and generate it`,
    details: "The description is stored with it. A workspace is made if there is none.",
    options: [
      name,
      ...spec.allowsNoWorkspace ? [noWorkspaceOption()] : [],
      ...storingOptions(),
      ...spec.options("add"),
    ],
    examples: spec.examples.add,
    async run(flags, terminal): Promise<void> {
      const settings = { ...spec.settings(flags), ...await requiredSourceSettings(flags), outputPath: flags.output };
      const add = flags.noWorkspace ? (await import("../workspace/standalone.ts")).generateUnstored : addEntry;
      printReport(await add(kind, nameIn(flags), settings, jobOptions(flags, terminal)), terminal, flags.check);
    },
  });
}

function editCommand<Flags>(spec: EntryCommandSpec<Flags>): Command {
  const { kind } = spec;
  const name = nameOption(kind, `The ${kind.noun} to change`).makeOptionMandatory();
  return defineCommand<Flags & EntryFlags>({
    name: "edit",
    summary: `Change a ${kind.noun}'s settings, and generate it`,
    details: `Only the flags that are given change anything. A list replaces the stored one, and "" empties it.`,
    options: [name, ...storingOptions(), ...spec.options("edit")],
    examples: spec.examples.edit,
    async run(flags, terminal): Promise<void> {
      const settings = { ...spec.settings(flags), ...await sourceSettings(flags), outputPath: flags.output };
      const report = await editEntry(kind, nameIn(flags) ?? "", settings, jobOptions(flags, terminal));
      printReport(report, terminal, flags.check);
    },
  });
}

function removeCommand<Flags>({ kind, examples }: EntryCommandSpec<Flags>): Command {
  return defineCommand<EntryFlags>({
    name: "remove",
    summary: `Remove a ${kind.noun} and its stored description from the workspace`,
    options: [
      nameOption(kind, `The ${kind.noun} to remove`).makeOptionMandatory(),
      cleanOutputOption("Also delete the files that were generated for it"),
      configLocationOption(),
    ],
    examples: examples.remove,
    async run(flags, terminal): Promise<void> {
      printReport(await removeEntry(kind, nameIn(flags) ?? "", jobOptions(flags, terminal)), terminal);
    },
  });
}

function generateCommand<Flags>({ kind, examples }: EntryCommandSpec<Flags>): Command {
  return defineCommand<EntryFlags>({
    name: "generate",
    summary: `Generate the workspace's ${kind.noun}s from their stored descriptions`,
    details: "Those that are up to date are skipped.",
    options: [
      nameOption(kind, `Only this ${kind.noun} (default: all)`),
      toggle("-r, --refresh", "Read each description from its source again, and report what changed"),
      checkOption(),
      strictOption(),
      cleanOutputOption("Generate even what is up to date"),
      originsOption(),
      configLocationOption(),
      ...downloadOptions(),
    ],
    examples: examples.generate,
    async run(flags, terminal): Promise<void> {
      const report = await generateEntries(
        kind,
        nameIn(flags),
        await sourceSettings(flags),
        jobOptions(flags, terminal),
      );
      printReport(report, terminal, flags.check);
    },
  });
}

function nameOption({ noun }: EntryKind, description: string): Option {
  return text(`--${noun[0]}n, --${noun}-name <name>`, description);
}

function nameIn(flags: EntryFlags): string | undefined {
  return flags.clientName ?? flags.pluginName;
}

function noWorkspaceOption(): Option {
  const option = toggle("--nw, --no-workspace", "Only generate: store no entry and no description");
  // To commander, `--no-` would make this the opposite of a flag named `--workspace`.
  option.negate = false;
  return option.conflicts("skipGeneration");
}

function storingOptions(): Option[] {
  return [
    outputOption(),
    toggle("--sg, --skip-generation", "Store the settings and the description, and generate nothing"),
    checkOption(),
    cleanOutputOption(),
    configLocationOption(),
    ...sourceOptions(),
  ];
}
