/** The TypeScript emitter. */
import type { Api } from "../../model/api.ts";
import type { Lookup } from "../../model/shape.ts";
import type { EmitSettings, EmittedClient } from "../emitter.ts";
import { builderTree } from "./builder_tree.ts";
import { buildersFile } from "./builders_file.ts";
import { firstCall } from "./first_call.ts";
import { indexFile } from "./index_file.ts";
import { ModelsFile } from "./models_file.ts";
import { RoutesFile } from "./routes_file.ts";
import { runtimeCopy } from "./runtime_copy.ts";
import { TypeNames } from "./type_names.ts";

export function emit(api: Api, settings: EmitSettings): EmittedClient {
  const lookup: Lookup = (id) => api.definitions.get(id)!.shape;
  const context = { api, settings, names: new TypeNames(api.outline), lookup };
  const root = builderTree(api);
  const models = new ModelsFile(context);
  const routes = new RoutesFile(root, context).write();
  const files = new Map([
    ["index.ts", [indexFile(context)]],
    // The builders add their inline types to the models, so they come first.
    ["builders.ts", buildersFile(root, context, models)],
    ["models/index.ts", models.parts()],
    ["routes.ts", routes.parts],
  ]);
  if (settings.runtime === undefined) {
    for (const [path, text] of runtimeCopy(routes.features, settings)) files.set(`runtime/${path}`, [text]);
  }
  return { files, modelCount: api.definitions.size, firstCall: (folder) => firstCall(root, context, folder) };
}
