/** The API plugin manifest of Microsoft 365 Copilot. */
import type { JsonObject } from "../../description/json.ts";
import type { OperationObject } from "../../description/openapi.ts";
import type { Warn } from "../../diagnostics/warnings.ts";
import type { Slice } from "../../slice/types.ts";
import type { About } from "../about.ts";
import { defaultPluginName, fileNames } from "../names.ts";
import type { SlicedDescription } from "../openapi/types.ts";
import type { PluginSettings, ReadFile, SchemaVersion } from "../options.ts";
import { assertShape, listOf, text } from "../shape.ts";
import { defined, unlessEmpty } from "../values.ts";
import { fitCapabilities, readCapabilities, versionFor, warnInvalid } from "./capabilities.ts";
import { functionParameters } from "./parameters.ts";
import { runtimesOf } from "./runtimes.ts";
import { manifestShape } from "./shapes.ts";

export interface ApiPluginInput {
  readonly slice: Slice;
  readonly description: SlicedDescription;
  readonly about: About;
  readonly settings: PluginSettings;
  readonly read: ReadFile;
}

export function apiPluginManifest(
  { slice, description, about, settings, read }: ApiPluginInput,
  warn: Warn,
): JsonObject {
  const functions = description.functions.map(({ source: { entry: { node } }, written }) => (
    { node, written, asked: readCapabilities(node, read, warn) }
  ));
  const version = settings.schemaVersion ?? functions
    .map(({ node, asked }) => versionFor(node, asked))
    .reduce<SchemaVersion>((a, b) => a > b ? a : b, "v2.1");

  const manifest = defined({
    $schema: `https://developer.microsoft.com/json-schemas/copilot/plugin/${version}/schema.json`,
    schema_version: version,
    name_for_human: about.title,
    namespace: defaultPluginName(settings.name),
    description_for_human: about.forHuman,
    description_for_model: about.forModel,
    contact_email: about.email,
    logo_url: about.logoUrl,
    legal_info_url: about.legalUrl,
    privacy_policy_url: about.privacyUrl,
    functions: functions.map(({ node, written, asked }) =>
      defined({
        name: written.operationId,
        description: written.description ?? written.summary,
        parameters: functionParameters(written, description),
        states: unlessEmpty(defined({
          reasoning: stateOf(node, "x-ai-reasoning-instructions", warn),
          responding: stateOf(node, "x-ai-responding-instructions", warn),
        })),
        capabilities: unlessEmpty(fitCapabilities(node, asked, version, warn)),
      })
    ),
    runtimes: runtimesOf(slice, description.functions, settings, warn),
  });
  assertShape(fileNames(settings.name).apiPlugin, manifestShape(version), manifest);
  return manifest;
}

/** Always a list: a lone string in the manifest would replace Copilot's own instructions instead of adding to them. */
function stateOf(node: OperationObject, key: `x-${string}`, warn: Warn): JsonObject | undefined {
  const instructions = listOf(text)([node[key] ?? []].flat(), (path) => warnInvalid(node, key, path, warn));
  return instructions?.length ? { instructions } : undefined;
}
