/** Servers from Swagger's `schemes`, `host` and `basePath`. */
import { isObject, itemsOf, type JsonObject, own } from "../json.ts";
import type { Server } from "../openapi.ts";

/** What is absent is taken from `url`, where the description was served. */
export function serversOf(root: JsonObject, schemes: unknown, url: string | undefined): Server[] | undefined {
  const source = url === undefined ? undefined : new URL(url);
  const template = parameterizedHost(root);
  const host = template?.host ?? (typeof root.host === "string" && root.host !== "" ? root.host : source?.host);
  const basePath = typeof root.basePath === "string" ? root.basePath.replace(/^\/*/, "/").replace(/\/$/, "") : "";
  if (host === undefined) return basePath === "" ? undefined : [{ url: basePath }];

  const rest = host.replace(/\/$/, "") + basePath;
  const variables = template && { variables: template.variables };
  if (host.includes("://") || template?.hasScheme) return [{ url: rest, ...variables }];
  const declared = [schemes].flat().filter((name) => typeof name === "string").map((name) => name.toLowerCase());
  // A client uses the first, and shouldn't choose plain HTTP when it has the choice.
  const usable = ["https", "http"].filter((name) => declared.includes(name));
  return (usable.length > 0 ? usable : [source?.protocol.slice(0, -1) ?? "https"])
    .map((scheme) => ({ url: `${scheme}://${rest}`, ...variables }));
}

/** Azure's `x-ms-parameterized-host`, which is what server variables became. */
function parameterizedHost(
  root: JsonObject,
): { host: string; hasScheme: boolean; variables: Server["variables"] } | undefined {
  const extension = root["x-ms-parameterized-host"];
  if (!isObject(extension) || typeof extension.hostTemplate !== "string") return undefined;
  const parameters = itemsOf(extension.parameters);
  const variables = [...extension.hostTemplate.matchAll(/\{([^{}]+)\}/g)].map(([, name]) => {
    const fallback = own(parameters.find((parameter) => own(parameter, "name") === name), "default");
    return [name, typeof fallback === "string" ? { default: fallback } : {}];
  });
  return {
    host: extension.hostTemplate,
    hasScheme: extension.useSchemePrefix === false,
    variables: Object.fromEntries(variables),
  };
}
