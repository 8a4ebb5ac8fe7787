import { isAbsolute, resolve } from "node:path";
import { isObject } from "../description/json.ts";
import { absoluteLocation, hasScheme, STDIN } from "../description/location.ts";
import { type ApigenError, failure } from "../diagnostics/diagnostic.ts";
import { isStringList } from "../output/stored_json.ts";
import { portablePath } from "../paths.ts";

/**
 * The settings of a client or plugin as they are stored: Kiota's keys, ours, and any others. People edit them, so
 * they are read through the functions here, which check them. `null` counts as absent.
 */
export type Entry = Readonly<Record<string, unknown>>;

export const DEFAULT_OUTPUT = "./output";

/** The keys of docs/workspace.schema.json. */
export const SETTING_KEYS: readonly string[] = [
  "allowedExternalOrigins",
  "authReferenceId",
  "authType",
  "clientClassName",
  "clientHeaders",
  "clientNamespaceName",
  "dateTime",
  "descriptionLocation",
  "deserializers",
  "disableSSLValidation",
  "disabledValidationRules",
  "excludeBackwardCompatible",
  "excludePatterns",
  "importExtension",
  "includeAdditionalData",
  "includePatterns",
  "int64",
  "language",
  "outputPath",
  "overlays",
  "runtime",
  "schemaVersion",
  "serializers",
  "strict",
  "structuredMimeTypes",
  "typeAccessModifier",
  "types",
  "usesBackingStore",
];

/** The workspace adds the file and the position. */
export function invalidKey(key: string, expected: string, actual: unknown): ApigenError {
  return failure({
    code: "invalid-setting",
    message: `"${key}" must be ${expected}, not ${JSON.stringify(actual) ?? "missing"}`,
    hint: "Correct the setting",
    pointer: `/${key}`,
  });
}

export function readText(entry: Entry, key: string): string | undefined {
  const value = entry[key] ?? "";
  if (typeof value !== "string" || value.includes("\0")) throw invalidKey(key, "a string", value);
  return value || undefined;
}

export function readBoolean(entry: Entry, key: string): boolean | undefined {
  const value = entry[key] ?? undefined;
  if (value === undefined || typeof value === "boolean") return value;
  throw invalidKey(key, "true or false", value);
}

/** A lone string counts as a list of one. */
export function readList(entry: Entry, key: string): string[] {
  const value = entry[key] ?? [];
  if (typeof value === "string") return [value];
  if (!isStringList(value)) throw invalidKey(key, "a list of strings", value);
  return value;
}

/** Ignores case, and gives the spelling of `choices`. */
export function readChoice<T extends string>(entry: Entry, key: string, choices: readonly T[]): T | undefined {
  const value = readText(entry, key);
  const choice = choices.find((one) => one.toLowerCase() === value?.toLowerCase());
  if (value !== undefined && choice === undefined) throw invalidKey(key, `one of ${choices.join(", ")}`, value);
  return choice;
}

/** Lays `changes` over an entry. A key that is `undefined` there stays as it is, and `null` removes it. */
export function withChanges(entry: Entry, changes: Entry): Entry {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const merged = Object.entries({ ...entry, ...Object.fromEntries(given) });
  return Object.fromEntries(merged.filter(([key]) => changes[key] !== null));
}

const OLDER_KEYS = { type: "types", outputDirectory: "outputPath", structuredMediaTypes: "structuredMimeTypes" };
const FEATURE_KEYS = [
  "structuredMimeTypes",
  "structuredMediaTypes",
  "serializers",
  "deserializers",
  "usesBackingStore",
  "includeAdditionalData",
  "excludeBackwardCompatible",
];

/** Respells the keys of Kiota's earlier formats. Where both spellings are there, today's wins. */
export function modernize(entry: Entry): Entry {
  const modern = { ...entry };
  if (isObject(entry.features)) {
    const features = { ...entry.features };
    for (const key of FEATURE_KEYS.filter((key) => key in features)) {
      modern[key] ??= features[key];
      delete features[key];
    }
    modern.features = features;
    if (Object.keys(features).length === 0) delete modern.features;
  }
  for (const [older, current] of Object.entries(OLDER_KEYS).filter(([older]) => older in modern)) {
    modern[current] ??= older === "type" ? [modern[older]].flat() : modern[older];
    delete modern[older];
  }
  return modern;
}

export function isPathSpecifier(specifier: string): boolean {
  return /^\.\.?(\/|\\|$)/.test(specifier) || isAbsolute(specifier);
}

/** Resolves a stored path, which Kiota on Windows may have written with backslashes. */
export function resolveStored(root: string, path: string): string {
  return resolve(root, path.replaceAll("\\", "/"));
}

/** The absolute path or URL of a description or overlay, as the loader spells it. */
export function resolveLocation(root: string, location: string): string {
  return location === STDIN || hasScheme(location) ? absoluteLocation(location) : resolveStored(root, location);
}

/** The reverse of `resolveLocation`. */
export function storedLocation(root: string, location: string): string {
  return isAbsolute(location) ? portablePath(root, location) : location;
}

/** Drops `user:password@` from the entry's URLs, since secrets are never stored. */
export function withoutCredentials(entry: Entry): Entry {
  const strip = (value: unknown): unknown =>
    typeof value === "string" ? value.replace(/^(https?:\/\/)[^/?#]*@/i, "$1") : value;
  const overlays = Array.isArray(entry.overlays) ? entry.overlays.map(strip) : undefined;
  return withChanges(entry, { descriptionLocation: strip(entry.descriptionLocation), overlays });
}

/** Such as `*`, `example.com/api` or `http://localhost:8080`. */
const HOST_OR_URL = /^(\*|localhost(\/|$)|[^/\\]*[.:])/;

/** For each key that can hold paths, which of its values are. */
const PATH_KEYS: Record<string, (value: string) => boolean> = {
  descriptionLocation: (value) => value !== STDIN && !hasScheme(value),
  outputPath: () => true,
  overlays: (value) => !hasScheme(value),
  overlayDirectory: () => true,
  allowedExternalOrigins: (value) => isPathSpecifier(value) || !HOST_OR_URL.test(value),
  runtime: isPathSpecifier,
  serializers: isPathSpecifier,
  deserializers: isPathSpecifier,
};

/** Rewrites the paths of an entry, which are relative to `from`, to be relative to `to`, or absolute without it. */
export function rebase(entry: Entry, from: string, to?: string): Entry {
  const rebased = { ...entry };
  for (const [key, isPath] of Object.entries(PATH_KEYS).filter(([key]) => key in entry)) {
    const move = (value: unknown): unknown => {
      if (typeof value !== "string" || value === "" || !isPath(value)) return value;
      const path = resolveStored(from, value);
      return to === undefined ? path : portablePath(to, path);
    };
    const value = entry[key];
    rebased[key] = Array.isArray(value) ? value.map(move) : move(value);
  }
  return rebased;
}
