/** `deno task bundle`: all of apigen as one file that runs on Node 20, Deno and Bun, and its libraries' licences. */
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { ROOT } from "../cache.ts";
import { run } from "../run.ts";

export const DIST: string = join(ROOT, "dist");

/**
 * The code gets built-ins through `require`. An `import` would load each at the start and read all of its exports,
 * which under Deno loads much that is never used. Node has `getBuiltinModule` from 20.16. Commander asks for
 * `child_process`, which is slow to load, but uses it only for subcommands that are programs of their own.
 */
const PROLOGUE = `#!/usr/bin/env node
const loadBuiltIn = process.getBuiltinModule ?? (await import("node:module")).createRequire(import.meta.url);
const require = (name) => name === "node:child_process" ? undefined : loadBuiltIn(name);
`;

/** Gives the path of the bundle. */
export function bundle(): string {
  const path = join(DIST, "apigen.mjs");
  run([process.execPath, "bundle", "--minify", "--format=cjs", "--output", path, "cli.ts"], { cwd: ROOT });
  const code = readFileSync(path, "utf8");
  if (code.split('"node:child_process"').length > 2) {
    throw new Error("Something besides Commander needs node:child_process, which the bundle's prologue withholds");
  }
  writeFileSync(path, PROLOGUE + code);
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
