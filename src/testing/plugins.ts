/** Builds plugins in memory, for tests. */
import assert from "node:assert/strict";
import { load } from "js-yaml";
import type { JsonObject } from "../description/json.ts";
import type { Warning } from "../diagnostics/warnings.ts";
import type { Files, PluginSettings, ReadFile } from "../plugins/options.ts";
import { buildPlugin } from "../plugins/plugin.ts";
import { sliceDocument } from "./descriptions.ts";
import { descriptionProblems, manifestProblems, textIn } from "./plugin_validation.ts";

/** Tests reach into parsed output freely. */
export type Parsed = ReturnType<typeof JSON.parse>;

export const INFO = {
  title: "Song Maker",
  version: "2.0.0",
  description: "Makes songs",
  termsOfService: "https://songs.test/terms",
  contact: { name: "Songs Ltd", url: "https://songs.test/", email: "help@songs.test" },
  "x-privacy-policy-url": "https://songs.test/privacy",
};

export function operation(fields: JsonObject = {}): JsonObject {
  return { summary: "Does it", responses: { 204: { description: "Done" } }, ...fields };
}

/** A description that gives no warning, until `fields` are laid over it. */
export function api(fields: JsonObject = {}): JsonObject {
  const paths = { "/songs": { get: operation({ operationId: "list" }) } };
  return { openapi: "3.1.0", info: INFO, servers: [{ url: "https://songs.test/v1" }], paths, ...fields };
}

export function ref(name: string): { $ref: string } {
  return { $ref: `#/components/schemas/${name}` };
}

export function readerOf(files: Readonly<Record<string, string | Uint8Array>> | Files): ReadFile {
  const byPath: Files = files instanceof Map ? files : new Map(Object.entries(files));
  return (path) => {
    assert.doesNotMatch(path, /^\/|\\|:|(^|\/)\.\.(\/|$)/, "a read left the package");
    const content = byPath.get(path);
    return typeof content === "string" ? new TextEncoder().encode(content) : content;
  };
}

export interface TestPlugin {
  readonly files: Files;
  readonly warnings: Warning[];
  readonly codes: string[];
  readonly description: Parsed;
  /** The API plugin manifest, if that type was asked for. */
  readonly manifest: Parsed;
  json(path: string): Parsed;
}

export interface TestSettings extends Partial<PluginSettings> {
  readonly include?: string[];
  readonly existing?: Record<string, string>;
}

/** Builds the plugin `Songs`, and asserts that its description and every manifest that names a schema are valid. */
export async function testPlugin(document: JsonObject, settings: TestSettings = {}): Promise<TestPlugin> {
  const { slice } = await sliceDocument(document, { include: settings.include, subtypes: false });
  const before = structuredClone([slice.operations, slice.schemas]);
  const warnings: Warning[] = [];
  const all: PluginSettings = { name: "Songs", types: ["apiplugin"], ...settings };
  const built = await buildPlugin(slice, all, readerOf(settings.existing ?? {}), (one) => warnings.push(one));
  assert.deepEqual([slice.operations, slice.schemas], before, "the slice was changed");

  const files: Files = new Map([...built.files, ...built.userFiles]);
  const json = (path: string): Parsed => JSON.parse(textIn(files, path));
  const stem = all.name.toLowerCase();
  const description = load(textIn(files, `${stem}-openapi.yml`), { maxDepth: 2000 }) as JsonObject;
  const manifests = [...files.keys()].filter((path) => path.endsWith(".json")).map(json).filter((one) => one.$schema);
  assert.deepEqual([...manifests.flatMap(manifestProblems), ...await descriptionProblems(description)], []);
  const manifest = all.types.includes("apiplugin") ? json(`${stem}-apiplugin.json`) : undefined;
  return { files, warnings, codes: warnings.map(({ code }) => code), description, manifest, json };
}
