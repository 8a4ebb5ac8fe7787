import { basename, dirname } from "node:path";
import type { Command } from "commander";
import { writeJson, writeYaml } from "../description/text/write.ts";
import { failure } from "../diagnostics/diagnostic.ts";
import { isFolder } from "../output/disk.ts";
import { replaceOwnedFiles } from "../output/owned_files.ts";
import { absolutePath, displayPath } from "../paths.ts";
import { runJob } from "../workspace/job.ts";
import { OWNER_IDS, ownerIn } from "../workspace/owners.ts";
import { defineCommand } from "./command.ts";
import { indexOptions, type InspectFlags, loadFromFlags } from "./inspect.ts";
import { checkOption, type JobFlags, jobOptions } from "./job_flags.ts";
import { choice, formatOfFile, text } from "./options.ts";
import { sourceOptions } from "./source_flags.ts";
import { staleOutput } from "./summary.ts";
import { counted } from "./terminal.ts";

export function sliceCommand(): Command {
  return defineCommand<InspectFlags & JobFlags & { format?: "json" | "yaml" }>({
    name: "slice",
    summary: "Write a description with only the operations that the patterns keep",
    details: "It is one file, with everything that those operations need.",
    options: [
      text("-o, --output <file>", "The file to write (default: stdout)"),
      choice("--format <format>", "By default that of the file's extension, else the source's", ["json", "yaml"]),
      checkOption(),
      ...sourceOptions(),
      ...indexOptions(),
    ],
    examples: [`apigen slice -d openapi.yaml -i "/pets/**" -o pets.json`],
    async run(flags, terminal): Promise<void> {
      const file = flags.output === undefined || flags.output === "-" ? undefined : absolutePath(flags.output);
      if (flags.check && file === undefined) {
        throw failure({ code: "no-output", message: "--check needs a file to compare with", hint: "Add --output" });
      }
      if (file !== undefined && isFolder(file)) {
        const message = `--output names a file, but "${displayPath(file)}" is a folder`;
        throw failure({ code: "path-in-the-way", message, hint: `Name a file in it, such as "slice.yaml"` });
      }
      const compilation = await loadFromFlags(flags, terminal);
      terminal.progress("Slicing");
      const slice = compilation.slice();
      const { slicedDocument } = await import("../slice/document.ts");
      const document = slicedDocument(slice);
      compilation.settle();
      const format = flags.format ?? formatOfFile(file) ?? compilation.description.sources[0].format;
      const content = format === "json" ? writeJson(document) : await writeYaml(document);
      const figures = `${counted(slice.operations.length, "operation")}, ${counted(slice.schemas.size, "schema")}`;

      if (file === undefined) {
        terminal.data(content);
        return terminal.aside(`Sliced ${figures} (${terminal.elapsed})`);
      }
      const { changes } = await runJob(jobOptions(flags, terminal), async (transaction) => {
        const [folder, name] = [await transaction.open(dirname(file)), basename(file)];
        await replaceOwnedFiles(folder, ownerIn(folder, OWNER_IDS.file(name)), new Map([[name, content]]));
        return [];
      });
      if (flags.check && changes.length > 0) throw staleOutput(changes);
      const shown = displayPath(file);
      terminal.print(
        `${changes.length > 0 ? `Wrote ${shown}` : `${shown} is up to date`}: ${figures} (${terminal.elapsed})`,
      );
    },
  });
}
