/** The corpus's check of plugins. */
import type { Description } from "../../src/description/description.ts";
import { defaultPluginName } from "../../src/plugins/names.ts";
import { PLUGIN_TYPES, type SchemaVersion } from "../../src/plugins/options.ts";
import { buildPlugin } from "../../src/plugins/plugin.ts";
import { sliceDescription } from "../../src/slice/slice.ts";
import { pluginProblems } from "../../src/testing/plugin_validation.ts";

/** Makes a plugin of all the operations, and gives what is wrong with it. Without operations, nothing is. */
export async function checkPlugin(description: Description, schemaVersion?: SchemaVersion): Promise<string[]> {
  if (description.operations.length === 0) return [];
  const ignore = (): undefined => {};
  const slice = sliceDescription(description, { subtypes: false }, ignore);
  const settings = { name: defaultPluginName(description.document.info.title), types: PLUGIN_TYPES, schemaVersion };
  const { files, userFiles } = await buildPlugin(slice, settings, ignore, ignore);
  return await pluginProblems(new Map([...files, ...userFiles]));
}
