/** Kiota drops the keys that it doesn't know whenever it rewrites a workspace, as it does on every generation. */
import type { Warning } from "../diagnostics/warnings.ts";
import type { Entry } from "./entry.ts";

const KIOTA_KEYS = new Set([
  "allowedExternalOrigins",
  "authReferenceId",
  "authType",
  "clientNamespaceName",
  "descriptionLocation",
  "disabledValidationRules",
  "excludeBackwardCompatible",
  "excludePatterns",
  "includeAdditionalData",
  "includePatterns",
  "language",
  "outputPath",
  "structuredMimeTypes",
  "typeAccessModifier",
  "types",
  "usesBackingStore",
]);

/** The settings that Kiota would drop, if there are any. */
export function fragileSettings(entry: Entry): Entry | undefined {
  const fragile = Object.entries(entry).filter(([key]) => !KIOTA_KEYS.has(key));
  return fragile.length > 0 ? Object.fromEntries(fragile) : undefined;
}

/** A warning if an entry has lost all of its fragile settings, unless its defaults, in `resolved`, make up for them. */
export function droppedSettings(name: string, before: Entry, entry: Entry, resolved: Entry): Warning | undefined {
  const lost = Object.entries(before).filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(resolved[key]));
  if (lost.length === 0 || fragileSettings(entry) !== undefined) return undefined;
  return {
    code: "settings-dropped",
    message: `${name} has lost the settings ${JSON.stringify(Object.fromEntries(lost))}`,
    hint: "Kiota drops the keys that it doesn't know. If you didn't remove them, put them back in workspace.json",
  };
}
