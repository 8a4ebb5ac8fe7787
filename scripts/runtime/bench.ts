/** What a small client costs beside openapi-fetch: `bench.ts [size] [call]`. Fails if its bundle is over budget. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { writeTree } from "../../src/testing/clients.ts";
import { cachedPackage, ROOT } from "../cache.ts";
import { isWanted, PLATFORMS, printTable, Scratch } from "./harness.ts";

const BUDGET_BYTES = 8192;
/** What the optimiser makes of the same code differs from one process to the next. */
const PROCESSES = 5;
const OPENAPI_FETCH = "openapi-fetch@0.17.0";

const PROGRAMS = {
  "apigen, small client with bearer auth": `import { bearer, createApiClient } from "./pets/index.ts";
    console.log(await createApiClient({ auth: bearer("token") }).pets.byId(7).get());`,
  "apigen, every export of the runtime": `export * from "@apigen/runtime";`,
  [OPENAPI_FETCH]: `import createClient from "openapi-fetch";
    const client = createClient({ baseUrl: "https://pets.example", headers: { authorization: "Bearer token" } });
    console.log(await client.GET("/pets/{id}", { params: { path: { id: 7 } } }));`,
};

async function measureSizes(scratch: Scratch): Promise<void> {
  const rows: [string, number, number][] = [];
  for (const [name, text] of Object.entries(PROGRAMS)) {
    writeTree(scratch.folder, [["main.ts", text]]);
    const bundle = readFileSync(await scratch.bundle("main.ts", "--minify"));
    rows.push([name, bundle.length, gzipSync(bundle, { level: 9 }).length]);
  }
  printTable(["Program", "Minified, bytes", "Gzipped, bytes"], rows);
  if (rows[0]![2] > BUDGET_BYTES) {
    console.error(`The small client is over its budget of ${BUDGET_BYTES} bytes`);
    process.exitCode = 1;
  }
}

interface Timing {
  readonly name: string;
  readonly microseconds: number;
  readonly ratio: number;
  readonly earlyRatio: number;
}

/** One client's timings from several processes, as a cell of the table. */
function summarise(timings: readonly Timing[]): string {
  const sorted = (key: Exclude<keyof Timing, "name">) => timings.map((one) => one[key]).sort((a, b) => a - b);
  const middle = timings.length >> 1;
  const ratios = sorted("ratio").map((ratio) => ratio.toFixed(2));
  return `${sorted("microseconds")[middle].toFixed(0)} µs, ${ratios[middle]}× (${ratios[0]}–${ratios.at(-1)}), ` +
    `early ${sorted("earlyRatio")[middle].toFixed(2)}×`;
}

async function measureCalls(scratch: Scratch): Promise<void> {
  await using server = await scratch.serve("node", "bench/call_server.ts");
  const bundle = await scratch.bundle("bench/call.ts");
  const rows = [];
  let names: string[] = [];
  for (const platform of PLATFORMS) {
    for (const size of ["pet", "page"]) {
      const runs: Timing[][] = [];
      while (runs.length < PROCESSES) runs.push(await scratch.measure(platform, bundle, server.url, size));
      names = runs[0].map(({ name }) => name);
      rows.push([platform, size, ...names.map((_, index) => summarise(runs.map((run) => run[index])))]);
    }
  }
  printTable(["Platform", "Body", ...names], rows);
}

const peer = pathToFileURL(join(cachedPackage(OPENAPI_FETCH), "dist", "index.mjs")).href;
const runtime = pathToFileURL(join(ROOT, "runtime", "mod.ts")).href;
using scratch = new Scratch({ "openapi-fetch": peer, "@apigen/runtime": runtime });
await scratch.generate("pets");
if (isWanted("size")) await measureSizes(scratch);
if (isWanted("call")) await measureCalls(scratch);
