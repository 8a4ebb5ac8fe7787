/** `add`, `edit`, `remove` and `generate`, for either kind of entry. Settings have paths from the current folder. */
import { STDIN } from "../description/location.ts";
import { ApigenError, failure } from "../diagnostics/diagnostic.ts";
import { isFolder, removeEmptyFolders } from "../output/disk.ts";
import { replaceOwnedFiles } from "../output/owned_files.ts";
import { displayPath, realPath } from "../paths.ts";
import { currentFolder } from "../system/host.ts";
import { DEFAULT_OUTPUT, type Entry, readText, rebase, withChanges, withoutCredentials } from "./entry.ts";
import { isInherited, loadSource, openTarget, runEntry, type Session, sourceOf } from "./entry_run.ts";
import { refuseSharedHeaders, runJob } from "./job.ts";
import type { EntryKind } from "./kind.ts";
import { isSafeOutput, locateWorkspace, requireWorkspace, type WorkspaceLocation } from "./location.ts";
import type { Outcome, Report } from "./outcome.ts";
import { OWNER_IDS, ownerIn } from "./owners.ts";
import { contextOf } from "./produce.ts";
import type { JobOptions } from "./reporter.ts";
import { StoredDescription } from "./stored_description.ts";
import { isEntryName, type NamedEntry, requireEntryName, Workspace } from "./workspace.ts";

export interface EngineOptions extends JobOptions {
  readonly configLocation?: string | undefined;
  /** `add` and `edit` stop once the entry and its description are stored. */
  readonly skipGeneration?: boolean | undefined;
  /** `generate` reads each description from its source again. */
  readonly refresh?: boolean | undefined;
  /** `remove` also deletes the generated files, and `generate` builds even what is current. */
  readonly cleanOutput?: boolean | undefined;
}

/** Without a name, the kind makes one from the description. */
export function addEntry(
  kind: EntryKind,
  givenName: string | undefined,
  settings: Entry,
  options: EngineOptions,
): Promise<Report> {
  const location = locateWorkspace(options.configLocation, readText(settings, "outputPath"));
  return inWorkspace(kind, location, options, async (session) => {
    const { workspace } = session;
    const { root } = workspace.location;
    const given = rebase(withChanges({ outputPath: DEFAULT_OUTPUT }, settings), currentFolder(), root);
    const output = workspace.safeOutputOf(given);
    if (givenName !== undefined) workspace.requireFreeName(givenName);
    const stored = givenName === undefined ? undefined : await StoredDescription.open(workspace, givenName);
    const compilation = await loadSource(session, sourceOf(session, given, stored));
    const { description } = compilation;
    const name = givenName ?? kind.defaultName?.(description) ?? "";
    workspace.requireFreeName(name);

    const shared = { descriptionLocation: "", includePatterns: [], excludePatterns: [], outputPath: "" };
    const defaults = { ...await kind.defaults({ output, description }), ...shared };
    const entry = withoutCredentials(withChanges(defaults, given));
    refuseSharedOutput(session, name, entry);
    workspace.set({ noun: kind.noun, name, entry });
    return [await runEntry(session, name, entry, { ...options, force: true, isNew: true, compilation })];
  });
}

/** Changes only the keys that `settings` has. A new output folder takes the generated files with it. */
export function editEntry(
  kind: EntryKind,
  givenName: string,
  settings: Entry,
  options: EngineOptions,
): Promise<Report> {
  return inWorkspace(kind, requireWorkspace(options.configLocation, kind.noun), options, async (session) => {
    const { workspace } = session;
    const before = workspace.require(kind.noun, givenName);
    const { name } = before;
    const edited = withChanges(before.entry, rebase(settings, currentFolder(), workspace.location.root));
    const entry = withoutCredentials(edited);

    const run = async (): Promise<Outcome[]> => {
      requireEntryName(name);
      const reason = kind.skipReason?.(entry);
      if (reason !== undefined) {
        throw failure({ code: "foreign-entry", message: `Cannot edit ${name}: ${reason}`, hint: "Edit it with Kiota" });
      }
      const output = workspace.safeOutputOf(entry);
      if (settings.outputPath !== undefined && realPath(workspace.outputOf(before.entry)) !== realPath(output)) {
        refuseSharedOutput(session, name, entry);
        const left = displayPath(workspace.outputOf(before.entry));
        if (options.skipGeneration) options.reporter.note(`Left ${left} as it is, since generation is skipped`);
        else await vacate(session, before, true);
      }
      const isNewSource = settings.descriptionLocation !== undefined;
      const stored = await StoredDescription.open(workspace, name);
      const compilation = isNewSource ? await loadSource(session, sourceOf(session, edited, stored)) : undefined;
      workspace.set({ ...before, entry });
      const hasNewPatterns = settings.includePatterns !== undefined;
      const how = { ...options, force: true, refresh: isNewSource, hasNewPatterns, compilation };
      return [await runEntry(session, name, entry, how)];
    };
    // A bad flag is the command line's fault, and has no place in the file.
    if (settings.outputPath !== undefined) workspace.safeOutputOf(entry);
    refuseBadFlags(kind, entry, settings);
    return await workspace.about(before, run);
  });
}

