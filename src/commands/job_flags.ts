/** The flags of the commands that write files. */
import type { Option } from "commander";
import type { EngineOptions } from "../workspace/engine.ts";
import { nonEmptyText, toggle } from "./options.ts";
import type { DownloadFlags } from "./source_flags.ts";
import type { Terminal } from "./terminal.ts";

export interface JobFlags extends DownloadFlags {
  readonly output?: string;
  readonly check?: boolean;
  readonly cleanOutput?: boolean;
  readonly configLocation?: string;
  readonly skipGeneration?: boolean;
  readonly refresh?: boolean;
}

export function outputOption(): Option {
  return nonEmptyText("-o, --output <folder>", "Where the files go (default: ./output)");
}

export function checkOption(): Option {
  return toggle("--check", "Write nothing, and exit with 1 if anything would change");
}

/** Kiota needs the flag to drop files that are no longer generated, which apigen always does. */
export function cleanOutputOption(description = "Has no effect: files that are no longer generated always go"): Option {
  return toggle("--co, --clean-output", description);
}

export function configLocationOption(): Option {
  return nonEmptyText("--cl, --config-location <folder>", "The workspace (default: the nearest .apigen or .kiota)");
}

export function jobOptions(flags: JobFlags, terminal: Terminal): EngineOptions {
  const { check, cleanOutput, configLocation, skipGeneration, refresh } = flags;
  return { reporter: terminal, headers: flags.header, check, cleanOutput, configLocation, skipGeneration, refresh };
}
