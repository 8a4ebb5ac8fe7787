import type { OperationEntry } from "../description/description.ts";
import { failure } from "../diagnostics/diagnostic.ts";

const LONGEST_NAME = 100;

export function withoutAccents(text: string): string {
  return text.normalize("NFD").replace(/\p{Mark}/gu, "");
}

/** The ASCII letters and digits of a title or a name: a plugin's default name, and its namespace. */
export function defaultPluginName(title: string): string {
  return withoutAccents(title).replace(/[^A-Za-z0-9]/g, "").slice(0, LONGEST_NAME) || "Plugin";
}

export interface FileNames {
  readonly description: string;
  readonly apiPlugin: string;
  readonly apiManifest: string;
  readonly openAi: string;
}

/** Whether the name can start the name of a file on every system, and stand in a relative URL. */
export function isPluginName(name: string): boolean {
  return /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_. -]*$/u.test(name) && name.length <= LONGEST_NAME;
}

export function requirePluginName(name: string): void {
  if (isPluginName(name)) return;
  throw failure({
    code: "invalid-name",
    message: `Cannot name a plugin ${JSON.stringify(name)}, as its files are named after it`,
    hint: `Use up to ${LONGEST_NAME} letters, digits, "_", "-" and ".", such as "${defaultPluginName(name)}"`,
  });
}

export function fileNames(name: string): FileNames {
  const stem = name.toLowerCase();
  return {
    description: `${stem}-openapi.yml`,
    apiPlugin: `${stem}-apiplugin.json`,
    apiManifest: `${stem}-apimanifest.json`,
    openAi: "openai-plugins.json",
  };
}

/** Takes `wanted`, or else the first of `wanted_2`, `wanted_3` and so on that is free. */
export function claimName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let n = 2; taken.has(name); n++) name = `${wanted}_${n}`;
  taken.add(name);
  return name;
}

/** Names the `kept` operations against `all` the others, so that neither patterns nor the order of paths change a name. */
export function functionNames(
  kept: readonly OperationEntry[],
  all: readonly OperationEntry[],
): Map<OperationEntry, string> {
  const rivals = new Map(kept.map((entry): [string, OperationEntry[]] => [wantedName(entry), []]));
  const wantedNames = all.map(wantedName);
  all.forEach((entry, index) => rivals.get(wantedNames[index])?.push(entry));

  const names = new Map<OperationEntry, string>();
  const taken = new Set(wantedNames);
  for (const [wanted, entries] of rivals) {
    if (entries.length > 1) entries.sort((a, b) => claim(a, wanted) < claim(b, wanted) ? -1 : 1);
    entries.forEach((entry, index) => names.set(entry, index === 0 ? wanted : claimName(wanted, taken)));
  }
  return names;
}

function wantedName(entry: OperationEntry): string {
  return (entry.operationId || nameFromPath(entry)).replace(/\W/gu, "_");
}

/** Sorts an id that needed no change before one that did, and that before a made-up name. */
function claim({ operationId, path, method }: OperationEntry, wanted: string): string {
  const rank = operationId === wanted ? 0 : operationId ? 1 : 2;
  return `${rank} ${path} ${method}`;
}

function nameFromPath({ path, method }: OperationEntry): string {
  const segments = path.replace(/(?<=[a-z\d])\{/gi, "_{").replace(/\{[^}]*\}/g, "item").split("/").filter(Boolean);
  return [...segments, method].join("_").toLowerCase();
}
