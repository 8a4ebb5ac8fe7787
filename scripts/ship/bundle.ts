/** `deno task bundle`: all of apigen as one file that runs on Node 20, Deno and Bun, and its libraries' licences. */
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { ROOT } from "../cache.ts";
import { run } from "../run.ts";

export const DIST: string = join(ROOT, "dist");

/** These are quick to load, and every job needs some of them. */
const IMPORTED = ["buffer", "events", "path", "url", "util"];

/**
 * The code gets built-ins through `require`. All but the imported ones load when they are first used, which under Deno
 * a usual job never does: see `src/system/host.ts`. Node has `getBuiltinModule` from 20.16.
 */
const PROLOGUE = `#!/usr/bin/env node
${IMPORTED.map((name) => `import * as ${name}BuiltIn from "node:${name}";`).join("\n")}
const importedBuiltIns = { ${IMPORTED.map((name) => `"node:${name}": ${name}BuiltIn`).join(", ")} };
const loadBuiltIn = "Deno" in globalThis || process.getBuiltinModule
  ? (name) => process.getBuiltinModule(name)
  : (await import("node:module")).createRequire(import.meta.url);
const require = (name) => importedBuiltIns[name] ?? new Proxy({}, {
  get: (_, key) => key === "__esModule" ? undefined : loadBuiltIn(name)[key],
  set: (_, key, value) => Reflect.set(loadBuiltIn(name), key, value),
});
`;

/** Gives the path of the bundle. */
export function bundle(): string {
  const path = join(DIST, "apigen.mjs");
  run([process.execPath, "bundle", "--minify", "--format=cjs", "--output", path, "cli.ts"], { cwd: ROOT });
  writeFileSync(path, PROLOGUE + readFileSync(path, "utf8"));
  chmodSync(path, 0o755);
  writeFileSync(join(DIST, "NOTICES.txt"), notices());
  return path;
}

interface ModuleGraph {
  readonly modules: readonly { readonly npmPackage?: string }[];
  readonly npmPackages: Readonly<Record<string, { readonly localPath: string; readonly dependencies: string[] }>>;
}

function notices(): string {
  const graph: ModuleGraph = JSON.parse(run([process.execPath, "info", "--json", "cli.ts"], { cwd: ROOT }));
  const used = new Set(graph.modules.flatMap(({ npmPackage }) => npmPackage ?? []));
  for (const id of used) for (const dependency of graph.npmPackages[id].dependencies) used.add(dependency);
  return [...used].sort().map((id) => {
    const folder = graph.npmPackages[id].localPath;
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (!licence) throw new Error(`${id} has no licence file`);
    return `${id}\n\n${readFileSync(join(folder, licence), "utf8").trim()}\n`;
  }).join(`\n${"-".repeat(80)}\n\n`);
}

// `npm pack --json` wants standard output for itself.
if (import.meta.main) console.error(`Bundled ${bundle()}`);
