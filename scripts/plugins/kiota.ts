/**
 * Makes a plugin with Kiota and with apigen from real descriptions, and lists the fields that only Kiota
 * writes, or that differ. Each must be one of the differences that docs/plugins.md gives.
 *
 *     deno task plugins:kiota
 */
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import process from "node:process";
import { load } from "js-yaml";
import { isNode, isObject, itemsOf, own } from "../../src/description/json.ts";
import { generatePlugin } from "../../src/workspace/plugin_library.ts";
import { textIn } from "../../src/testing/plugin_validation.ts";
import { ROOT } from "../cache.ts";
import { installKiota, KIOTA_ENV } from "../kiota.ts";
import { directory, examples } from "../real_descriptions.ts";

const EVERY_NTH_OF_THE_DIRECTORY = 50;
const LARGEST_FILE = 500_000;

const KIOTA = installKiota() ?? "";
if (!KIOTA) throw new Error("Kiota could not be installed. It needs the .NET SDK");
const ENV = { ...process.env, ...KIOTA_ENV, KIOTA_CONFIG_PREVIEW: "true" };

interface Difference {
  readonly path: string;
  readonly theirs: unknown;
  readonly ours: unknown;
}

const at = (pattern: RegExp) => ({ path }: Difference): boolean => pattern.test(path);

