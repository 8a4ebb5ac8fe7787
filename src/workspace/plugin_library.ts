import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { transact } from "../output/transaction.ts";
import { absolutePath } from "../paths.ts";
import type { PluginType, SchemaVersion } from "../plugins/options.ts";
import { currentFolder } from "../system/host.ts";
import { DEFAULT_OUTPUT, type Entry, withoutCredentials } from "./entry.ts";
import type { FileChange, WriteOptions } from "./library.ts";
import { loadQuietly, type SourceOptions, sourceSettingsOf } from "./library_source.ts";
import { OWNER_IDS, ownerIn } from "./owners.ts";
import { AUTHENTICATION_TYPES, type AuthenticationType, PLUGIN } from "./plugin_kind.ts";
import { contextOf, produce } from "./produce.ts";
import { SILENT } from "./reporter.ts";

/** The flags of `apigen plugin add --no-workspace`. Paths are relative to the current folder. */
export interface PluginOptions extends SourceOptions {
  /** What to generate. */
  readonly types: readonly PluginType[];
  /** Default: the ASCII letters and digits of the description's title. */
  readonly name?: string;
  /** The folder of the app package that the plugin joins. Default: `./output`. */
  readonly output?: string;
  /** How every function authenticates, with the ID of the registered credentials. Default: as the description says. */
  readonly authentication?: { readonly type: AuthenticationType; readonly referenceId: string };
  /** Default: the lowest that holds what the description asks for. */
  readonly schemaVersion?: SchemaVersion;
}

/** A plugin in memory. Paths are relative to the output folder, with forward slashes. */
export interface GeneratedPlugin {
  /** The sliced description and the plugin's manifests. */
  readonly files: ReadonlyMap<string, string | Uint8Array>;
  /** The files of the app package that are new, or that change to list the plugin. */
  readonly userFiles: ReadonlyMap<string, string | Uint8Array>;
  /** The warnings. Errors are thrown. */
  readonly diagnostics: readonly Diagnostic[];
  /** Writes all of the files or none. The app package is merged as it is by then, so no edit to it is lost. */
  write(options?: WriteOptions): Promise<FileChange[]>;
}

/** Generates a plugin and writes nothing. Throws an `ApigenError` for anything that the caller can mend. */
export async function generatePlugin(options: PluginOptions): Promise<GeneratedPlugin> {
  const [root, output] = [currentFolder(), absolutePath(options.output ?? DEFAULT_OUTPUT)];
  const settings = settingsOf(options);
  PLUGIN.validate(settings);
  const { compilation, diagnostics } = await loadQuietly(options);
  const name = options.name ?? PLUGIN.defaultName(compilation.description);
  const place = { kind: PLUGIN, name, entry: withoutCredentials(settings), root };

  const { result: built } = await transact({ dryRun: true }, async (transaction) =>
    PLUGIN.build({
      ...contextOf({ ...place, folder: await transaction.open(output) }),
      slice: compilation.slice(PLUGIN.subtypes),
      warn: compilation.warn,
      note: SILENT.note,
    }));
  compilation.settle();

  async function write({ check }: WriteOptions = {}): Promise<FileChange[]> {
    const { changes } = await transact({ dryRun: check }, async (transaction) => {
      const folder = await transaction.open(output);
      await produce({ ...place, folder }, ownerIn(folder, OWNER_IDS.standalone(name)), compilation, SILENT);
    });
    return changes;
  }
  return { files: built.files, userFiles: built.userFiles ?? new Map(), diagnostics: [...diagnostics], write };
}

function settingsOf(options: PluginOptions): Entry {
  const { authentication } = options;
  return {
    ...sourceSettingsOf(options),
    types: options.types,
    authType: authentication && AUTHENTICATION_TYPES[authentication.type],
    authReferenceId: authentication?.referenceId,
    schemaVersion: options.schemaVersion,
  };
}
