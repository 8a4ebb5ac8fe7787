import { basename, dirname } from "node:path";
import { Argument, type Command } from "commander";
import { readLocation } from "../description/read.ts";
import { failure } from "../diagnostics/diagnostic.ts";
import { absolutePath, displayPath } from "../paths.ts";
import { runJob } from "../workspace/job.ts";
import { findDescription, headersFor } from "./api_index.ts";
import { defineCommand } from "./command.ts";
import { versionOption } from "./inspect.ts";
import { cleanOutputOption, type JobFlags, jobOptions } from "./job_flags.ts";
import { formatOfFile, text } from "./options.ts";
import { downloadOptions } from "./source_flags.ts";
import { counted } from "./terminal.ts";

const DEFAULT_FILE = "./output/result.json";

export function downloadCommand(): Command {
  return defineCommand<JobFlags & { version?: string }>({
    name: "download",
    summary: "Download a description from the APIs.guru index",
    details: "APIGEN_INDEX_URL points at a mirror.",
    argument: new Argument("<key>", `A key that "apigen search" found`),
    options: [
      text("-o, --output <file>", `The file to write; .yaml or .yml gets YAML (default: ${DEFAULT_FILE})`),
      versionOption(),
      cleanOutputOption("Replace that file if it exists"),
      ...downloadOptions(),
    ],
    examples: ["apigen download github.com -o openapi.json"],
    async run(flags, terminal, key): Promise<void> {
      const { header: headers, disableSslValidation } = flags;
      const file = absolutePath(flags.output ?? DEFAULT_FILE);
      terminal.progress("Reading the index");
      const url = await findDescription(key, flags.version, formatOfFile(file) ?? "json", {
        headers,
        disableSslValidation,
      });
      terminal.progress(`Downloading ${url}`);
      const { bytes } = await readLocation(url, { headers: headersFor(url, headers), disableSslValidation });

      await runJob(jobOptions(flags, terminal), async (transaction) => {
        const folder = await transaction.open(dirname(file));
        if (folder.read(basename(file)) !== undefined && !flags.cleanOutput) {
          throw failure({
            code: "foreign-file",
            message: `Refusing to overwrite "${displayPath(file)}"`,
            hint: "Choose another file with --output, or replace this one with --clean-output",
          });
        }
        folder.write(basename(file), bytes);
        return [];
      });
      terminal.print(
        `Downloaded ${key} to ${displayPath(file)}: ${counted(bytes.length, "byte")} (${terminal.elapsed})`,
      );
    },
  });
}
