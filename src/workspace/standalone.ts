/** Generation without a workspace: `generate`, `update` and `plugin add --no-workspace`. */
import { STDIN } from "../description/location.ts";
import { failure } from "../diagnostics/diagnostic.ts";
import type { Folder } from "../output/folder.ts";
import { absolutePath, displayPath } from "../paths.ts";
import { currentFolder } from "../system/host.ts";
import { CLIENT } from "./client_kind.ts";
import { DEFAULT_CLASS_NAME, suggestedSettings } from "./client_settings.ts";
import { Compilation } from "./compilation.ts";
import { DEFAULT_OUTPUT, type Entry, readText, rebase, withChanges, withoutCredentials } from "./entry.ts";
import { hashesOf } from "./fingerprint.ts";
import { refuseSharedHeaders, runJob } from "./job.ts";
import type { EntryKind } from "./kind.ts";
import { KIOTA_LOCK_FILE, kiotaClientFiles } from "./kiota_output.ts";
import {
  findLockFolders,
  type FoundLock,
  type Lock,
  openLocks,
  readNamedLock,
  retireKiotaLock,
  writeLock,
} from "./lock_file.ts";
import type { Outcome, Report } from "./outcome.ts";
import { LOCK_FILE, OWNER_IDS, ownerIn } from "./owners.ts";
import { placingErrors } from "./place_error.ts";
import { produce } from "./produce.ts";
import type { JobOptions } from "./reporter.ts";
import { readSource } from "./source.ts";
import { requireEntryName } from "./workspace.ts";

/** The keys that flags set. A new command line replaces them all, and any other key of a lock stays. */
const OPTIONAL_KEYS = [
  "allowedExternalOrigins",
  "clientHeaders",
  "dateTime",
  "deserializers",
  "disableSSLValidation",
  "int64",
  "overlays",
  "runtime",
  "serializers",
  "strict",
];

function outputOf(settings: Entry): string {
  return absolutePath(readText(settings, "outputPath") ?? DEFAULT_OUTPUT);
}

/** Generates a client with a lock file beside it. The paths of `settings` are relative to the current folder. */
export async function generateLocked(settings: Entry, options: JobOptions): Promise<Report> {
  const output = outputOf(settings);
  CLIENT.validate(settings);
  const compilation = await Compilation.load(readSource(settings, currentFolder()), options);
  const { description } = compilation;
  const defaults = {
    descriptionLocation: "",
    clientClassName: suggestedSettings(description).clientClassName ?? DEFAULT_CLASS_NAME,
    ...await CLIENT.defaults({ output, description }),
    includePatterns: [],
    excludePatterns: [],
  };
  const chosen = withChanges(defaults, { ...rebase(settings, currentFolder(), output), outputPath: null });

  return await runJob(options, async (transaction) => {
    const folder = await transaction.open(output);
    const previous = await readNamedLock(folder, LOCK_FILE);
    const unknown = Object.entries(previous?.entry ?? {})
      .filter(([key]) => !Object.hasOwn(chosen, key) && !OPTIONAL_KEYS.includes(key));
    const outcome = await produceLocked(folder, { ...chosen, ...Object.fromEntries(unknown) }, compilation, options);
    if (previous) noteResetSettings(previous, chosen, settings, options);
    return [outcome];
  });
}

/** Someone who leaves out an earlier flag may have wanted `update`, and would lose the setting unawares. */
function noteResetSettings(previous: Lock, chosen: Entry, given: Entry, { reporter }: JobOptions): void {
  const reset = Object.entries(previous.entry).filter(([key, value]) =>
    (Object.hasOwn(chosen, key) || OPTIONAL_KEYS.includes(key)) && given[key] === undefined &&
    JSON.stringify(value) !== JSON.stringify(chosen[key])
  );
  if (reset.length === 0) return;
  reporter.note(
    `This command leaves out ${JSON.stringify(Object.fromEntries(reset))}, which ${displayPath(previous.file)} had. ` +
      `"apigen update" regenerates with the stored settings`,
  );
}

/** Regenerates every client that has a lock file under `top`. `overrides` hold for this run only. */
export function updateLocks(top: string, overrides: Entry, options: JobOptions): Promise<Report> {
  return runJob(options, async (transaction) => {
    if (findLockFolders(absolutePath(top)).length === 0) {
      throw failure({
        code: "no-lock",
        message: `There is no ${LOCK_FILE} or ${KIOTA_LOCK_FILE} under "${displayPath(absolutePath(top))}"`,
        hint: `Name the folder to search with --output. For a workspace, run "apigen client generate"`,
      });
    }
    const locks = await openLocks(absolutePath(top), transaction, options.reporter);
    refuseSharedHeaders(locks.map(({ entry }) => entry), options, "--output");
    const outcomes: Outcome[] = [];
    for (const lock of locks) {
      if (lock.entry.descriptionLocation === STDIN) {
        options.reporter.note(`Skipped ${displayPath(lock.file)}: its description came from standard input`);
      } else {
        outcomes.push(await placingErrors(lock.file, [], () => updateLock(lock, overrides, options)));
      }
    }
    return outcomes;
  });
}

async function updateLock({ folder, ...lock }: FoundLock, overrides: Entry, options: JobOptions): Promise<Outcome> {
  CLIENT.validate(lock.entry);
  const entry = await CLIENT.resolve(lock.entry, folder.path);
  const source = readSource(withChanges(entry, rebase(overrides, currentFolder())), folder.path);
  const compilation = await Compilation.load(source, options);
  if (lock.isKiota) await compilation.compareWithKiota();
  return await produceLocked(folder, entry, compilation, options);
}

async function produceLocked(
  folder: Folder,
  entry: Entry,
  compilation: Compilation,
  { reporter }: JobOptions,
): Promise<Outcome> {
  const name = readText(entry, "clientClassName") ?? DEFAULT_CLASS_NAME;
  const owner = ownerIn(folder, OWNER_IDS.lock, undefined, kiotaClientFiles(folder.path));
  const hashes = hashesOf(compilation.sources);
  const { outcome } = await produce(
    { kind: CLIENT, name, entry, root: folder.path, folder },
    owner,
    compilation,
    reporter,
  );
  await writeLock(folder, entry, await Promise.all(hashes));
  await retireKiotaLock(folder);
  return outcome;
}

/** Generates an entry and stores nothing about it but the list of its files. */
export async function generateUnstored(
  kind: EntryKind,
  givenName: string | undefined,
  settings: Entry,
  options: JobOptions,
): Promise<Report> {
  const [root, output] = [currentFolder(), outputOf(settings)];
  const compilation = await Compilation.load(readSource(settings, root), options);
  const { description } = compilation;
  const name = givenName ?? kind.defaultName?.(description) ?? "";
  requireEntryName(name);
  const defaults = await kind.defaults({ output, description });
  const entry = withoutCredentials(withChanges(defaults, rebase(settings, root, root)));
  kind.validate(entry);
  return await runJob(options, async (transaction) => {
    const folder = await transaction.open(output);
    const owner = ownerIn(folder, OWNER_IDS.standalone(name));
    return [(await produce({ kind, name, entry, root, folder }, owner, compilation, options.reporter)).outcome];
  });
}
