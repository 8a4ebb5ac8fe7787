/**
 * Runs apigen and its peers as whole processes, in turn, and prints medians and ratios of time and peak memory.
 *
 *     deno task bench [generate] [plugin] [start] [scaling] [types]
 *       [--input NAME]... [--tool NAME]... [--runs N] [--cap SECONDS]
 */
import { mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { INPUTS, multiplied } from "./bench/inputs.ts";
import { type Contestant, measure, race, WORK } from "./bench/measure.ts";
import { printTable } from "./bench/table.ts";
import { APIGEN, denoScript, executable, TOOLS } from "./bench/tools.ts";
import { PROGRAMS, typeCheck } from "./bench/type_check.ts";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    input: { type: "string", multiple: true, default: Object.keys(INPUTS) },
    tool: { type: "string", multiple: true, default: Object.keys(TOOLS) },
    runs: { type: "string", default: "5" },
    cap: { type: "string", default: "90" },
  },
});
const limits = { runs: Number(flags.runs), cap: Number(flags.cap) };

function contestant(name: string, file: string): Contestant[] {
  const tool = TOOLS[name](file);
  return tool ? [{ name, ...tool }] : [];
}

function bothForms(args: readonly string[]): Contestant[] {
  return [{ name: "apigen", command: [...APIGEN, ...args] }, { name: "executable", command: [executable(), ...args] }];
}

async function generate(): Promise<void> {
  const names = [...new Set(["floor", "apigen", "executable", ...flags.tool])];
  // A first run fills each tool's caches.
  const small = await INPUTS.petstore();
  await race(names.flatMap((name) => contestant(name, small)), { ...limits, runs: 1 });
  for (const input of flags.input) {
    const file = await INPUTS[input]();
    const outcomes = await race(names.flatMap((name) => contestant(name, file)), limits);
    printTable(`${input}, ${(statSync(file).size / 1e6).toFixed(2)} MB`, outcomes, "apigen");
  }
}

const THREE_OPERATIONS: Readonly<Record<string, readonly string[]>> = {
  github: ["-i", "/repos/{owner}/{repo}/issues#GET,POST", "-i", "/repos/{owner}/{repo}/issues/{number}#GET"],
  graph: ["-i", "/me/messages#GET,POST", "-i", "/me/messages/{id}#GET"],
};

/** Each run starts in an empty folder, so it also makes the workspace and stores the description. */
async function plugin(): Promise<void> {
  for (const input of flags.input.filter((name) => name in THREE_OPERATIONS)) {
    const file = await INPUTS[input]();
    const args = ["plugin", "add", "-t", "apiplugin", "-d", file, ...THREE_OPERATIONS[input]];
    const contestants = [...contestant("floor", file), ...bothForms(args)];
    printTable(
      `${input}, three operations`,
      await race(contestants, { ...limits, runs: limits.runs * 2 + 1 }),
      "floor",
    );
  }
}

/** The jobs that should take hardly longer than starting Deno. They are short, so they get more runs. */
async function start(): Promise<void> {
  const many = { ...limits, runs: limits.runs * 4 + 1 };
  const empty = { name: "an empty script", command: denoScript("empty.js", "") };
  const small = bothForms(["generate", "-d", await INPUTS.petstore()]);
  printTable("petstore", await race([empty, ...small], many), empty.name);

  const graph = await INPUTS.graph();
  const cwd = join(WORK, "workspace");
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd);
  const add = [...APIGEN, "client", "add", "--client-name", "Graph", "-d", graph, "-o", "graph"];
  await measure({ name: "client add", command: add, cwd }, limits.cap);
  const script = denoScript(
    "hash.js",
    'for (const path of Deno.args) await crypto.subtle.digest("SHA-256", Deno.readFileSync(path));\n',
  );
  const hash = { name: "hashing the description", command: [...script, graph] };
  const kept = readdirSync(cwd, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const hashAll = {
    name: "hashing it and the workspace",
    command: [...hash.command, ...kept.map(({ parentPath, name }) => join(parentPath, name))],
  };
  const current = bothForms(["client", "generate"]).map((one) => ({ ...one, cwd }));
  printTable("graph, up to date", await race([hash, hashAll, ...current], many), hash.name);
}

async function scaling(): Promise<void> {
  for (const input of ["stripe", "github", "graph"].filter((name) => flags.input.includes(name))) {
    const file = await INPUTS[input]();
    const sizes = [1, 10].map((count) => ({ name: `${count} times`, ...TOOLS.apigen(multiplied(file, count))! }));
    printTable(`${input}, multiplied`, await race(sizes, limits), "1 times");
  }
}

async function types(): Promise<void> {
  for (const input of flags.input.filter((name) => name in PROGRAMS)) {
    const checks: Contestant[] = [];
    for (const [name, program] of Object.entries(PROGRAMS[input])) {
      checks.push(await typeCheck(name, await INPUTS[input](), program));
    }
    printTable(`${input}, type check`, await race(checks, { ...limits, cap: limits.cap * 2 }), "apigen");
  }
}

const PARTS: Readonly<Record<string, () => Promise<void>>> = { generate, plugin, start, scaling, types };

for (const [chosen, known] of [[positionals, PARTS], [flags.input, INPUTS], [flags.tool, TOOLS]] as const) {
  const unknown = chosen.find((name) => !Object.hasOwn(known, name));
  if (unknown) throw new Error(`There is no "${unknown}". Choose from: ${Object.keys(known).join(", ")}`);
}
mkdirSync(WORK, { recursive: true });
for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) await PARTS[part]();
