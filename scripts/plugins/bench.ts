/**
 * Times `plugin add` of three operations against the floor, which is starting Deno and parsing the same file. Both are
 * whole processes, run in turn. Each run starts in an empty folder, so it also makes the workspace.
 *
 *     deno task bench:plugins [RUNS]
 */
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { ROOT } from "../cache.ts";
import { directoryFile, gitHubFile } from "../real_descriptions.ts";

const MOST = 1.5;
const runs = Number(process.argv[2] ?? 11);

const CASES = [
  {
    name: "GitHub",
    file: gitHubFile(),
    patterns: ["/repos/{owner}/{repo}/issues#GET,POST", "/repos/{owner}/{repo}/issues/{number}#GET"],
  },
  {
    name: "Graph",
    file: directoryFile("microsoft.com/graph.json"),
    patterns: ["/me/messages#GET,POST", "/me/messages/{id}#GET"],
  },
];

const scratch = mkdtempSync(join(tmpdir(), "apigen-bench-"));
const floorScript = join(scratch, "floor.js");
writeFileSync(floorScript, "JSON.parse(Deno.readTextFileSync(Deno.args[0]));\n");

function milliseconds(args: readonly string[]): number {
  const cwd = join(scratch, "run");
  mkdirSync(cwd);
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ["run", "-A", ...args], { cwd });
  const elapsed = performance.now() - start;
  rmSync(cwd, { recursive: true });
  if (status !== 0) throw new Error(`${args.join(" ")} failed: ${stderr}`);
  return elapsed;
}

function median(times: readonly number[]): number {
  return times.toSorted((a, b) => a - b)[Math.floor(times.length / 2)];
}

try {
  for (const { name, file, patterns } of CASES) {
    const cli = ["--config", join(ROOT, "deno.json"), join(ROOT, "cli.ts")];
    const add = [...cli, "plugin", "add", "-t", "apiplugin", "-d", file, ...patterns.flatMap((one) => ["-i", one])];
    const pair = (): number[] => [milliseconds(["--no-config", floorScript, file]), milliseconds(add)];
    // The first pair fills Deno's caches.
    const pairs = Array.from({ length: runs + 1 }, pair).slice(1);
    const [floor, apigen] = [0, 1].map((column) => median(pairs.map((times) => times[column])));
    const ratio = apigen / floor;
    console.log(`${name}: floor ${floor.toFixed(0)} ms, plugin add ${apigen.toFixed(0)} ms, ${ratio.toFixed(2)} times`);
    if (ratio > MOST) process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true });
}