const INTENDED: Readonly<Record<string, (difference: Difference) => boolean>> = {
  "versions": at(/^(apiplugin\.json\/(\$schema|schema_version)|openapi\.yml\/openapi)$/),
  "function names": ({ path, theirs, ours }) =>
    /\/(name|operationId|run_for_functions\/\w+)$/.test(path) && plainName(theirs) === plainName(ours),
  "function names with braces": ({ path, theirs }) =>
    /\/(functions|run_for_functions)\/[^/]*\{/.test(path) || (path.endsWith("/operationId") && /\{/.test(`${theirs}`)),
  "renamed path parameters": ({ path, ours }) => ours === undefined && /\/(parameters|requests)\/.*-id\b/.test(path),
  "descriptions of merged schemas": at(/\/schema\/(.*\/)?description$/),
  "unused security schemes": ({ path, ours }) => ours === undefined && path.includes("/components/securitySchemes/"),
  "extensions": ({ path, ours }) =>
    ours === undefined && /\/(x-ms-pageable\/(item|nextLink)Name|info\/contact\/x-[\w-]+)$/.test(path),
  "text read as a number": ({ theirs, ours }) => typeof ours === "string" && theirs === Number(ours),
  "escaped text": ({ theirs, ours }) => typeof theirs === "string" && unescaped(theirs) === ours,
  "placeholder cards": ({ path, theirs }) =>
    path.includes("/response_semantics/") && (theirs === "$" || String(theirs).startsWith("./adaptiveCards/")),
  "auth": ({ path, ours }) => path.includes("/runtimes/") && (ours === undefined || path.endsWith("/reference_id")),
  "API Manifest": at(/^apimanifest\.json\/.*(applicationName|apiDescriptionUrl|x-ms-kiota-version)$/),
  "servers": ({ path, theirs }) =>
    /\/(apiDeploymentBaseUrl|servers\/0\/url)$/.test(path) && /^file:|^\/$|\{/.test(String(theirs)),
  "title": ({ theirs, ours }) => theirs === `${ours} - Subset`,
  "invented responses": ({ path, ours }) =>
    ours === undefined && /\/responses\/200\/(description|.*text\/plain)/.test(path),
  "examples of Swagger responses without a schema": ({ path, theirs, ours }) =>
    ours === undefined && /\/responses\/\d+\/content\/\w+\/json\/example$/.test(path) && /^\{/.test(String(theirs)),
  "empty values": ({ theirs }) => theirs === "" || theirs === null || theirs === "Api Response",
  "explode": ({ path, theirs }) => path.endsWith("/explode") && theirs === false,
  "keywords outside 3.0": at(/\/(unrecognizedKeywords\/|x-jsonschema-|x-oai-)/),
  "bounds that are not numbers": ({ path, theirs }) => /\/m(in|ax)imum$/.test(path) && theirs === true,
};

/** Names that only Kiota makes up stay as they are, so that they can be told. */
function plainName(name: unknown): string {
  return /-id\b|\}.*_[a-z]+$/.test(String(name)) ? String(name) : String(name).replace(/[\W_]+/g, "_");
}

function unescaped(text: string): string {
  const characters: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
  return text.replace(/&(amp|lt|gt|quot|apos);/g, (_, name) => characters[name]);
}

function kiotaFiles(description: string, cwd: string): Map<string, unknown> | undefined {
  const local = `openapi${extname(description)}`;
  copyFileSync(description, join(cwd, local));
  const args = ["plugin", "add", "--pn", "Sample", "-d", local, "-o", "out", "-t", "apiplugin", "-t", "apimanifest"];
  const { status } = spawnSync(KIOTA, args, { cwd, env: ENV, timeout: 60_000 });
  if (status !== 0) return undefined;
  return new Map(
    ["apiplugin.json", "apimanifest.json", "openapi.yml"].map((
      name,
    ) => [name, load(readFileSync(join(cwd, "out", `sample-${name}`), "utf8"), { json: true, maxDepth: 2000 })]),
  );
}

/** Lists whose order means nothing are compared by what names each item. */
function keyOf(item: unknown, index: number): string {
  if (!isObject(item)) return isNode(item) ? String(index) : plainName(item);
  const parts = [item.in, item.name, item.method, item.uriTemplate, own(item.auth, "type")];
  return plainName(parts.filter((part) => part && typeof part === "string").join(" ") || index);
}

/** Brings both tools' layouts to one: references followed, lists keyed, and a path's parameters in its operations. */
function comparable(value: unknown, root: unknown): unknown {
  const ref = own(value, "$ref");
  if (typeof ref === "string") return comparable(ref.slice(2).split("/").reduce(own, root), root);
  if (Array.isArray(value)) return Object.fromEntries(value.map((one, n) => [keyOf(comparable(one, root), n), one]));
  if (!isObject(value) || !Array.isArray(value.parameters) || "responses" in value) return value;
  const { parameters, ...item } = value;
  return Object.fromEntries(
    Object.entries(item).map(([key, member]) => [
      key,
      isObject(member) ? { ...member, parameters: [...parameters, ...member.parameters as unknown[] ?? []] } : member,
    ]),
  );
}

function differences(theirs: unknown, ours: unknown, roots: unknown[], path: string): Difference[] {
  const [left, right] = [comparable(theirs, roots[0]), comparable(ours, roots[1])];
  if (!isObject(left)) return left === right || left === undefined ? [] : [{ path, theirs: left, ours: right }];
  // Kiota keeps a reference only to close a cycle, which has been compared by then.
  if (own(theirs, "$ref") !== undefined) return [];
  // Of a union it keeps one branch, so a field may be in any of ours.
  const places = withBranches(right, roots[1]);
  return Object.entries(left).flatMap(([key, member]) =>
    places.map((place) => differences(member, own(place, key), roots, `${path}/${key}`))
      .reduce((best, found) => unexplained(found).length < unexplained(best).length ? found : best)
  );
}

function withBranches(schema: unknown, root: unknown): unknown[] {
  const branches = [...itemsOf(own(schema, "oneOf")), ...itemsOf(own(schema, "anyOf"))];
  return [schema, ...branches.flatMap((branch) => withBranches(comparable(branch, root), root))];
}

function reasonFor(difference: Difference): string | undefined {
  return Object.keys(INTENDED).find((reason) => INTENDED[reason](difference));
}

function unexplained(found: readonly Difference[]): Difference[] {
  return found.filter((difference) => reasonFor(difference) === undefined);
}

const samples = [
  { name: "songs", path: join(ROOT, "testdata", "plugins", "songs.yaml") },
  ...examples().filter(({ name }) => name.endsWith(".json")),
  ...directory().filter(({ path }, n) => n % EVERY_NTH_OF_THE_DIRECTORY === 0 && statSync(path).size < LARGEST_FILE),
];
const counts = new Map<string, number>();
const count = (what: string): unknown => counts.set(what, (counts.get(what) ?? 0) + 1);
for (const { name, path } of samples) {
  const cwd = mkdtempSync(join(tmpdir(), "apigen-kiota-"));
  try {
    const theirs = kiotaFiles(path, cwd);
    count(theirs ? "descriptions compared" : "descriptions that Kiota refused");
    if (!theirs) continue;
    const types = ["apiplugin", "apimanifest"] as const;
    const { files } = await generatePlugin({ openapi: path, name: "Sample", types, output: join(cwd, "ours") });
    for (const [file, left] of theirs) {
      const right = load(textIn(new Map(files), `sample-${file}`));
      const found = differences(left, right, [left, right], file);
      for (const difference of found) count(reasonFor(difference) ?? "unexplained");
      for (const difference of unexplained(found)) console.log(name, JSON.stringify(difference).slice(0, 600));
    }
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
console.log(counts);
if (counts.has("unexplained")) process.exitCode = 1;
