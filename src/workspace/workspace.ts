import { join } from "node:path";
import { isObject, type JsonObject } from "../description/json.ts";
import { failure } from "../diagnostics/diagnostic.ts";
import type { Folder } from "../output/folder.ts";
import { FORMAT_VERSION, formatStored, parseStored } from "../output/stored_json.ts";
import type { Transaction } from "../output/transaction.ts";
import { displayPath, isPortableName, realPath } from "../paths.ts";
import { ApiManifest } from "./api_manifest.ts";
import { DEFAULT_OUTPUT, type Entry, invalidKey, modernize, readText, resolveStored } from "./entry.ts";
import type { EntryKind } from "./kind.ts";
import { isSafeOutput, refuseLinkedWorkspace, WORKSPACE_FILE, type WorkspaceLocation } from "./location.ts";
import { placingErrors } from "./place_error.ts";

type Noun = EntryKind["noun"];
const NOUNS: readonly Noun[] = ["client", "plugin"];
const LONGEST_NAME = 100;

export interface NamedEntry {
  readonly noun: Noun;
  readonly name: string;
  readonly entry: Entry;
}

/** The entries and the manifest of a workspace, for the length of one transaction. */
export class Workspace {
  readonly location: WorkspaceLocation;
  readonly folder: Folder;
  readonly manifest: ApiManifest;
  readonly #document: JsonObject;
  #entries: NamedEntry[];
  #changed = false;

  static async open(location: WorkspaceLocation, transaction: Transaction): Promise<Workspace> {
    refuseLinkedWorkspace(location);
    const folder = await transaction.open(location.path);
    const file = join(location.path, WORKSPACE_FILE);
    const content = folder.read(WORKSPACE_FILE);
    const document = content === undefined ? { version: FORMAT_VERSION } : await parseStored(content, file);
    const entries = await placingErrors(file, [], () => readEntries(document));
    return new Workspace(location, folder, await ApiManifest.read(folder), document, entries);
  }

  private constructor(
    location: WorkspaceLocation,
    folder: Folder,
    manifest: ApiManifest,
    document: JsonObject,
    entries: NamedEntry[],
  ) {
    this.location = location;
    this.folder = folder;
    this.manifest = manifest;
    this.#document = document;
    this.#entries = entries;
  }

  /** In today's spelling. */
  entries(): NamedEntry[] {
    return this.#entries.map((one) => ({ ...one, entry: modernize(one.entry) }));
  }

  /** Clients and plugins share their names, which ignore case because each names a folder. */
  named(name: string): NamedEntry[] {
    return this.entries().filter((one) => one.name.toLowerCase() === name.toLowerCase());
  }

  require(noun: Noun, name: string): NamedEntry {
    const namesakes = this.named(name).filter((one) => one.noun === noun);
    const found = namesakes.find((one) => one.name === name) ?? namesakes[0];
    if (found) return found;
    const other = this.named(name)[0];
    const names = this.#entries.filter((one) => one.noun === noun).map((one) => one.name);
    const choices = names.length > 0 ? `Its ${noun}s are ${names.join(", ")}` : `Add one with "apigen ${noun} add"`;
    throw failure({
      code: "unknown-entry",
      message: `The workspace in "${displayPath(this.location.path)}" has no ${noun} "${name}"`,
      hint: other ? `"${other.name}" is a ${other.noun}: use "apigen ${other.noun}"` : choices,
    });
  }

  requireFreeName(name: string): void {
    requireEntryName(name);
    const [taken] = this.named(name);
    if (taken === undefined) return;
    throw failure({
      code: "name-taken",
      message: `The workspace already has a ${taken.noun} named "${taken.name}"`,
      hint: `Change it with "apigen ${taken.noun} edit --${taken.noun}-name ${taken.name}", or choose another name`,
    });
  }

  set(entry: NamedEntry): void {
    const index = this.#entries.findIndex((one) => one.noun === entry.noun && one.name === entry.name);
    if (JSON.stringify(this.#entries[index]?.entry) === JSON.stringify(entry.entry)) return;
    this.#entries[index === -1 ? this.#entries.length : index] = entry;
    this.#changed = true;
  }

  delete({ noun, name }: NamedEntry): void {
    this.#entries = this.#entries.filter((one) => one.noun !== noun || one.name !== name);
    this.manifest.delete(name);
    this.#changed = true;
  }

  /** An entry's absolute output folder, which may not be safe to write to. */
  outputOf(entry: Entry): string {
    return resolveStored(this.location.root, readText(entry, "outputPath") ?? DEFAULT_OUTPUT);
  }

  /** The entries that generate into a folder. */
  writersOf(output: string): NamedEntry[] {
    const isValid = ({ entry }: NamedEntry): boolean => typeof (entry.outputPath ?? "") === "string";
    return this.entries().filter(isValid).filter(({ entry }) => realPath(this.outputOf(entry)) === realPath(output));
  }

  safeOutputOf(entry: Entry): string {
    const output = this.outputOf(entry);
    if (isSafeOutput(this.location, output)) return output;
    throw failure({
      code: "unsafe-path",
      message: `The output folder "${displayPath(output)}" is outside the workspace, or reserved`,
      hint: `Choose a subfolder of "${this.location.root}" with --output`,
      pointer: "/outputPath",
    });
  }

  /** Runs `action`, and gives errors about the entry's settings their place in workspace.json. */
  about<T>({ noun, name }: NamedEntry, action: () => T | Promise<T>): Promise<T> {
    return placingErrors(join(this.location.path, WORKSPACE_FILE), [`${noun}s`, name], action);
  }

  /** workspace.json goes last: a run that is killed before then can simply be repeated. */
  save(): void {
    this.manifest.write(this.folder);
    if (!this.#changed && this.folder.has(WORKSPACE_FILE)) return;
    const section = (noun: Noun): JsonObject =>
      Object.fromEntries(this.#entries.filter((one) => one.noun === noun).map((one) => [one.name, one.entry]));
    const document = { ...this.#document, clients: section("client"), plugins: section("plugin") };
    this.folder.write(WORKSPACE_FILE, formatStored(document));
  }
}

/** The entries of a workspace.json, as they are spelled there. */
export function readEntries(document: JsonObject): NamedEntry[] {
  return NOUNS.flatMap((noun) => {
    const section = document[`${noun}s`] ?? {};
    if (!isObject(section)) throw invalidKey(`${noun}s`, "an object", section);
    return Object.entries(section).map(([name, entry]) => {
      if (!isObject(entry)) throw invalidKey(`${noun}s/${name}`, "an object", entry);
      return { noun, name, entry };
    });
  });
}

/** A name becomes a folder under documents/. */
export function isEntryName(name: string): boolean {
  return isPortableName(name) && name.length <= LONGEST_NAME;
}

export function requireEntryName(name: string): void {
  if (isEntryName(name)) return;
  throw failure({
    code: "invalid-name",
    message: `${JSON.stringify(name)} cannot be a name, because it cannot name a folder on every system`,
    hint: `Use up to ${LONGEST_NAME} letters, digits, "-" or "_"`,
    pointer: "",
  });
}
