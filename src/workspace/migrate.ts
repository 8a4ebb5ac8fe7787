/** `workspace init` and `workspace migrate`. */
import { dirname, join } from "node:path";
import { absoluteLocation } from "../description/location.ts";
import { ApigenError, failure } from "../diagnostics/diagnostic.ts";
import { readIfPresent } from "../output/disk.ts";
import { parseStored } from "../output/stored_json.ts";
import { transact } from "../output/transaction.ts";
import { absolutePath, displayPath } from "../paths.ts";
import { CLIENT } from "./client_kind.ts";
import { DEFAULT_CLASS_NAME } from "./client_settings.ts";
import type { EngineOptions } from "./engine.ts";
import { type Entry, modernize, readText, rebase, withChanges, withoutCredentials } from "./entry.ts";
import { loadSource, type Session, sourceOf } from "./entry_run.ts";
import { refuseSharedHeaders, runJob } from "./job.ts";
import { KIOTA_LOCK_FILE } from "./kiota_output.ts";
import { KIOTA_CONFIG_FILE, locateWorkspace, WORKSPACE_FILE, type WorkspaceLocation } from "./location.ts";
import { type FoundLock, openLocks, retireKiotaLock } from "./lock_file.ts";
import type { Outcome, Report } from "./outcome.ts";
import { LOCK_FILE } from "./owners.ts";
import { placingErrors } from "./place_error.ts";
import { StoredDescription } from "./stored_description.ts";
import { type NamedEntry, readEntries, requireEntryName, Workspace } from "./workspace.ts";

/** Makes an empty workspace, unless there is one. Says whether it made one. */
export async function initWorkspace(location: WorkspaceLocation): Promise<boolean> {
  const { changes } = await transact({}, async (transaction) => (await Workspace.open(location, transaction)).save());
  return changes.length > 0;
}

export interface MigrateOptions extends EngineOptions {
  /** Default: the current folder. */
  readonly lockDirectory?: string | undefined;
  /** Default: the client's class name. */
  readonly clientName?: string | undefined;
}

/** Turns lock files and a kiota-config.json into entries. The locks are deleted, and nothing is generated. */
export function migrate(options: MigrateOptions): Promise<Report> {
  const top = absolutePath(options.lockDirectory ?? ".");
  const location = locateWorkspace(options.configLocation, top);
  return runJob(options, async (transaction) => {
    const workspace = await Workspace.open(location, transaction);
    const session: Session = { kind: CLIENT, workspace, transaction, options };
    const configured = await adoptConfig(session, join(top, KIOTA_CONFIG_FILE));
    const locks = await openLocks(top, transaction, options.reporter);
    const adopted = [...configured, ...await adoptLocks(session, locks, options.clientName)];
    if (adopted.length === 0) {
      throw failure({
        code: "no-lock",
        message: `There is nothing to adopt under "${displayPath(top)}"`,
        hint:
          `Point --lock-directory at an ${LOCK_FILE}, a ${KIOTA_LOCK_FILE} for TypeScript, or a ${KIOTA_CONFIG_FILE}`,
      });
    }
    workspace.save();

    // Only now that the settings are safe in the workspace.
    for (const { folder } of locks) {
      folder.delete(LOCK_FILE);
      await retireKiotaLock(folder);
    }
    return adopted.map(({ noun, name, entry }): Outcome => {
      return { noun, name, output: workspace.outputOf(entry), status: "stored" };
    });
  });
}