export async function removeEntry(kind: EntryKind, givenName: string, options: EngineOptions): Promise<Report> {
  const location = requireWorkspace(options.configLocation, kind.noun);
  const report = await inWorkspace(kind, location, options, (session) => {
    const { workspace } = session;
    const found = workspace.require(kind.noun, givenName);
    const { name, entry } = found;
    return workspace.about(found, async () => {
      await vacate(session, found, options.cleanOutput ?? false);
      const output = workspace.outputOf(entry);
      if (!options.cleanOutput && isFolder(output)) options.reporter.note(`Kept the files in ${displayPath(output)}`);
      if (isEntryName(name)) {
        const stored = await StoredDescription.open(workspace, name);
        for (const overlay of stored.overlays()) options.reporter.note(`Kept your overlay ${displayPath(overlay)}`);
        stored.delete();
      }
      workspace.delete(found);
      return [{ noun: kind.noun, name, output, status: "removed" }];
    });
  });
  for (const { output } of report.outcomes) {
    const mayGo = options.cleanOutput && output !== location.root && isSafeOutput(location, output);
    if (mayGo) removeEmptyFolders(output, output);
  }
  return report;
}

/** Generates one entry, or all of the kind. `overrides` are source settings that hold for this run only. */
export function generateEntries(
  kind: EntryKind,
  givenName: string | undefined,
  overrides: Entry,
  options: EngineOptions,
): Promise<Report> {
  return inWorkspace(kind, requireWorkspace(options.configLocation, kind.noun), options, async (session) => {
    const { workspace } = session;
    const all = workspace.entries();
    const chosen = givenName === undefined
      ? all.filter(({ noun }) => noun === kind.noun)
      : [workspace.require(kind.noun, givenName)];
    const run = {
      refresh: options.refresh,
      force: options.cleanOutput || overrides.strict === true,
      overrides: withChanges({}, rebase(overrides, currentFolder())),
    };

    const outcomes: Outcome[] = [];
    refuseSharedHeaders(chosen.map(({ entry }) => entry), options, `--${kind.noun}-name`);
    for (const one of chosen) {
      await workspace.about(one, async () => {
        const reason = kind.skipReason?.(one.entry);
        if (reason !== undefined) return options.reporter.note(`Skipped ${one.name}: ${reason}`);
        refuseNamesakes(workspace, one.name);
        const keepsCopy = run.refresh && chosen.length > 1 && one.entry.descriptionLocation === STDIN;
        if (keepsCopy) options.reporter.note(`Did not refresh ${one.name}: its description came from standard input`);
        outcomes.push(await runEntry(session, one.name, one.entry, keepsCopy ? { ...run, refresh: false } : run));
      });
    }
    workspace.manifest.keepOnly(all.map(({ name }) => name));
    return outcomes;
  });
}

function inWorkspace(
  kind: EntryKind,
  location: WorkspaceLocation,
  options: EngineOptions,
  plan: (session: Session) => Promise<Outcome[]>,
): Promise<Report> {
  return runJob(options, async (transaction) => {
    const workspace = await Workspace.open(location, transaction);
    const outcomes = await plan({ kind, workspace, transaction, options });
    workspace.save();
    return outcomes;
  });
}

/** Takes an entry out of the user's files in its output folder and, if asked to, deletes its own. */
async function vacate(session: Session, { name, entry }: NamedEntry, deleteFiles: boolean): Promise<void> {
  const { kind, workspace, options } = session;
  if (!deleteFiles && kind.withdraw === undefined) return;
  const output = workspace.outputOf(entry);
  const reason = isSafeOutput(workspace.location, output) ? kind.skipReason?.(entry) : "it is outside the workspace";
  if (reason !== undefined) {
    if (deleteFiles) options.reporter.note(`Left ${displayPath(output)} as it is: ${reason}`);
    return;
  }
  const target = await openTarget(session, name, entry);
  const context = contextOf(target);
  for (const [path, content] of await kind.withdraw?.(context) ?? []) target.folder.write(path, content);
  if (!deleteFiles) return;
  const adopted = kind.kiotaFiles?.(context, await isInherited(session, name));
  const owner = ownerIn(target.folder, OWNER_IDS.entry({ noun: kind.noun, name }), workspace, adopted);
  await replaceOwnedFiles(target.folder, owner, new Map());
}

/** Throws only what is wrong with the keys that `settings` has. */
function refuseBadFlags(kind: EntryKind, entry: Entry, settings: Entry): void {
  try {
    kind.validate(entry);
  } catch (error) {
    if (!(error instanceof ApigenError)) throw error;
    if (error.diagnostics.some(({ pointer = "" }) => settings[pointer.slice(1)] !== undefined)) throw error;
  }
}

function refuseNamesakes(workspace: Workspace, name: string): void {
  const namesakes = workspace.named(name);
  if (namesakes.length === 1) return;
  throw failure({
    code: "name-taken",
    message: `${
      namesakes.map((one) => `The ${one.noun} "${one.name}"`).join(" and ")
    } have the same name, ignoring case`,
    hint: "Rename one of them",
    pointer: "",
  });
}

/** Two clients always collide, so that is said even before either has files. Plugins may share a folder. */
function refuseSharedOutput({ kind, workspace }: Session, name: string, entry: Entry): void {
  if (kind.noun !== "client") return;
  const output = workspace.outputOf(entry);
  const rival = workspace.writersOf(output).find((one) => one.noun === "client" && one.name !== name);
  if (rival === undefined) return;
  throw failure({
    code: "output-taken",
    message: `"${displayPath(output)}" already belongs to the client "${rival.name}"`,
    hint: "Choose another folder with --output",
  });
}
