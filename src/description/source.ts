/** Reads and parses the files of one description. */
import { failure } from "../diagnostics/diagnostic.ts";
import type { Warn } from "../diagnostics/warnings.ts";
import { fileSystem } from "../system/files.ts";
import { isNode } from "./json.ts";
import { MAX_BYTES, tooLarge } from "./limits.ts";
import { absoluteLocation, isUrl } from "./location.ts";
import type { Origins } from "./origins.ts";
import { type Contents, readLocation } from "./read.ts";
import { type Format, type ParsedFile, parseFile } from "./text/parse.ts";

export interface Source extends Contents {
  /** An absolute path, a URL, or `-` for standard input. */
  readonly location: string;
  readonly format: Format;
}

export interface SourceOptions {
  /** A path, an HTTP(S) URL, or `-` for standard input. */
  readonly location: string;
  /** Sent with downloads from the description's own origin, and nowhere else. */
  readonly headers?: Readonly<Record<string, string>>;
  readonly disableSslValidation?: boolean;
  /** What relative paths start from. Default: the current folder. */
  readonly cwd?: string;
  /** Serves a file in place of its absolute location. With `undefined`, the real one is read. */
  readonly read?: (location: string) => Promise<Uint8Array | Contents | undefined>;
}

export interface File {
  readonly source: Source;
  readonly parsed: ParsedFile;
}

export class FileReader {
  readonly #options: SourceOptions;
  readonly #origins: Origins;
  readonly #warn: Warn;
  #bytesRead = 0;

  constructor(options: SourceOptions, origins: Origins, warn: Warn) {
    this.#options = options;
    this.#origins = origins;
    this.#warn = warn;
  }

  /** `checkRedirect` is given for files that the description names, not the user. */
  async read(given: string, checkRedirect?: (url: string) => void): Promise<File> {
    const { cwd, read, disableSslValidation } = this.#options;
    const location = absoluteLocation(given, cwd);
    const served = await read?.(location);
    if (!served && checkRedirect && !isUrl(location)) refuseSpecialFile(location);
    const contents = served instanceof Uint8Array ? { bytes: served } : served ??
      await readLocation(given, {
        cwd,
        disableSslValidation,
        checkRedirect,
        headers: await this.#headersFor(location),
      });
    this.#bytesRead += contents.bytes.length;
    if (this.#bytesRead > MAX_BYTES) throw tooLarge(location);

    const parsed = await parseFile(contents.bytes, location);
    const node = isNode(parsed.value) ? parsed.value : undefined;
    if (node) this.#origins.addFile(node, { location, positions: parsed.positions });
    if (parsed.guessedEncoding) {
      this.#warn({
        code: "legacy-encoding",
        message: "The file is not valid UTF-8, so it was read as Windows-1252",
        hint: "Save it as UTF-8.",
        node,
      });
    }
    return { source: { ...contents, location, format: parsed.format }, parsed };
  }

  async #headersFor(location: string): Promise<Record<string, string> | undefined> {
    const root = this.#options.location;
    if (!isUrl(location) || !isUrl(root) || new URL(location).origin !== new URL(root).origin) return undefined;
    const { headersFor } = await import("./download.ts");
    return headersFor(new URL(root), this.#options.headers);
  }
}

/** Reading a pipe or a device might never end. */
function refuseSpecialFile(file: string): void {
  try {
    if (fileSystem.stat(file).kind !== "other") return;
  } catch {
    // Reading it will name the fault.
    return;
  }
  throw failure({ code: "unreadable-file", message: `Cannot read "${file}": it is not a regular file`, file });
}
