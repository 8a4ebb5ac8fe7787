/**
 * Rearranges Swagger 2.0 as OpenAPI 3, in place. What is flawed stays so, for slicing to report. Schemas need nothing
 * here: slicing reads `x-nullable`, `type: file` and string discriminators.
 */
import { entriesOf, isExtension, isObject, type JsonObject, own, setOwn } from "../json.ts";
import type { Checker } from "../normal/checker.ts";
import type { Origins } from "../origins.ts";
import { OperationUpgrader } from "./operations.ts";
import { serversOf } from "./servers.ts";

const SECTIONS = {
  definitions: "schemas",
  parameters: "parameters",
  responses: "responses",
  securityDefinitions: "securitySchemes",
};
const FLOWS = new Map([
  ["implicit", "implicit"],
  ["password", "password"],
  ["application", "clientCredentials"],
  ["accessCode", "authorizationCode"],
]);

/** Before references are resolved. The old members stay until then, since pointers lead through them. */
export function addComponents(root: JsonObject, origins: Origins): void {
  const components = isObject(root.components) ? root.components : origins.replace<JsonObject>(root, "components", {});
  for (const [old, section] of Object.entries(SECTIONS)) {
    if (isObject(root[old])) origins.replace(components, section, origins.take(root, old));
  }
}

export function upgradeSwagger(checker: Checker): void {
  const { origins } = checker;
  const root = checker.document as unknown as JsonObject;
  const components = root.components as JsonObject;
  mergeExtraPaths(root, origins);
  const upgrader = new OperationUpgrader(checker, root);
  for (const [key, pathItem] of [...entriesOf(root.paths), ...entriesOf(components.pathItems)]) {
    if (isObject(pathItem) && !(isExtension(key) && own(root.paths, key) === pathItem)) {
      upgrader.upgradePathItem(pathItem);
    }
  }
  upgrader.finish();
  for (const [, scheme] of entriesOf(components.securitySchemes)) if (isObject(scheme)) upgradeScheme(scheme, origins);
  const servers = serversOf(root, root.schemes, checker.url);
  if (servers) root.servers ??= servers;
  for (const old of ["swagger", "host", "basePath", "schemes", "consumes", "produces", ...Object.keys(SECTIONS)]) {
    origins.remove(root, old);
  }
}

/** Azure's extension for operations that differ only in their query. */
function mergeExtraPaths(root: JsonObject, origins: Origins): void {
  const extra = origins.remove(root, "x-ms-paths");
  if (!isObject(extra)) return;
  const paths = isObject(root.paths) ? root.paths : origins.replace<JsonObject>(root, "paths", {});
  for (const path of Object.keys(extra)) {
    const [present, added] = [own(paths, path), origins.take(extra, path)];
    if (!isObject(present)) setOwn(paths, path, added);
    else if (isObject(added)) {
      for (const key in added) if (!(key in present)) present[key] = origins.take(added, key);
    }
  }
}

function upgradeScheme(scheme: JsonObject, origins: Origins): void {
  if (scheme.type === "basic") Object.assign(scheme, { type: "http", scheme: "basic" });
  if (scheme.type !== "oauth2" || scheme.flows !== undefined) return;
  const declared = origins.remove(scheme, "flow");
  const name = typeof declared === "string" ? FLOWS.get(declared) : undefined;
  const [authorizationUrl, tokenUrl, scopes] = ["authorizationUrl", "tokenUrl", "scopes"]
    .map((key) => origins.remove(scheme, key));
  const flow = {
    ...(name === "implicit" || name === "authorizationCode") && { authorizationUrl: authorizationUrl ?? "" },
    ...name !== "implicit" && { tokenUrl: tokenUrl ?? "" },
    scopes: isObject(scopes) ? scopes : {},
  };
  scheme.flows = name ? { [name]: flow } : {};
}
