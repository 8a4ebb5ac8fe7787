/** `plugin package`: finds the app packages that were asked for, and writes their zips. */
import { basename, dirname, join } from "node:path";
import { ApigenError, failure } from "../diagnostics/diagnostic.ts";
import type { Warning } from "../diagnostics/warnings.ts";
import type { Change } from "../output/folder.ts";
import { replaceOwnedFiles } from "../output/owned_files.ts";
import { transact, type Transaction } from "../output/transaction.ts";
import { absolutePath, displayPath } from "../paths.ts";
import { zipApp } from "../plugins/app/zip.ts";
import { DEFAULT_OUTPUT } from "./entry.ts";
import { awaitsGeneration } from "./entry_run.ts";
import { transactJob } from "./job.ts";
import { locateWorkspace, requireWorkspace } from "./location.ts";
import { OWNER_IDS, ownerIn } from "./owners.ts";
import { inPackage, isApiPlugin, PLUGIN } from "./plugin_kind.ts";
import type { JobOptions } from "./reporter.ts";
import { Workspace } from "./workspace.ts";

const DEFAULT_ZIP = "appPackage.zip";

/** Paths are relative to the current folder. */
export interface PackageOptions extends JobOptions {
  readonly pluginName?: string;
  readonly folder?: string;
  /** A `.zip` file, or a folder. */
  readonly output?: string;
  readonly configLocation?: string;
  readonly strict?: boolean;
}

export interface Zip {
  readonly path: string;
  readonly fileCount: number;
}

export async function packageApps(options: PackageOptions): Promise<{ zips: Zip[]; changes: Change[] }> {
  const { result, changes } = await transactJob(options, async (transaction) => {
    const folders = await appFolders(transaction, options);
    if (folders.length > 1 && options.output !== undefined) {
      throw failure({
        code: "several-apps",
        message: `--output names one zip, but there are apps in ${folders.map(displayPath).join(" and ")}`,
        hint: "Choose one with --plugin-name",
      });
    }
    const zips: Zip[] = [];
    for (const folder of folders) zips.push(await packageApp(transaction, folder, options));
    return zips;
  });
  return { zips: result, changes };
}

async function appFolders(transaction: Transaction, options: PackageOptions): Promise<string[]> {
  const { folder, pluginName, configLocation } = options;
  if (folder !== undefined) return [absolutePath(folder)];
  if (pluginName === undefined && configLocation === undefined && !locateWorkspace(undefined).exists) {
    return [absolutePath(DEFAULT_OUTPUT)];
  }

  const workspace = await Workspace.open(requireWorkspace(configLocation, "plugin"), transaction);
  const chosen = pluginName === undefined
    ? workspace.entries().filter(({ noun }) => noun === "plugin")
    : [workspace.require("plugin", pluginName)];
  const folders = new Set<string>();
  for (const one of chosen) {
    await workspace.about(one, () => isApiPlugin(one.entry) && folders.add(workspace.safeOutputOf(one.entry)));
  }
  if (folders.size > 0) return [...folders];
  throw failure({
    code: "no-app",
    message: `${
      pluginName === undefined ? "The workspace has no plugin" : `"${pluginName}" is not`
    } of the type apiplugin, and only that type has an app package`,
    hint: 'Give --type apiplugin to "apigen plugin add" or "edit", or name an app with --folder',
  });
}

async function packageApp(transaction: Transaction, folder: string, options: PackageOptions): Promise<Zip> {
  const app = await transaction.open(folder);
  const warnings = await staleWarnings(folder, options);
  const { bytes, paths } = await inPackage(
    folder,
    () => zipApp((path) => app.read(path), (warning) => warnings.push(warning)),
  );
  if (options.strict && warnings.length > 0) {
    throw new ApigenError(warnings.map(({ code, message, hint }) => ({ severity: "error", code, message, hint })));
  }
  options.reporter.warnings(warnings);

  const output = absolutePath(options.output ?? folder);
  const path = options.output !== undefined && /\.zip$/i.test(output) ? output : join(output, DEFAULT_ZIP);
  const target = await transaction.open(dirname(path));
  await replaceOwnedFiles(target, ownerIn(target, OWNER_IDS.zip(basename(path))), new Map([[basename(path), bytes]]));
  return { path, fileCount: paths.length };
}

/** Names the workspace's plugins whose files in `folder` are behind their settings, description or overlays. */
async function staleWarnings(folder: string, options: PackageOptions): Promise<Warning[]> {
  const location = locateWorkspace(options.configLocation);
  const warnings: Warning[] = [];
  if (!location.exists) return warnings;
  try {
    await transact({ dryRun: true }, async (transaction) => {
      const workspace = await Workspace.open(location, transaction);
      const session = { kind: PLUGIN, workspace, transaction, options };
      for (const { noun, name, entry } of workspace.writersOf(folder)) {
        if (noun !== "plugin" || !isApiPlugin(entry) || !await awaitsGeneration(session, name, entry)) continue;
        warnings.push({
          code: "plugin-stale",
          message: `${name} has changes that have not been generated, so the zip lacks them`,
          hint: 'Run "apigen plugin generate", then package again',
        });
      }
    });
  } catch (error) {
    // The zip needs no workspace, so a broken one is for `generate` to report.
    if (!(error instanceof ApigenError)) throw error;
  }
  return warnings;
}
