import { resolve } from "node:path";
import { STDIN } from "../description/location.ts";
import { ApigenError, failure } from "../diagnostics/diagnostic.ts";
import { defaultPluginName, fileNames, isPluginName } from "../plugins/names.ts";
import {
  PLUGIN_TYPES,
  type PluginSettings,
  type PluginType,
  SCHEMA_VERSIONS,
  VAULT_TYPES,
} from "../plugins/options.ts";
import { type Entry, invalidKey, readChoice, readList, readText, rebase } from "./entry.ts";
import type { BuildContext, Built, EntryContext, EntryKind, Files } from "./kind.ts";

/** As Kiota spells them in a workspace. */
export const STORED_TYPES: Readonly<Record<PluginType, string>> = {
  apiplugin: "APIPlugin",
  openai: "OpenAI",
  apimanifest: "APIManifest",
};

/** OpenAPI's types of security scheme, as flags name them, and as they are stored. */
export const AUTHENTICATION_TYPES = {
  apiKey: "ApiKeyPluginVault",
  http: "ApiKeyPluginVault",
  oauth2: "OAuthPluginVault",
  openIdConnect: "ApiKeyPluginVault",
} as const;
export type AuthenticationType = keyof typeof AUTHENTICATION_TYPES;

/** Plugins, as entries of a workspace. */
export const PLUGIN = {
  noun: "plugin",
  subtypes: false,

  defaultName: ({ document }): string => defaultPluginName(document.info.title),

  defaults: (): Entry => ({ types: [], authType: null, authReferenceId: null }),

  validate(entry: Entry): void {
    readSettings(entry);
  },

  async build(context: BuildContext): Promise<Built & { files: Files }> {
    const { name, entry, output, slice, warn, readOutput } = context;
    const { buildPlugin } = await import("../plugins/plugin.ts");
    const settings = { ...readSettings(entry), name, descriptionUrl: descriptionUrl(context) };
    const { notes, ...built } = await inPackage(output, () => buildPlugin(slice, settings, readOutput, warn));
    for (const note of notes) context.note(note);
    if (!isApiPlugin(entry)) return { ...built, userFiles: await withdraw(context) };
    return { ...built, firstUse: (folder) => `To zip the app for upload:\n  ${packageCommand(folder)}\n` };
  },

  async areUserFilesIntact({ name, entry, output, readOutput }: EntryContext): Promise<boolean> {
    if (!isApiPlugin(entry)) return true;
    const { isListed } = await import("../plugins/app/app_package.ts");
    return await inPackage(output, () => isListed(name, readOutput));
  },

  withdraw,

  kiotaFiles({ name }: EntryContext, inherited: boolean): string[] {
    const { description, apiPlugin, apiManifest } = fileNames(name);
    return inherited && isPluginName(name) ? [description, apiPlugin, apiManifest] : [];
  },
} satisfies EntryKind;

export function isApiPlugin(entry: Entry): boolean {
  return readList(entry, "types").some((type) => type.toLowerCase() === "apiplugin");
}

/** Runs `action`, whose errors name files by their path within the app package in `folder`. */
export async function inPackage<T>(folder: string, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    if (!(error instanceof ApigenError)) throw error;
    throw new ApigenError(error.diagnostics.map((one) => one.file ? { ...one, file: resolve(folder, one.file) } : one));
  }
}

function readSettings(entry: Entry): Omit<PluginSettings, "name"> {
  const types = readList(entry, "types").map((type) => PLUGIN_TYPES.find((one) => one === type.toLowerCase()));
  if (types.length === 0 || !types.every((type) => type !== undefined)) {
    throw invalidKey("types", `one or more of ${Object.values(STORED_TYPES).join(", ")}`, entry.types);
  }
  const type = readChoice(entry, "authType", VAULT_TYPES);
  const referenceId = readText(entry, "authReferenceId")?.trim() || undefined;
  if ((type === undefined) !== (referenceId === undefined)) {
    throw failure({
      code: "invalid-setting",
      message: type ? "An authentication type needs a reference ID" : "A reference ID needs an authentication type",
      hint: "Give both --authentication-type and --authentication-ref-id (authType and authReferenceId), or neither",
      pointer: type ? "/authType" : "/authReferenceId",
    });
  }
  return {
    types,
    authentication: type && referenceId ? { type, referenceId } : undefined,
    schemaVersion: readChoice(entry, "schemaVersion", SCHEMA_VERSIONS),
  };
}

/** A plugin of another type leaves the app package alone, unless it has been an API plugin until now. */
async function withdraw({ name, entry, output, readOutput }: EntryContext): Promise<Files> {
  const hasManifest = isPluginName(name) && readOutput(fileNames(name).apiPlugin) !== undefined;
  if (!isApiPlugin(entry) && !hasManifest) return new Map();
  const { unlistPlugin } = await import("../plugins/app/app_package.ts");
  return await inPackage(output, () => unlistPlugin(name, readOutput));
}

/** A path is relative to the manifest that holds it. */
function descriptionUrl({ entry, root, output }: EntryContext): string | undefined {
  const location = readText(rebase(entry, root, output), "descriptionLocation");
  return location === STDIN ? undefined : location?.replace(/^\.\//, "");
}

function packageCommand(folder: string): string {
  return `apigen plugin package --folder ${/^[\w./-]+$/.test(folder) ? folder : JSON.stringify(folder)}`;
}
