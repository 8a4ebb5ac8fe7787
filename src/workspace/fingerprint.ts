import { Digest } from "../output/digest.ts";
import { readIfRegularFile } from "../output/disk.ts";
import { VERSION } from "../version.ts";
import type { Entry } from "./entry.ts";
import type { Sources } from "./source.ts";

/** A hash of everything that an entry's output depends on. `files` are its overlays and other inputs. */
export function fingerprint(name: string, entry: Entry, sources: Sources, files: readonly string[]): string {
  const settings = Object.entries(entry).sort(([a], [b]) => a < b ? -1 : 1);
  const digest = new Digest().add(VERSION).add(name).add(JSON.stringify(settings));
  for (const { bytes } of sources.values()) digest.add(bytes);
  for (const file of files) digest.add(readIfRegularFile(file) ?? "missing");
  return digest.hex();
}
