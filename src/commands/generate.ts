import type { Command } from "commander";
import { DEFAULT_CLASS_NAME } from "../workspace/client_settings.ts";
import { generateLocked } from "../workspace/standalone.ts";
import { type ClientFlags, clientOptions, clientSettings } from "./client_flags.ts";
import { defineCommand } from "./command.ts";
import { checkOption, cleanOutputOption, type JobFlags, jobOptions, outputOption } from "./job_flags.ts";
import { requiredSourceSettings, type SourceFlags, sourceOptions } from "./source_flags.ts";
import { printReport } from "./summary.ts";

export function generateCommand(): Command {
  return defineCommand<SourceFlags & ClientFlags & JobFlags>({
    name: "generate",
    summary: "Generate one client, without a workspace",
    details: `Its settings go into apigen-lock.json beside it, for "apigen update".`,
    options: [
      outputOption(),
      checkOption(),
      cleanOutputOption(),
      ...sourceOptions(),
      ...clientOptions(DEFAULT_CLASS_NAME),
    ],
    examples: [
      "apigen generate -d openapi.yaml -o src/client",
      `apigen generate -d https://example.com/openapi.json -o src/pets -c Pets -i "/pets/**"`,
    ],
    async run(flags, terminal): Promise<void> {
      const settings = { ...clientSettings(flags), ...await requiredSourceSettings(flags), outputPath: flags.output };
      printReport(await generateLocked(settings, jobOptions(flags, terminal)), terminal, flags.check);
    },
  });
}
