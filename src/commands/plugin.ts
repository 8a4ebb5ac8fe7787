import type { Command, Option } from "commander";
import { requirePluginName } from "../plugins/names.ts";
import { PLUGIN_TYPES, type PluginType, SCHEMA_VERSIONS } from "../plugins/options.ts";
import type { Entry } from "../workspace/entry.ts";
import { AUTHENTICATION_TYPES, type AuthenticationType, PLUGIN, STORED_TYPES } from "../workspace/plugin_kind.ts";
import { defineGroup } from "./command.ts";
import { entryCommands } from "./entry_commands.ts";
import { choice, choiceList, grouped, text } from "./options.ts";
import { packageCommand } from "./plugin_package.ts";

/** On `edit`, `auto` takes back what an earlier flag set. */
interface PluginFlags {
  readonly pluginName?: string;
  readonly type?: readonly PluginType[];
  readonly authenticationType?: AuthenticationType | "auto";
  readonly authenticationRefId?: string;
  readonly schemaVersion?: string;
}

export function pluginCommand(): Command {
  const add = "apigen plugin add --type apiplugin";
  const commands = entryCommands<PluginFlags>({
    kind: PLUGIN,
    options: pluginOptions,
    settings: pluginSettings,
    allowsNoWorkspace: true,
    examples: {
      add: [add, `apigen plugin add --plugin-name Pets -d openapi.yaml -i "/pets/**#GET" -t apiplugin,openai -o app`],
      edit: ["apigen plugin edit --plugin-name Pets --authentication-type oauth2 --authentication-ref-id ID"],
      remove: ["apigen plugin remove --plugin-name Pets --clean-output"],
      generate: ["apigen plugin generate", "apigen plugin generate --refresh", "apigen plugin generate --check"],
    },
  });
  const summary = "Manage the Copilot and OpenAI plugins of a workspace";
  return defineGroup("plugin", summary, [add, "apigen plugin package"], [...commands, packageCommand()]);
}

function pluginOptions(verb: "add" | "edit"): Option[] {
  return grouped("Plugin", [
    choiceList("-t, --type <types>", "What to generate", PLUGIN_TYPES).makeOptionMandatory(verb === "add"),
    choice(
      "--at, --authentication-type <type>",
      "How every function authenticates; auto, the default, follows the description",
      [...Object.keys(AUTHENTICATION_TYPES), "auto"],
    ),
    text("--refid, --authentication-ref-id <id>", "The ID of the registered credentials. Goes with --at"),
    choice(
      "--schema-version <version>",
      "The API plugin manifest's version; auto, the default, is the lowest that will do",
      [...SCHEMA_VERSIONS, "auto"],
    ),
  ]);
}

function pluginSettings(flags: PluginFlags): Entry {
  const { pluginName, type, authenticationType, authenticationRefId, schemaVersion } = flags;
  if (pluginName !== undefined) requirePluginName(pluginName);
  const isAutomatic = authenticationType === "auto";
  return {
    types: type?.map((one) => STORED_TYPES[one]),
    authType: isAutomatic ? null : authenticationType && AUTHENTICATION_TYPES[authenticationType],
    authReferenceId: authenticationRefId ?? (isAutomatic ? null : undefined),
    schemaVersion: schemaVersion === "auto" ? null : schemaVersion,
  };
}
