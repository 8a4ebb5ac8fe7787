import { isUrl, STDIN } from "../description/location.ts";
import { failure } from "../diagnostics/diagnostic.ts";
import { areOwnedFilesIntact } from "../output/owned_files.ts";
import type { Transaction } from "../output/transaction.ts";
import { displayPath } from "../paths.ts";
import type { Compilation } from "./compilation.ts";
import { type Entry, readText, resolveLocation } from "./entry.ts";
import { fingerprint, hashesOf } from "./fingerprint.ts";
import type { EntryKind } from "./kind.ts";
import { droppedSettings, fragileSettings } from "./kiota_settings.ts";
import { retireKiotaLock } from "./lock_file.ts";
import type { Outcome } from "./outcome.ts";
import { OWNER_IDS, ownerIn } from "./owners.ts";
import { contextOf, produce, type Target } from "./produce.ts";
import type { JobOptions } from "./reporter.ts";
import { readSource, type Source, type Sources } from "./source.ts";
import { StoredDescription } from "./stored_description.ts";
import { isEntryName, requireEntryName, type Workspace } from "./workspace.ts";

/** What the entries of one job share. */
export interface Session {
  readonly kind: EntryKind;
  readonly workspace: Workspace;
  readonly transaction: Transaction;
  readonly options: JobOptions;
}

export interface RunOptions {
  /** Read the description from its source instead of the stored copy. */
  readonly refresh?: boolean | undefined;
  /** Build even what is current. */
  readonly force?: boolean | undefined;
  readonly skipGeneration?: boolean | undefined;
  /** Source settings for this run only, with absolute paths. */
  readonly overrides?: Entry | undefined;
  /** The entry was added by this run. */
  readonly isNew?: boolean | undefined;
  /** The patterns come from this command line, so they weren't written for Kiota. */
  readonly hasNewPatterns?: boolean | undefined;
  /** The description, if the caller had to load it already. */
  readonly compilation?: Compilation | undefined;
}

/** Brings an entry's stored description, output and manifest row up to date. */
export async function runEntry(session: Session, name: string, entry: Entry, run: RunOptions): Promise<Outcome> {
  const { kind, workspace, options } = session;
  const { root } = workspace.location;
  requireEntryName(name);
  kind.validate(entry);
  const output = workspace.safeOutputOf(entry);
  const stored = await StoredDescription.open(workspace, name);
  const source = sourceOf(session, { ...entry, ...run.overrides }, stored);
  const origin = resolveLocation(root, source.location);
  if (!run.refresh) warnOfDrift(session, name, stored.driftedSource(origin), source.strict);
  const load = async (): Promise<Compilation> =>
    run.compilation ?? await loadSource(session, source, run.refresh ? new Map() : stored.read(origin));

  if (run.skipGeneration) {
    const compilation = await load();
    compilation.slice(kind.subtypes);
    compilation.settle();
    await stored.write(compilation.sources);
    return { noun: kind.noun, name, output, status: "stored" };
  }

  const target = await openTarget(session, name, await kind.resolve?.(entry, output) ?? entry);
  const wasKiotas = await isInherited(session, name) && !run.isNew;
  const adopted = kind.kiotaFiles?.(contextOf(target), wasKiotas) ?? [];
  const mayBeCurrent = !run.force && !run.refresh && adopted.length === 0;
  if (mayBeCurrent && await isCurrent(session, target, source, stored)) {
    return { noun: kind.noun, name, output, status: "current" };
  }

  const compilation = await load();
  const hash = fingerprint(name, target.entry, hashesOf(compilation.sources), source.overlays);
  const dropped = droppedSettings(name, workspace.manifest.get(name)?.fragile ?? {}, entry, target.entry);
  if (dropped) compilation.warn(dropped);
  // A migrated entry has Kiota's files, and its description wasn't compared unless it was stored.
  const hasKiotaPatterns = wasKiotas || (adopted.length > 0 && !run.isNew && !stored.isOurs);
  if (hasKiotaPatterns && !run.hasNewPatterns) await compilation.compareWithKiota();
  const owner = ownerIn(target.folder, OWNER_IDS.entry({ noun: kind.noun, name }), workspace, adopted);
  const { outcome, slice } = await produce(target, owner, compilation, options.reporter);
  if (kind.noun === "client") await retireKiotaLock(target.folder);
  await stored.write(compilation.sources);

  const location = readText(entry, "descriptionLocation") ?? "";
  const before = run.refresh ? workspace.manifest.operations(name) : undefined;
  workspace.manifest.set(name, location, slice, {
    hash: await hash,
    fragile: workspace.location.isKiota ? fragileSettings(entry) : undefined,
  });
  return { ...outcome, difference: before && compare(before, workspace.manifest.operations(name) ?? []) };
}

