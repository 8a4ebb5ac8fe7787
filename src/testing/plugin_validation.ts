/** Holds a plugin's files to Microsoft's published schemas and to an independent OpenAPI validator, offline. */
import { readFileSync } from "node:fs";
import { Validator } from "@seriousme/openapi-schema-validator";
import ajvDraft04 from "ajv-draft-04";
import ajvFormats from "ajv-formats";
import { load } from "js-yaml";
import { isNode, isObject, type JsonObject, own } from "../description/json.ts";
import type { Files } from "../plugins/options.ts";

const SCHEMA_SITE = "https://developer.microsoft.com/json-schemas/";
const SCHEMA_FOLDER = new URL("json-schemas/", import.meta.resolve("@microsoft/app-manifest"));

const ajv = ajvFormats.default(new ajvDraft04.default({ strict: false, logger: false }));
const openApi = new Validator();

export function textIn(files: Files, path: string): string {
  const content = files.get(path);
  if (content === undefined) throw new Error(`There is no ${path} among ${[...files.keys()].join(", ")}`);
  return typeof content === "string" ? content : new TextDecoder().decode(content);
}

/** Validates a manifest against the packaged copy of the schema that it names. */
export function manifestProblems(manifest: JsonObject): string[] {
  const url = String(manifest.$schema);
  if (!ajv.getSchema(url)) {
    const text = readFileSync(new URL(url.replace(SCHEMA_SITE, ""), SCHEMA_FOLDER), "utf8");
    ajv.addSchema(JSON.parse(text.trim()), url);
  }
  return ajv.validate(url, manifest) ? [] : [`${url}: ${ajv.errorsText()}`];
}

export async function descriptionProblems(document: JsonObject): Promise<string[]> {
  const problems = referencesIn(document).filter((ref) => !resolves(document, ref)).map((ref) => `dangling ${ref}`);
  if (problems.length > 0) return problems;
  if (!/^3\.0\.\d$/.test(String(document.openapi))) return [`openapi is ${document.openapi}`];
  const { errors } = await openApi.validate(document);
  // A list holds what breaks the specification's schema. Only without one does the validator go on to references,
  // where it trips over any property named "$ref" or "$id". They were checked above.
  if (!Array.isArray(errors)) return [];
  // Of the many complaints that one fault causes, the deepest is the one that names it.
  const [deepest] = errors.toSorted((a, b) => b.instancePath.length - a.instancePath.length);
  return [`${deepest.instancePath} ${deepest.message} ${JSON.stringify(deepest.params)}`];
}

/** Everything that is wrong with a new API plugin in its app package. */
export async function pluginProblems(files: Files): Promise<string[]> {
  const app = JSON.parse(textIn(files, "manifest.json"));
  const agent = JSON.parse(textIn(files, app.copilotAgents.declarativeAgents[0].file));
  const plugin = JSON.parse(textIn(files, agent.actions[0].file));
  const document = load(textIn(files, plugin.runtimes[0].spec.url), { maxDepth: 2000 }) as JsonObject;

  const problems = [app, agent, plugin].flatMap(manifestProblems);
  const names = plugin.functions.map((one: JsonObject) => one.name);
  const run = plugin.runtimes.flatMap((one: JsonObject) => one.run_for_functions);
  const ids = Object.values(document.paths as JsonObject).flatMap((item) => Object.values(item as JsonObject))
    .map((operation) => own(operation, "operationId"));
  const listed = (list: unknown[]): string => list.toSorted().join();
  if (new Set(names).size !== names.length) problems.push("two functions have one name");
  if (listed(ids) !== listed(names)) problems.push("the operationIds are not the functions' names");
  if (listed(run) !== listed(names)) problems.push("the runtimes don't run each function once");
  return [...problems, ...await descriptionProblems(document)];
}

/** Every `$ref`, wherever it stands, with the targets of discriminator mappings and security requirements. */
function referencesIn(document: JsonObject): string[] {
  const operations = Object.values(document.paths as JsonObject).flatMap((item) => Object.values(item as JsonObject));
  const found = [document, ...operations].flatMap((holder) => (own(holder, "security") ?? []) as JsonObject[])
    .flatMap(Object.keys).map((name) => `#/components/securitySchemes/${name}`);
  const pending: object[] = [document];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const ref = own(node, "$ref");
    const mapping = typeof own(node, "propertyName") === "string" && own(node, "mapping");
    if (typeof ref === "string") found.push(ref);
    if (isObject(mapping)) found.push(...Object.values(mapping).map(String));
    for (const member of Object.values(node)) if (isNode(member)) pending.push(member);
  }
  return found;
}

function resolves(document: JsonObject, ref: string): boolean {
  return ref.startsWith("#/") && ref.slice(2).split("/").reduce<unknown>(own, document) !== undefined;
}
