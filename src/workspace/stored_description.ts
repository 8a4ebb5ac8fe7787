import { isAbsolute, join, posix } from "node:path";
import { isObject } from "../description/json.ts";
import type { Contents } from "../description/read.ts";
import { isFile } from "../output/disk.ts";
import type { Folder } from "../output/folder.ts";
import { FORMAT_VERSION, formatStored, invalidFile, parseStored } from "../output/stored_json.ts";
import { isPlainPath } from "../paths.ts";
import { resolveLocation, storedLocation } from "./entry.ts";
import type { Sources } from "./source.ts";
import { chooseNames, INDEX_FILE, MAIN_FILES, OVERLAY_FILES } from "./stored_names.ts";
import type { Workspace } from "./workspace.ts";

/** Says where each stored file came from. Kiota stores only the description itself, and no index. */
interface Index {
  /** The description itself comes first. */
  readonly files: readonly IndexedFile[];
  /** Set while several files are being replaced. If a kill leaves it, they may be a mix of two versions. */
  readonly incomplete?: boolean;
}

interface IndexedFile {
  readonly name: string;
  /** A URL, or a path from the workspace's root. */
  readonly source: string;
  readonly redirectedTo?: string | undefined;
}

/** The copy of an entry's description under documents/. */
export class StoredDescription {
  readonly #folder: Folder;
  readonly #root: string;
  readonly #prefix: string;
  readonly #index: Index | undefined;

  static async open(workspace: Workspace, name: string): Promise<StoredDescription> {
    const prefix = `documents/${name}/`;
    const content = workspace.folder.read(prefix + INDEX_FILE);
    if (content === undefined) return new StoredDescription(workspace, prefix, undefined);
    const file = join(workspace.folder.path, prefix, INDEX_FILE);
    const { files, incomplete } = await parseStored(content, file);
    if (!Array.isArray(files) || !files.every(isIndexedFile)) {
      throw invalidFile(file, `"files" must list files inside this folder`, "Restore the file, or delete it");
    }
    return new StoredDescription(workspace, prefix, { files, incomplete: incomplete === true });
  }

  private constructor(workspace: Workspace, prefix: string, index: Index | undefined) {
    this.#folder = workspace.folder;
    this.#root = workspace.location.root;
    this.#prefix = prefix;
    this.#index = index;
  }

  /** Whether apigen stored it. */
  get isOurs(): boolean {
    return this.#index !== undefined;
  }

  /** The copies that are there, if they are of the description at `location`. */
  read(location: string): Sources {
    const sources = new Map<string, Contents>();
    for (const [source, { name, redirectedTo }] of this.#copies(location)) {
      const bytes = this.#folder.read(this.#prefix + name);
      if (bytes) sources.set(source, { bytes, redirectedTo });
    }
    return sources;
  }

  /** The hashes of what `read` would give. */
  hashes(location: string): Promise<string>[] {
    return [...this.#copies(location).values()].map(({ name }) => this.#folder.hash(this.#prefix + name));
  }

  /** A local file that no longer is what its copy is. One that is gone, unreadable or a pipe doesn't count. */
  driftedSource(location: string): string | undefined {
    for (const [file, { name }] of this.#copies(location)) {
      try {
        if (isAbsolute(file) && isFile(file) && !this.#folder.holds(this.#prefix + name, { file })) return file;
      } catch {
        // If the fault lies with the copy, reading that reports it.
      }
    }
    return undefined;
  }

  /** The absolute paths of the overlays that the user keeps beside the copy. */
  overlays(): string[] {
    return OVERLAY_FILES.filter((name) => this.#has(name)).map((name) => join(this.#folder.path, this.#prefix, name));
  }

  async write(sources: Sources): Promise<void> {
    const wanted = (await chooseNames(sources, this.#root)).map(({ name, location, contents }) => {
      // The query of a redirect often holds a signature, and references don't need it.
      const redirectedTo = contents.redirectedTo?.replace(/\?.*/, "");
      return { file: { name, source: storedLocation(this.#root, location), redirectedTo }, bytes: contents.bytes };
    });
    const files = wanted.map(({ file }) => file);
    const kept = new Set(files.map(({ name }) => name));
    const stale = this.#storedNames().filter((name) => !kept.has(name));
    const changed = wanted.filter(({ file, bytes }) => !this.#folder.holds(this.#prefix + file.name, bytes));

    const hasMoved = this.#index?.files[0]?.source !== files[0]?.source;
    if (changed.length + stale.length + Number(hasMoved) > 1) {
      this.#writeIndex({ incomplete: true, files: [...files, ...stale.map((name) => ({ name, source: "" }))] });
    }
    for (const name of stale) this.#folder.delete(this.#prefix + name);
    for (const { file, bytes } of changed) this.#folder.replace(this.#prefix + file.name, bytes);
    this.#writeIndex({ files });
  }

  /** Leaves what the user put in the folder. */
  delete(): void {
    for (const name of [...this.#storedNames(), INDEX_FILE]) this.#folder.delete(this.#prefix + name);
  }

  /** By the absolute path or URL that each came from. */
  #copies(location: string): Map<string, IndexedFile> {
    const present = (this.#index?.files ?? this.#guessIndex(location))
      .filter(({ name }) => this.#folder.hasFile(this.#prefix + name));
    const found = new Map(present.map((file) => [resolveLocation(this.#root, file.source), file]));
    const [first] = found.keys();
    return first === location && !this.#index?.incomplete ? found : new Map();
  }

  #writeIndex(index: Index): void {
    this.#folder.write(this.#prefix + INDEX_FILE, formatStored({ version: FORMAT_VERSION, ...index }));
  }

  #has(name: string): boolean {
    return this.#folder.has(this.#prefix + name);
  }

  #storedNames(): string[] {
    const indexed = this.#index?.files.map(({ name }) => name) ?? [];
    return [...new Set([...indexed, ...MAIN_FILES.filter((name) => this.#has(name))])];
  }

  #guessIndex(location: string): IndexedFile[] {
    const present = this.#storedNames();
    const name = present.find((one) => posix.extname(one) === posix.extname(location)) ?? present[0];
    return name === undefined ? [] : [{ name, source: location }];
  }
}

function isIndexedFile(value: unknown): value is IndexedFile {
  return isObject(value) && typeof value.source === "string" && typeof (value.redirectedTo ?? "") === "string" &&
    typeof value.name === "string" && isPlainPath(value.name);
}
