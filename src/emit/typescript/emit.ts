/** The TypeScript emitter. */
import type { Api } from "../../model/api.ts";
import type { EmitSettings, EmittedClient } from "../emitter.ts";
import { builderTree } from "./builder_tree.ts";
import { buildersFile } from "./builders_file.ts";
import { firstCall } from "./first_call.ts";
import { indexFile } from "./index_file.ts";
import { ModelsFile } from "./models_file.ts";
import { RoutesFile } from "./routes_file.ts";
import { RUNTIME_SOURCES } from "./runtime_sources.ts";
import { HEADER, localModule } from "./source_file.ts";
import { TypeNames } from "./type_names.ts";

export function emit(api: Api, settings: EmitSettings): EmittedClient {
  const context = { api, settings, names: new TypeNames(api.outline) };
  const root = builderTree(api);
  const models = new ModelsFile(context);
  const files = new Map([
    ["index.ts", [indexFile(context)]],
    // The builders add their inline types to the models, so they come first.
    ["builders.ts", buildersFile(root, context, models)],
    ["models/index.ts", models.parts()],
    ["routes.ts", new RoutesFile(root, context).parts()],
  ]);
  if (settings.runtime === undefined) {
    for (const [path, source] of RUNTIME_SOURCES) {
      files.set(`runtime/${path}`, [HEADER + runtimeCopy(source, settings)]);
    }
  }
  return { files, modelCount: api.definitions.size, firstCall: (folder) => firstCall(root, context, folder) };
}

/** A checkout on Windows may have changed the line ends, and the output must be the same everywhere. */
function runtimeCopy(source: string, settings: EmitSettings): string {
  return source.replaceAll("\r\n", "\n")
    .replace(/ from "(\.\.?\/[^"]+)\.ts";$/gm, (_, path: string) => ` from ${localModule(path, settings)};`);
}
