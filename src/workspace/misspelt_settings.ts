/** An unknown key may be another tool's, so only those that look like a setting get a warning. */
import { nearest } from "../diagnostics/nearest.ts";
import type { Warning } from "../diagnostics/warnings.ts";
import { SETTING_KEYS } from "./entry.ts";

/** What the flags and the library call a setting, where its key differs. */
const OTHER_NAMES = new Map([
  ["additionalData", "includeAdditionalData"],
  ["backingStore", "usesBackingStore"],
  ["className", "clientClassName"],
  ["exclude", "excludePatterns"],
  ["excludePath", "excludePatterns"],
  ["include", "includePatterns"],
  ["includePath", "includePatterns"],
  ["openapi", "descriptionLocation"],
  ["output", "outputPath"],
]);

export function misspeltSettings(name: string, unknownKeys: readonly string[]): Warning[] {
  return unknownKeys.flatMap((key) => {
    const near = nearest(key, [...SETTING_KEYS, ...OTHER_NAMES.keys()], key.length < 8 ? 1 : 2);
    return near === undefined ? [] : {
      code: "misspelt-setting",
      message: `${name} has the key "${key}", which is no setting and has no effect`,
      hint: `Did you mean "${OTHER_NAMES.get(near) ?? near}"?`,
    };
  });
}
