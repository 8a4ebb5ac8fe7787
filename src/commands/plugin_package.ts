import type { Command } from "commander";
import { displayPath } from "../paths.ts";
import { defineCommand } from "./command.ts";
import { checkOption, configLocationOption } from "./job_flags.ts";
import { text, toggle } from "./options.ts";
import { printReport } from "./summary.ts";
import { counted } from "./terminal.ts";

interface PackageFlags {
  readonly pluginName?: string;
  readonly folder?: string;
  readonly output?: string;
  readonly configLocation?: string;
  readonly check?: boolean;
  readonly strict?: boolean;
}

export function packageCommand(): Command {
  return defineCommand<PackageFlags>({
    name: "package",
    summary: "Zip an app package for upload to Microsoft 365",
    details: "The zip holds manifest.json and every file that it leads to. The same files give the same bytes.",
    options: [
      text("--pn, --plugin-name <name>", "Only the app that holds this plugin (default: every app of the workspace)"),
      text("--folder <folder>", "The app in this folder, which needs no workspace").conflicts("pluginName"),
      text("-o, --output <path>", "The .zip file, or a folder for it (default: appPackage.zip in the app's folder)"),
      checkOption(),
      toggle("--strict", "Fail on any warning, such as one of a placeholder"),
      configLocationOption(),
    ],
    examples: ["apigen plugin package", "apigen plugin package --plugin-name Pets -o dist/pets.zip"],
    async run(flags, terminal): Promise<void> {
      const { packageApps } = await import("../workspace/plugin_package.ts");
      const { zips, changes } = await packageApps({ ...flags, reporter: terminal });
      if (flags.check && changes.length > 0) return printReport({ outcomes: [], changes }, terminal, true);
      for (const { path, fileCount } of zips) {
        const done = flags.check ? `${displayPath(path)} is up to date` : `Packaged ${displayPath(path)}`;
        terminal.print(`${done}: ${counted(fileCount, "file")} (${terminal.elapsed})`);
      }
    },
  });
}