export async function openTarget(session: Session, name: string, entry: Entry): Promise<Target> {
  const { kind, workspace, transaction } = session;
  const folder = await transaction.open(workspace.safeOutputOf(entry));
  return { kind, name, entry, root: workspace.location.root, folder };
}

/** Whether Kiota was the last to generate an entry. */
export async function isInherited({ workspace }: Session, name: string): Promise<boolean> {
  const row = workspace.manifest.get(name);
  if (row?.byKiota) return true;
  const mayBeKiotas = workspace.location.isKiota && row?.hash === undefined && isEntryName(name);
  return mayBeKiotas && !(await StoredDescription.open(workspace, name)).isOurs;
}

export function sourceOf({ workspace }: Session, entry: Entry, stored: StoredDescription | undefined): Source {
  const source = readSource(entry, workspace.location.root);
  return { ...source, overlays: [...new Set([...source.overlays, ...stored?.overlays() ?? []])] };
}

/** Loads the parser only now, so that a workspace that is up to date never pays for it. */
export async function loadSource(session: Session, source: Source, known?: Sources): Promise<Compilation> {
  if (source.location === STDIN && known?.size === 0) {
    throw failure({
      code: "no-description",
      message: "The description came from standard input, so it cannot be read again",
      hint: `Give it anew with "apigen ${session.kind.noun} edit --openapi"`,
      pointer: "/descriptionLocation",
    });
  }
  const { Compilation } = await import("./compilation.ts");
  return await Compilation.load(source, { ...session.options, known, root: session.workspace.location.root });
}

/** Whether an entry is known to have changed since it was generated, if it ever was. Its output isn't looked at. */
export async function awaitsGeneration(session: Session, name: string, entry: Entry): Promise<boolean> {
  const { workspace } = session;
  requireEntryName(name);
  if (workspace.manifest.get(name) === undefined) return true;
  const stored = await StoredDescription.open(workspace, name);
  return await hasSameInputs(workspace, { name, entry }, sourceOf(session, entry, stored), stored) === false;
}

/** Compares with the last generation. `undefined` if that can't be done offline. */
async function hasSameInputs(
  workspace: Workspace,
  { name, entry }: Pick<Target, "name" | "entry">,
  source: Source,
  stored: StoredDescription,
): Promise<boolean | undefined> {
  const row = workspace.manifest.get(name);
  if (row?.hash === undefined || source.overlays.some(isUrl)) return undefined;
  const hashes = stored.hashes(resolveLocation(workspace.location.root, source.location));
  return hashes.length === 0 ? undefined : row.hash === await fingerprint(name, entry, hashes, source.overlays);
}

async function isCurrent(
  { workspace }: Session,
  target: Target,
  source: Source,
  stored: StoredDescription,
): Promise<boolean> {
  const { kind, name, folder } = target;
  const checks = await Promise.all([
    hasSameInputs(workspace, target, source, stored),
    areOwnedFilesIntact(folder, OWNER_IDS.entry({ noun: kind.noun, name })),
  ]);
  return checks.every(Boolean) && (await kind.areUserFilesIntact?.(contextOf(target)) ?? true);
}

function warnOfDrift({ kind, options }: Session, name: string, drifted: string | undefined, strict: boolean): void {
  if (drifted === undefined) return;
  const warning = {
    code: "source-changed",
    message: `"${displayPath(drifted)}" differs from the stored copy that ${name} is generated from`,
    hint: `Run "apigen ${kind.noun} generate --${kind.noun}-name ${name} --refresh" to use it`,
  };
  if (strict) throw failure(warning);
  options.reporter.warnings([warning]);
}

function compare(before: readonly string[], after: readonly string[]): Outcome["difference"] {
  const [old, current] = [new Set(before), new Set(after)];
  return { added: after.filter((one) => !old.has(one)), removed: before.filter((one) => !current.has(one)) };
}
