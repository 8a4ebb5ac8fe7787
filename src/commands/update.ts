import type { Command } from "commander";
import { updateLocks } from "../workspace/standalone.ts";
import { defineCommand } from "./command.ts";
import { checkOption, cleanOutputOption, type JobFlags, jobOptions } from "./job_flags.ts";
import { text } from "./options.ts";
import { downloadOptions, originsOption, type SourceFlags, sourceSettings, strictOption } from "./source_flags.ts";
import { printReport } from "./summary.ts";

export function updateCommand(): Command {
  return defineCommand<SourceFlags & JobFlags>({
    name: "update",
    summary: "Regenerate every client that has a lock file",
    details: "A TypeScript client with a kiota-lock.json is taken over from Kiota.",
    options: [
      text("-o, --output <folder>", "The folder to search, with all below it (default: the current one)"),
      checkOption(),
      strictOption(),
      originsOption(),
      cleanOutputOption(),
      ...downloadOptions(),
    ],
    examples: ["apigen update", "apigen update -o src --check"],
    async run(flags, terminal): Promise<void> {
      const report = await updateLocks(flags.output ?? ".", await sourceSettings(flags), jobOptions(flags, terminal));
      printReport(report, terminal, flags.check);
    },
  });
}
