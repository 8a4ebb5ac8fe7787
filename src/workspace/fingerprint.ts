import { hashIfRegularFile, hashOf, hashOfList } from "../output/digest.ts";
import { VERSION } from "../version.ts";
import type { Entry } from "./entry.ts";
import type { Sources } from "./source.ts";

/** A hash of everything that an entry's output depends on. */
export function fingerprint(
  name: string,
  entry: Entry,
  sourceHashes: Iterable<string>,
  overlays: readonly string[],
): string {
  const settings = Object.entries(entry).sort(([a], [b]) => a < b ? -1 : 1);
  const fileHashes = overlays.map((file) => hashIfRegularFile(file) ?? "missing");
  return hashOfList([VERSION, name, JSON.stringify(settings), ...sourceHashes, ...fileHashes]);
}

export function hashesOf(sources: Sources): string[] {
  return [...sources.values()].map(({ bytes }) => hashOf(bytes));
}
