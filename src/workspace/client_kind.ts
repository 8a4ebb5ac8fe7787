import {
  DEFAULT_CLASS_NAME,
  kiotaDefaults,
  languageOf,
  readClientSettings,
  supportedLanguage,
} from "./client_settings.ts";
import { type Entry, readText, rebase } from "./entry.ts";
import type { BuildContext, Built, EntryKind } from "./kind.ts";
import { kiotaClientFiles } from "./kiota_output.ts";
import { defaultImportExtension } from "./tsconfig.ts";

/** Generated clients, as entries of a workspace or a lock file. */
export const CLIENT = {
  noun: "client",
  subtypes: true,

  async defaults({ output, description }): Promise<Entry> {
    return { ...kiotaDefaults(description), importExtension: await defaultImportExtension(output) };
  },

  validate(entry: Entry): void {
    readClientSettings(entry, DEFAULT_CLASS_NAME);
  },

  skipReason(entry: Entry): string | undefined {
    const language = languageOf(entry);
    return supportedLanguage(language) ? undefined : `apigen does not generate ${language}`;
  },

  async resolve(entry: Entry, output: string): Promise<Entry> {
    return { ...entry, importExtension: readText(entry, "importExtension") ?? await defaultImportExtension(output) };
  },

  async build({ name, entry, root, output, slice, warn }: BuildContext): Promise<Built> {
    const { emitClient } = await import("../emit/client.ts");
    const client = await emitClient(slice, readClientSettings(rebase(entry, root, output), name), warn);
    return { files: client.files, modelCount: client.modelCount, firstUse: (folder) => client.firstCall(folder) };
  },

  kiotaFiles: ({ output }): string[] => kiotaClientFiles(output),
} satisfies EntryKind;
