import { writeJson, writeYaml } from "../description/text/write.ts";
import type { Warn } from "../diagnostics/warnings.ts";
import type { Operation, Slice } from "../slice/types.ts";
import { aboutApi } from "./about.ts";
import { apiManifest } from "./api_manifest.ts";
import { type AppChanges, listPlugin } from "./app/app_package.ts";
import { apiPluginManifest } from "./copilot/api_plugin.ts";
import { warnOfLimits } from "./copilot/limits.ts";
import { fileNames, requirePluginName } from "./names.ts";
import { openAiManifest } from "./openai.ts";
import { assertConsistent } from "./openapi/check.ts";
import { writeDescription } from "./openapi/document.ts";
import type { Files, PluginSettings, ReadFile } from "./options.ts";

export interface Plugin extends AppChanges {
  /** The files that are apigen's, which each run replaces. */
  readonly files: Files;
  /** Those of the slice that became functions. */
  readonly operations: readonly Operation[];
}

/** Makes a plugin's files from a slice that was taken without subtypes. Nothing is written. */
export async function buildPlugin(slice: Slice, settings: PluginSettings, read: ReadFile, warn: Warn): Promise<Plugin> {
  const { name, types } = settings;
  const { document } = slice.description;
  requirePluginName(name);
  const names = fileNames(name);
  const description = writeDescription(slice, warn);
  assertConsistent(description);
  const yaml = await writeYaml(description.document);
  const about = aboutApi(document.info, name, warn);

  const operations = description.functions.map(({ source }) => source);
  const files: Files = new Map([[names.description, yaml]]);
  if (types.includes("openai")) {
    files.set(names.openAi, writeJson(openAiManifest(slice, description.functions, about, settings, warn)));
  }
  if (types.includes("apimanifest")) {
    files.set(names.apiManifest, writeJson(apiManifest(slice, description, about, settings, warn)));
  }
  if (!types.includes("apiplugin")) return { files, operations, userFiles: new Map(), notes: [] };

  files.set(names.apiPlugin, writeJson(apiPluginManifest({ slice, description, about, settings, read }, warn)));
  warnOfLimits(description, yaml, document, warn);
  return { files, operations, ...await listPlugin(name, document.info, read, warn) };
}