/** Entries for other languages come along as they are. */
async function adoptConfig(session: Session, file: string): Promise<NamedEntry[]> {
  const { workspace, options } = session;
  const bytes = readIfPresent(file);
  if (bytes === undefined) return [];
  const document = await parseStored(bytes, file);
  const adopted: NamedEntry[] = [];
  const entries = await placingErrors(file, [], () => readEntries(document));
  refuseSharedHeaders(
    entries.map(({ entry }) => entry),
    options,
    `"generate --client-name", after migrating without it`,
  );
  for (const found of entries) {
    if (workspace.named(found.name).length > 0) {
      options.reporter.note(`Skipped ${found.name} of ${displayPath(file)}: ${WORKSPACE_FILE} has that name already`);
      continue;
    }
    const entry = rebase(modernize(found.entry), dirname(file), workspace.location.root);
    await placingErrors(file, [`${found.noun}s`, found.name], async () => {
      requireEntryName(found.name);
      workspace.safeOutputOf(entry);
      if (CLIENT.skipReason(entry) !== undefined) return;
      await storeDescription(session, found.name, entry, true, earlyCopy(dirname(file), found.name));
    });
    workspace.set({ ...found, entry });
    adopted.push({ ...found, entry });
  }
  if (adopted.length > 0) options.reporter.note(`${displayPath(file)} is no longer read, and can be deleted`);
  return adopted;
}

/** The copy of a description that Kiota kept in the days of kiota-config.json. */
function earlyCopy(root: string, name: string): Uint8Array | undefined {
  const copies = ["yaml", "yml", "json"].map((extension) => join(root, ".kiota", "clients", `${name}.${extension}`));
  return copies.map(readIfPresent).find((bytes) => bytes !== undefined);
}

async function adoptLocks(session: Session, locks: FoundLock[], givenName: string | undefined): Promise<NamedEntry[]> {
  const { workspace, options } = session;
  if (givenName !== undefined && locks.length > 1) {
    throw failure({
      code: "several-locks",
      message: "--client-name names one client, and there are several lock files",
      hint: "Point --lock-directory at one of them",
    });
  }
  refuseSharedHeaders(locks.map(({ entry }) => entry), options, "--lock-directory");
  const adopted: NamedEntry[] = [];
  for (const lock of locks) {
    const { path } = lock.folder;
    await placingErrors(lock.file, [], async () => {
      CLIENT.validate(lock.entry);
      // The class name is kept as a setting, so that no entry's name changes the client's code.
      const clientClassName = readText(lock.entry, "clientClassName") ?? DEFAULT_CLASS_NAME;
      const settings = withChanges(await CLIENT.resolve(lock.entry, path), { clientClassName, outputPath: "." });
      const entry = withoutCredentials(rebase(settings, path, workspace.location.root));
      const name = chooseName(workspace, givenName, clientClassName, workspace.safeOutputOf(entry));
      workspace.set({ noun: "client", name, entry });
      adopted.push({ noun: "client", name, entry });
      await storeDescription(session, name, entry, lock.isKiota);
    });
  }
  return adopted;
}

/** Most locks have the default class name, so a taken one gets a number. */
function chooseName(workspace: Workspace, givenName: string | undefined, className: string, output: string): string {
  // A run that was killed may have stored the entry and left the lock.
  const present = workspace.writersOf(output).find(({ noun }) => noun === "client");
  if (present) return present.name;
  if (givenName !== undefined) {
    workspace.requireFreeName(givenName);
    return givenName;
  }
  let name = className;
  for (let number = 2; workspace.named(name).length > 0; number++) name = `${className}${number}`;
  requireEntryName(name);
  return name;
}

/** A description that is out of reach today doesn't stop the move. */
async function storeDescription(
  session: Session,
  name: string,
  entry: Entry,
  isKiota: boolean,
  copy?: Uint8Array,
): Promise<void> {
  const stored = await StoredDescription.open(session.workspace, name);
  const source = sourceOf(session, entry, stored);
  const known = new Map(copy && [[absoluteLocation(source.location), { bytes: copy }]]);
  const compilation = await loadSource(session, { ...source, strict: false }, known).catch((error) => {
    if (!(error instanceof ApigenError)) throw error;
    session.options.reporter.note(`The description of ${name} is not stored yet. ${error.message}`);
  });
  if (!compilation) return;
  if (isKiota) await compilation.compareWithKiota();
  compilation.settle();
  await stored.write(compilation.sources);
}
