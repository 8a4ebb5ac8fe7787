import { join } from "node:path";
import { isObject, type JsonObject } from "../description/json.ts";
import type { Folder } from "../output/folder.ts";
import { formatStored, invalidFile, parseStored } from "../output/stored_json.ts";
import type { Slice } from "../slice/types.ts";
import { VERSION } from "../version.ts";
import { type Entry, withChanges } from "./entry.ts";

const MANIFEST_FILE = "apimanifest.json";

/** What apigen notes about the last generation of an entry. */
interface Notes {
  /** Of everything that the output depends on. */
  readonly hash: string | undefined;
  /** In a workspace shared with Kiota, the settings that it would drop. */
  readonly fragile: Entry | undefined;
}

export interface Row extends Notes {
  readonly byKiota: boolean;
}

/** The workspace's API Manifest (draft-miller-api-manifest), which has a row for each generated entry. */
export class ApiManifest {
  readonly #document: JsonObject;
  readonly #rows: Map<string, unknown>;
  #changed = false;

  static async read(folder: Folder): Promise<ApiManifest> {
    const content = folder.read(MANIFEST_FILE);
    if (content === undefined) return new ApiManifest({ applicationName: "application" }, {});
    const file = join(folder.path, MANIFEST_FILE);
    const document = await parseStored(content, file);
    const rows = document.apiDependencies ?? {};
    if (!isObject(rows)) throw invalidFile(file, `"apiDependencies" must be an object`, "Delete the file");
    return new ApiManifest(document, rows);
  }

  private constructor(document: JsonObject, rows: JsonObject) {
    this.#document = document;
    this.#rows = new Map(Object.entries(rows));
  }

  get(name: string): Row | undefined {
    const row = this.#rows.get(name);
    if (!isObject(row)) return undefined;
    const extensions = isObject(row.extensions) ? row.extensions : {};
    const { "x-apigen-hash": hash, "x-apigen-settings": fragile } = extensions;
    return {
      hash: typeof hash === "string" ? hash : undefined,
      fragile: isObject(fragile) ? fragile : undefined,
      byKiota: "x-ms-kiota-hash" in extensions,
    };
  }

  /** Such as `GET /pets/{id}`. They are unknown before the first generation, also after Kiota's migration. */
  operations(name: string): string[] | undefined {
    const row = this.#rows.get(name);
    if (!isObject(row)) return undefined;
    const operations = (Array.isArray(row.requests) ? row.requests.filter(isObject) : [])
      .map(({ method, uriTemplate = "" }) => `${method} /${String(uriTemplate).replace(/^\//, "")}`);
    return operations.includes("GET /migration-placeholder") ? undefined : operations;
  }

  set(name: string, location: string, slice: Slice, { hash, fragile }: Notes): void {
    const found = this.#rows.get(name);
    const row = isObject(found) ? found : {};
    const requests = slice.operations.map(({ entry: { method, path } }) => {
      return { method, uriTemplate: path.replace(/^\/(?=.)/, "") };
    });
    // Without its hash, Kiota generates again instead of taking our output for its own.
    const extensions = withChanges(isObject(row.extensions) ? row.extensions : {}, {
      "x-ms-kiota-hash": null,
      "x-ms-kiota-version": null,
      "x-apigen-hash": hash,
      "x-apigen-version": VERSION,
      "x-apigen-settings": fragile ?? null,
    });
    const changes = { apiDescriptionUrl: location, apiDeploymentBaseUrl: baseUrl(slice) ?? null, requests, extensions };
    const updated = withChanges(row, changes);
    this.#changed ||= JSON.stringify(found) !== JSON.stringify(updated);
    this.#rows.set(name, updated);
  }

  delete(name: string): void {
    if (this.#rows.delete(name)) this.#changed = true;
  }

  /** Drops the rows that apigen wrote for entries that are gone. */
  keepOnly(names: readonly string[]): void {
    for (const name of this.#rows.keys()) {
      if (!names.includes(name) && this.get(name)?.hash !== undefined) this.delete(name);
    }
  }

  /** Leaves an unchanged manifest as it was formatted. */
  write(folder: Folder): void {
    if (!this.#changed) return;
    folder.write(MANIFEST_FILE, formatStored({ ...this.#document, apiDependencies: Object.fromEntries(this.#rows) }));
  }
}

/** The first server, if it is an absolute URL. The format requires a closing slash. */
function baseUrl(slice: Slice): string | undefined {
  const server = slice.description.document.servers?.[0];
  const url = server?.url.replace(/\{([^}]*)\}/g, (whole, name) => server.variables?.[name]?.default ?? whole);
  if (url === undefined || url.includes("{") || !URL.canParse(url)) return undefined;
  return url.endsWith("/") ? url : `${url}/`;
}
