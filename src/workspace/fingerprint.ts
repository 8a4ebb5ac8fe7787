import { hashOf, hashOfList } from "../output/digest.ts";
import { isFile } from "../output/disk.ts";
import { VERSION } from "../version.ts";
import type { Entry } from "./entry.ts";
import type { Sources } from "./source.ts";

/** A hash of everything that an entry's output depends on. */
export async function fingerprint(
  name: string,
  entry: Entry,
  sourceHashes: readonly Promise<string>[],
  overlays: readonly string[],
): Promise<string> {
  const settings = Object.entries(entry).sort(([a], [b]) => a < b ? -1 : 1);
  const hashes = await Promise.all([...sourceHashes, ...overlays.map(hashOfOverlay)]);
  return await hashOfList([VERSION, name, JSON.stringify(settings), ...hashes]);
}

export function hashesOf(sources: Sources): Promise<string>[] {
  return [...sources.values()].map(({ bytes }) => hashOf(bytes));
}

/** It is only compared, so a pipe must not block and an unreadable file is no error. */
async function hashOfOverlay(file: string): Promise<string> {
  return isFile(file) ? await hashOf({ file }).catch(() => "missing") : "missing";
}
