import { posix } from "node:path";
import type { Contents } from "../description/read.ts";
import { toBytes } from "../output/content.ts";
import { hashOf } from "../output/digest.ts";
import { isPortableName } from "../paths.ts";
import { storedLocation } from "./entry.ts";
import type { Sources } from "./source.ts";

export const INDEX_FILE = "sources.json";
export const MAIN_FILES = ["openapi.yaml", "openapi.json", "openapi.yml"];
export const OVERLAY_FILES = ["overlay.yaml", "overlay.yml", "overlay.json"];

const EXTERNAL_FOLDER = "external";
const LONGEST_SEGMENT = 100;

interface NamedSource {
  /** Relative to the entry's documents folder. */
  readonly name: string;
  readonly location: string;
  readonly contents: Contents;
}

/**
 * Names the copy of each file. One under the description's folder keeps its place. Any other, and any whose name is
 * unsafe or means something here, goes to external/ under a name that the description can't choose.
 */
export async function chooseNames(sources: Sources, root: string): Promise<NamedSource[]> {
  const taken = new Set([INDEX_FILE, ...MAIN_FILES, ...OVERLAY_FILES]);
  const [main = ""] = sources.keys();
  const base = `${posix.dirname(storedLocation(root, main))}/`;

  async function nameOf(location: string): Promise<string> {
    const source = storedLocation(root, location);
    const relative = source.startsWith(base) ? source.slice(base.length) : "";
    const isUsable = isOrdinaryPath(relative) && !taken.has(relative.toLowerCase());
    if (isUsable) return relative;
    return `${EXTERNAL_FOLDER}/${(await hashOf(toBytes(source))).slice(0, 16)}${extensionOf(source)}`;
  }

  const named: NamedSource[] = [];
  for (const [location, contents] of sources) {
    const name = location === main ? mainName(location, contents.bytes) : await nameOf(location);
    taken.add(name.toLowerCase());
    named.push({ name, location, contents });
  }
  return named;
}

/** Only its last segment has an extension of a description, so no file can be where another needs a folder. */
function isOrdinaryPath(path: string): boolean {
  const segments = path.toLowerCase().split("/");
  return segments[0] !== EXTERNAL_FOLDER &&
    segments.every((segment, index) =>
      isPortableName(segment) && !segment.startsWith(".") && segment.length <= LONGEST_SEGMENT &&
      (extensionOf(segment) !== "") === (index === segments.length - 1)
    );
}

function mainName(location: string, bytes: Uint8Array): string {
  const looksLikeJson = /^\s*\{/.test(new TextDecoder().decode(bytes.subarray(0, 200)));
  return `openapi${extensionOf(location) || (looksLikeJson ? ".json" : ".yaml")}`;
}

function extensionOf(location: string): string {
  return /\.(json|ya?ml)(?=$|\?)/i.exec(location)?.[0].toLowerCase() ?? "";
}
