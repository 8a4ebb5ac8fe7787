import { dirname, join, resolve } from "node:path";
import { isObject, type JsonObject } from "../description/json.ts";
import { isFile, readIfPresent } from "../output/disk.ts";
import { ancestors } from "../paths.ts";

/** `.ts`, unless the nearest tsconfig.json at or above `folder` would refuse imports that end in it. */
export async function defaultImportExtension(folder: string): Promise<".ts" | ".js"> {
  const file = ancestors(folder).map((one) => join(one, "tsconfig.json")).find(isFile);
  return file === undefined || await acceptsTsImports(file) ? ".ts" : ".js";
}

async function acceptsTsImports(file: string): Promise<boolean> {
  for (const project of await projectsOf(file)) {
    const options = await compilerOptions(project, []);
    if (options.allowImportingTsExtensions !== true && options.rewriteRelativeImportExtensions !== true) return false;
  }
  return true;
}

/** A file with `"files": []` compiles nothing itself, and leaves that to the projects that it references. */
async function projectsOf(file: string): Promise<string[]> {
  const { files, include, references } = await readConfig(file);
  const isSolution = Array.isArray(files) && files.length === 0 && include === undefined;
  if (!isSolution || !Array.isArray(references)) return [file];
  const projects = references.filter(isObject).flatMap(({ path }) => configAt(resolve(dirname(file), `${path}`)) ?? []);
  return projects.length > 0 ? projects : [file];
}

async function compilerOptions(file: string, chain: readonly string[]): Promise<JsonObject> {
  if (chain.includes(file)) return {};
  const config = await readConfig(file);
  let options: JsonObject = {};
  for (const specifier of [config.extends].flat()) {
    const base = typeof specifier === "string" ? await findBase(specifier, dirname(file)) : undefined;
    if (base !== undefined) options = { ...options, ...await compilerOptions(base, [...chain, file]) };
  }
  return isObject(config.compilerOptions) ? { ...options, ...config.compilerOptions } : options;
}

async function findBase(specifier: string, folder: string): Promise<string | undefined> {
  const [, name, subpath] = /^((?:@[^/]+\/)?[^./][^/]*)(.*)$/.exec(specifier) ?? [];
  if (name === undefined) return configAt(resolve(folder, specifier));
  for (const ancestor of ancestors(folder)) {
    const home = join(ancestor, "node_modules", name);
    const { exports, tsconfig } = await readConfig(join(home, "package.json"));
    const mapped = (isObject(exports) ? exports[`.${subpath}`] : undefined) ?? (subpath ? undefined : tsconfig);
    const found = configAt(join(home, typeof mapped === "string" ? mapped : subpath ?? ""));
    if (found !== undefined) return found;
  }
  return undefined;
}

function configAt(path: string): string | undefined {
  return [path, `${path}.json`, join(path, "tsconfig.json")].find(isFile);
}

/** A broken file is the compiler's to report, so whatever can be read of it is used. */
async function readConfig(file: string): Promise<JsonObject> {
  if (!isFile(file)) return {};
  const text = new TextDecoder().decode(readIfPresent(file));
  let config: unknown;
  try {
    config = JSON.parse(text);
  } catch {
    config = (await import("jsonc-parser")).parse(text);
  }
  return isObject(config) ? config : {};
}
