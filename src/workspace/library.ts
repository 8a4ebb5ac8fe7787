import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { emitClient } from "../emit/client.ts";
import { joinedFiles } from "../emit/emitter.ts";
import { replaceOwnedFiles } from "../output/owned_files.ts";
import { transact } from "../output/transaction.ts";
import { absolutePath } from "../paths.ts";
import { currentFolder } from "../system/host.ts";
import { CLIENT } from "./client_kind.ts";
import { DEFAULT_CLASS_NAME, readClientSettings, requireLanguage, suggestedSettings } from "./client_settings.ts";
import { DEFAULT_OUTPUT, type Entry, rebase, withChanges } from "./entry.ts";
import { loadQuietly, type SourceOptions, sourceSettingsOf } from "./library_source.ts";
import { OWNER_IDS, ownerIn } from "./owners.ts";

/** The flags of `apigen generate`. Paths are relative to the current folder. */
export interface ClientOptions extends SourceOptions {
  /** Where the files are meant to go, which decides relative imports and the default extension. Default: `./output`. */
  readonly output?: string;
  /** Default: `typescript`. */
  readonly language?: string;
  /** Default: `ApiClient`. */
  readonly className?: string;
  /** Default: `.ts`, or `.js` if the tsconfig.json nearest to `output` would refuse that. */
  readonly importExtension?: ".ts" | ".js" | "none";
  /** The specifier to import the runtime from. Without one, it is among the files. */
  readonly runtime?: string;
  /** Default: `auto`, a `bigint` only outside the safe range. */
  readonly int64?: "auto" | "number" | "bigint";
  /** Default: `string`. */
  readonly dateTime?: "string" | "date";
  /** Headers that are set on the client instead of on each call. */
  readonly clientHeaders?: readonly string[];
  /** Whether a fetched model sends only its changes in a PATCH. Default: false. */
  readonly backingStore?: boolean;
  /** Whether open objects get an index signature. Default: true. */
  readonly additionalData?: boolean;
  /** Media types to prefer, with optional `;q=` weights. */
  readonly structuredMimeTypes?: readonly string[];
  /** Specifiers of modules that export codecs. */
  readonly codecModules?: readonly string[];
}

/** A client in memory. */
export interface GeneratedClient {
  /** Text by path, relative to the output folder and with forward slashes. */
  readonly files: Map<string, string>;
  /** The warnings. Errors are thrown. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Generates a client and writes nothing. Throws an `ApigenError` for anything that the caller can mend. */
export async function generateClient(options: ClientOptions): Promise<GeneratedClient> {
  const [root, output] = [currentFolder(), absolutePath(options.output ?? DEFAULT_OUTPUT)];
  const settings = settingsOf(options);
  const { compilation, diagnostics } = await loadQuietly(options);
  const { description } = compilation;
  const entry = withChanges(await CLIENT.defaults({ output, description }), rebase(settings, root, output));
  const className = suggestedSettings(description).clientClassName ?? DEFAULT_CLASS_NAME;
  const files = joinedFiles(
    await emitClient(compilation.slice(), readClientSettings(entry, className), compilation.warn),
  );
  compilation.settle();
  return { files, diagnostics };
}

function settingsOf(options: ClientOptions): Entry {
  return {
    ...sourceSettingsOf(options),
    language: options.language && requireLanguage(options.language),
    clientClassName: options.className,
    importExtension: options.importExtension,
    runtime: options.runtime,
    int64: options.int64,
    dateTime: options.dateTime,
    clientHeaders: options.clientHeaders,
    usesBackingStore: options.backingStore,
    includeAdditionalData: options.additionalData,
    structuredMimeTypes: options.structuredMimeTypes,
    serializers: options.codecModules,
  };
}

/** Options of {@link writeFiles}. */
export interface WriteOptions {
  /** Only report what would change. Default: false. */
  readonly check?: boolean;
}

/** A file that {@link writeFiles} changed, or would change. */
export interface FileChange {
  /** The absolute path. */
  readonly path: string;
  /** What happens to it. */
  readonly action: "create" | "update" | "delete";
}

/**
 * Makes `files` the generated files of a folder, all of them or none. Those of the last call that are no longer among
 * them are deleted, and unchanged ones aren't touched. Throws an `ApigenError` rather than overwrite any other file.
 */
export async function writeFiles(
  folder: string,
  files: ReadonlyMap<string, string | Uint8Array>,
  options: WriteOptions = {},
): Promise<FileChange[]> {
  const { changes } = await transact({ dryRun: options.check }, async (transaction) => {
    const opened = await transaction.open(absolutePath(folder));
    await replaceOwnedFiles(opened, ownerIn(opened, OWNER_IDS.library), files);
  });
  return changes;
}
