/** The APIs.guru index of public descriptions. */
import { isObject } from "../description/json.ts";
import { absoluteLocation, isUrl } from "../description/location.ts";
import { readLocation, type ReadOptions } from "../description/read.ts";
import { failure } from "../diagnostics/diagnostic.ts";
import { nearest } from "../diagnostics/nearest.ts";
import { environment } from "../system/host.ts";

const DEFAULT_INDEX = "https://api.apis.guru/v2/list.json";
/** Kiota puts the name of the index before each key. */
const KIOTA_PREFIX = /^apisguru::/i;

export interface IndexedApi {
  readonly key: string;
  readonly preferred: string;
  readonly versions: readonly IndexedVersion[];
}

export interface IndexedVersion {
  readonly version: string;
  readonly title: string;
  readonly description: string;
  readonly jsonUrl: string | undefined;
  readonly yamlUrl: string | undefined;
}

/** `APIGEN_INDEX_URL` names a mirror's list.json, or the folder that holds it. */
function indexUrl(): string {
  const given = environment("APIGEN_INDEX_URL") || DEFAULT_INDEX;
  return /\.json(\?|$)/.test(given) ? given : `${given.replace(/\/$/, "")}/list.json`;
}

export async function readIndex(options: ReadOptions): Promise<IndexedApi[]> {
  const { bytes, redirectedTo } = await readLocation(indexUrl(), options);
  const file = absoluteLocation(indexUrl());
  const list = parseOrNothing(bytes);
  const apis = Object.entries(isObject(list) ? list : {}).flatMap(([key, api]) =>
    readApi(key, api, redirectedTo ?? file)
  );
  if (apis.length > 0) return apis;
  throw failure({
    code: "invalid-index",
    message: "The index is not a list of APIs in the format of APIs.guru",
    hint: "Check APIGEN_INDEX_URL",
    file,
  });
}

function parseOrNothing(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}

function readApi(key: string, api: unknown, base: string): IndexedApi[] {
  if (!isObject(api) || !isObject(api.versions)) return [];
  const text = (value: unknown): string => typeof value === "string" ? value.replace(/\s+/g, " ").trim() : "";
  // An index never leads to a local file.
  const url = (value: unknown): string | undefined => {
    const link = text(value);
    const href = link !== "" && isUrl(base) && URL.canParse(link, base) ? new URL(link, base).href : link;
    return isUrl(href) ? href : undefined;
  };
  const versions = Object.entries(api.versions).flatMap(([version, one]): IndexedVersion[] => {
    if (!isObject(one)) return [];
    const { title, description } = isObject(one.info) ? one.info : {} as Record<string, unknown>;
    const urls = { jsonUrl: url(one.swaggerUrl), yamlUrl: url(one.swaggerYamlUrl) };
    return [{ version, title: text(title), description: text(description), ...urls }];
  });
  const preferred = versions.find(({ version }) => version === api.preferred) ?? versions.at(-1);
  return preferred ? [{ key, preferred: preferred.version, versions }] : [];
}

/** The version asked for, else the preferred one. */
export function versionOf(api: IndexedApi, wanted: string | undefined): IndexedVersion | undefined {
  return api.versions.find(({ version }) => version === (wanted ?? api.preferred));
}

/** The APIs that mention every word of `term`: first those that do in their key or title. */
export function searchIndex(apis: readonly IndexedApi[], term: string, version: string | undefined): IndexedApi[] {
  const wanted = term.replace(KIOTA_PREFIX, "").toLowerCase();
  const mentions = (text: string): boolean => wanted.split(/\s+/).every((word) => text.toLowerCase().includes(word));
  const [exact, named, described]: IndexedApi[][] = [[], [], []];
  for (const api of apis) {
    const found = versionOf(api, version);
    if (found === undefined) continue;
    if (api.key.toLowerCase() === wanted) exact.push(api);
    else if (mentions(`${api.key} ${found.title}`)) named.push(api);
    else if (mentions(`${api.key} ${found.title} ${found.description}`)) described.push(api);
  }
  return exact.length > 0 && KIOTA_PREFIX.test(term) ? exact : [...exact, ...named, ...described];
}

/** The URL of an API's description, in the format asked for if the index has it. */
export async function findDescription(
  givenKey: string,
  version: string | undefined,
  format: "json" | "yaml",
  options: ReadOptions,
): Promise<string> {
  const apis = await readIndex(options);
  const key = givenKey.replace(KIOTA_PREFIX, "");
  const api = apis.find((one) => one.key.toLowerCase() === key.toLowerCase());
  if (api === undefined) {
    const similar = nearest(key, apis.map((one) => one.key), 3) ?? searchIndex(apis, key, undefined)[0]?.key;
    const hint = similar ? `Did you mean "${similar}"?` : `Find its key with "apigen search"`;
    throw failure({ code: "unknown-api", message: `The index has no API with the key "${key}"`, hint });
  }
  const found = versionOf(api, version);
  const url = (format === "yaml" ? found?.yamlUrl : undefined) ?? found?.jsonUrl ?? found?.yamlUrl;
  if (url !== undefined) return url;
  throw failure({
    code: "unknown-api",
    message: `The index has no description of "${api.key}" in version "${version ?? api.preferred}"`,
    hint: `Its versions are ${api.versions.map((one) => one.version).join(", ")}`,
  });
}

/** Credentials for a mirror go only to that mirror. */
export function headersFor(url: string, headers: ReadOptions["headers"]): ReadOptions["headers"] {
  const index = indexUrl();
  return isUrl(index) && new URL(index).origin === new URL(url).origin ? headers : undefined;
}
