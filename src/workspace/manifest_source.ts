import { dirname, join } from "node:path";
import { isObject, type JsonObject } from "../description/json.ts";
import { absoluteLocation, isUrl } from "../description/location.ts";
import { readLocation } from "../description/read.ts";
import { failure } from "../diagnostics/diagnostic.ts";
import { statIfPresent } from "../output/disk.ts";
import { parseStored } from "../output/stored_json.ts";
import { resolveLocation } from "./entry.ts";
import { WORKSPACE_FILE } from "./location.ts";

/** Reads `--manifest FILE#KEY`: the description of one dependency in an API Manifest, and its requests as patterns. */
export async function readManifestSource(
  reference: string,
  headers: Readonly<Record<string, string>> | undefined,
): Promise<{ location: string; include: string[] }> {
  const [given = "", key] = reference.split(/#(.*)/);
  const file = absoluteLocation(given);
  const invalid = (message: string, hint: string): Error => failure({ code: "invalid-manifest", message, hint, file });

  const { apiDependencies } = await parseStored((await readLocation(given, { headers })).bytes, file);
  const rows = Object.entries(isObject(apiDependencies) ? apiDependencies : {});
  if (rows.length === 0) throw invalid("The file lists no API dependencies", "Check that it is an API Manifest");
  const matches = key ? rows.filter(([name]) => name.toLowerCase() === key.toLowerCase()) : rows;
  if (matches.length !== 1) {
    const message = key ? `The manifest has no dependency "${key}"` : "The manifest has several dependencies";
    throw invalid(message, `Add #KEY to its name, with one of ${rows.map(([name]) => name).join(", ")}`);
  }

  const [name, row] = matches[0];
  if (!isObject(row) || typeof row.apiDescriptionUrl !== "string") {
    throw invalid(`"${name}" has no apiDescriptionUrl`, "Add the description's URL or path to the manifest");
  }
  const location = descriptionOf(row.apiDescriptionUrl, file);
  if (location === undefined) throw invalid(`"${name}" names no HTTP(S) description`, "Download the manifest first");
  return { location, include: patternsOf(row) };
}

/** A remote manifest never leads to a local file. */
function descriptionOf(url: string, manifest: string): string | undefined {
  if (isUrl(manifest)) {
    const resolved = URL.canParse(url, manifest) ? new URL(url, manifest).href : "";
    return isUrl(resolved) ? resolved : undefined;
  }
  const folder = dirname(manifest);
  const isInWorkspace = statIfPresent(join(folder, WORKSPACE_FILE)) !== undefined;
  return resolveLocation(isInWorkspace ? dirname(folder) : folder, url);
}

function patternsOf({ requests, apiDeploymentBaseUrl }: JsonObject): string[] {
  const base = typeof apiDeploymentBaseUrl === "string" ? apiDeploymentBaseUrl : "";
  return (Array.isArray(requests) ? requests.filter(isObject) : []).flatMap(({ method, uriTemplate = "", exclude }) => {
    if (typeof uriTemplate !== "string" || exclude === true) return [];
    const relative = uriTemplate.startsWith(base) ? uriTemplate.slice(base.length) : uriTemplate;
    const path = relative.replace(/^\{\+baseurl\}/i, "").replace(/\{?\?.*/, "").replace(/^\/?/, "/");
    return typeof method === "string" ? `${path}#${method.toUpperCase()}` : path;
  });
}
