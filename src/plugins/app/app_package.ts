/** Lists a plugin in the app package of its folder, and takes it out again. */
import type { Info } from "../../description/openapi.ts";
import { writeJson } from "../../description/text/write.ts";
import { failure } from "../../diagnostics/diagnostic.ts";
import type { Warn } from "../../diagnostics/warnings.ts";
import { fileNames } from "../names.ts";
import type { Files, ReadFile } from "../options.ts";
import { iconBytes } from "./icons.ts";
import { AGENT_LISTING, type Listing, newAgent, newManifest } from "./new_files.ts";
import { AGENT, ICONS, MANIFEST, outsidePackage, packagePath, referenceFrom, resolveInPackage } from "./paths.ts";
import type { JsonPath, UserJson } from "./user_json.ts";

const MOST_ACTIONS = 10;

const AGENTS: JsonPath = ["copilotAgents", "declarativeAgents"];
const ACTIONS: JsonPath = ["actions"];
const RETIRED_PLUGINS: JsonPath = ["copilotExtensions", "plugins"];

export interface AppChanges {
  /** The user's files that are new or have changed. */
  readonly userFiles: Files;
  readonly notes: readonly string[];
}

export async function listPlugin(name: string, info: Info, read: ReadFile, warn: Warn): Promise<AppChanges> {
  const userFiles: Files = new Map();
  const notes: string[] = [];
  const { apiPlugin } = fileNames(name);
  const manifest = await open(MANIFEST, read);

  if (manifest && isRetiredForm(manifest)) {
    putListing(manifest, RETIRED_PLUGINS, { id: name, file: apiPlugin });
    notes.push(
      `${MANIFEST} lists plugins under copilotExtensions, a form that is retired. To get today's form, remove ` +
        "copilotExtensions, set manifestVersion to 1.19 or later, and generate again",
    );
  } else {
    if (!manifest) userFiles.set(MANIFEST, writeJson(await newManifest(name, info, warn)));
    else if (!namedAgent(manifest)) addAgent(manifest, notes);
    const path = agentPath(manifest, name);
    const action = { id: name, file: referenceFrom(path, apiPlugin) };
    const agent = await open(path, read);
    const app = manifest?.textAt(["name", "short"]);
    if (agent && app !== undefined && app !== name && listingsOf(agent, ACTIONS, name).length === 0) {
      notes.push(`${name} joins the app "${app}" of the folder's ${MANIFEST}. For a new app, choose another --output`);
    }
    if (agent) putListing(agent, ACTIONS, action);
    else userFiles.set(path, writeJson(newAgent(action, info)));
    keepEdits(agent, userFiles);
  }
  keepEdits(manifest, userFiles);
  for (const kind of missingIcons(manifest, read)) userFiles.set(ICONS[kind], iconBytes(kind));
  return { userFiles, notes };
}

/** Whether `listPlugin` would change nothing. */
export async function isListed(name: string, read: ReadFile): Promise<boolean> {
  const { userFiles } = await listPlugin(name, { title: name, version: "" }, read, () => {});
  return userFiles.size === 0;
}

/** The user's files without the plugin. Nothing is created, and nothing outside the package is read. */
export async function unlistPlugin(name: string, read: ReadFile): Promise<Files> {
  const userFiles: Files = new Map();
  const manifest = await open(MANIFEST, read);
  const path = packagePath(namedAgent(manifest) ?? AGENT);
  const agent = path === undefined || path === MANIFEST ? undefined : await open(path, read);
  if (manifest) dropListing(manifest, RETIRED_PLUGINS, name);
  if (agent) dropListing(agent, ACTIONS, name);
  keepEdits(manifest, userFiles);
  keepEdits(agent, userFiles);
  return userFiles;
}

/** The parser is loaded only if there is something to parse. */
async function open(path: string, read: ReadFile): Promise<UserJson | undefined> {
  const bytes = read(path);
  if (bytes === undefined) return undefined;
  const { UserJson } = await import("./user_json.ts");
  return new UserJson(path, bytes);
}

function keepEdits(file: UserJson | undefined, userFiles: Files): void {
  const edited = file?.edited();
  if (file && edited) userFiles.set(file.path, edited);
}

function namedAgent(manifest: UserJson | undefined): string | undefined {
  return manifest?.textAt([...AGENTS, 0, "file"]);
}

function isRetiredForm(manifest: UserJson): boolean {
  return manifest.has(["copilotExtensions"]) && namedAgent(manifest) === undefined;
}

function addAgent(manifest: UserJson, notes: string[]): void {
  if (manifest.has([...AGENTS, 0])) manifest.set([...AGENTS, 0, "file"], AGENT);
  else manifest.append(AGENTS, AGENT_LISTING);
  const minor = /^1\.(\d+)$/.exec(manifest.textAt(["manifestVersion"]) ?? "")?.[1];
  if (minor !== undefined && Number(minor) < 19) {
    notes.push(`${MANIFEST} now lists an agent, which needs a manifestVersion of 1.19 or later`);
  }
}

function agentPath(manifest: UserJson | undefined, name: string): string {
  const reference = namedAgent(manifest) ?? AGENT;
  const path = packagePath(reference);
  if (path === undefined) throw outsidePackage(MANIFEST, reference);
  if (![MANIFEST, ...Object.values(ICONS), ...Object.values(fileNames(name))].includes(path.toLowerCase())) return path;
  throw failure({
    code: "invalid-app-file",
    message: `${MANIFEST} names "${reference}" as its agent, but that file has another use`,
    hint: `Name another file, such as "${AGENT}"`,
    file: MANIFEST,
  });
}

/** A manifest that names icons of its own needs none of ours. */
function missingIcons(manifest: UserJson | undefined, read: ReadFile): (keyof typeof ICONS)[] {
  return (["color", "outline"] as const).filter((kind) =>
    packagePath(manifest?.textAt(["icons", kind]) ?? ICONS[kind]) === ICONS[kind] && read(ICONS[kind]) === undefined
  );
}

function listingsOf(file: UserJson, list: JsonPath, id: string): JsonPath[] {
  return file.itemsAt(list).filter((item) => file.textAt([...item, "id"]) === id);
}

function putListing(file: UserJson, list: JsonPath, listing: Listing): void {
  const present = listingsOf(file, list, listing.id);
  const target = resolveInPackage(file.path, listing.file);
  for (const item of present) {
    const current = resolveInPackage(file.path, file.textAt([...item, "file"]) ?? "");
    if (current !== target) file.set([...item, "file"], listing.file);
  }
  if (present.length > 0) return;
  if (file.itemsAt(list).length >= MOST_ACTIONS) {
    throw failure({
      code: "plugin-limit",
      message: `Cannot add "${listing.id}" to ${file.path}: an agent takes at most ${MOST_ACTIONS} plugins`,
      hint: "Choose another folder with --output, or remove one of the plugins",
      file: file.path,
    });
  }
  file.append(list, listing);
}

/** The schemas allow no empty list. */
function dropListing(file: UserJson, list: JsonPath, id: string): void {
  const present = listingsOf(file, list, id);
  if (present.length > 0 && present.length === file.itemsAt(list).length) return file.remove(list);
  for (const item of present.reverse()) file.remove(item);
}
