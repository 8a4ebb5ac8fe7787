import { join } from "node:path";
import { isUrl } from "../description/location.ts";
import type { Contents } from "../description/read.ts";
import { isFolder, statIfPresent } from "../output/disk.ts";
import { type Entry, invalidKey, readBoolean, readList, readText, rebase, resolveLocation } from "./entry.ts";
import { OVERLAY_FILES } from "./stored_names.ts";

/** The files of a description by absolute path or URL, the description itself first. */
export type Sources = ReadonlyMap<string, Contents>;

/** Where a description is, and which part of it is wanted. Paths are absolute. */
export interface Source {
  readonly location: string;
  readonly overlays: readonly string[];
  readonly allowedExternalOrigins: readonly string[];
  readonly disableSslValidation: boolean;
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  readonly disabledRules: readonly string[];
  readonly strict: boolean;
}

/** Reads the keys that clients and plugins share from an entry whose paths are relative to `root`. */
export function readSource(relative: Entry, root: string): Source {
  const entry = rebase(relative, root);
  const location = readText(entry, "descriptionLocation");
  if (location === undefined) throw invalidKey("descriptionLocation", "a path or URL", entry.descriptionLocation);
  // A URL keeps its credentials until it is stored.
  const resolve = (one: string): string => isUrl(one) ? one : resolveLocation(root, one);
  return {
    location: resolve(location),
    overlays: [...overlaysAt(readText(entry, "overlayDirectory")), ...readList(entry, "overlays").map(resolve)],
    allowedExternalOrigins: readList(entry, "allowedExternalOrigins"),
    disableSslValidation: readBoolean(entry, "disableSSLValidation") ?? false,
    include: readList(entry, "includePatterns"),
    exclude: readList(entry, "excludePatterns"),
    disabledRules: readList(entry, "disabledValidationRules"),
    strict: readBoolean(entry, "strict") ?? false,
  };
}

/** Despite its name, Kiota's design has `overlayDirectory` name a file, which need not exist. */
function overlaysAt(path: string | undefined): string[] {
  if (path === undefined) return [];
  const candidates = isFolder(path) ? OVERLAY_FILES.map((name) => join(path, name)) : [path];
  return candidates.filter((file) => statIfPresent(file) !== undefined);
}
