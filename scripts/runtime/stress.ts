/** The runtime under faults and with large bodies, on Deno and Node: `stress.ts [faults] [transfer]`. */
import assert from "node:assert/strict";
import { isWanted, PLATFORMS, printTable, Scratch } from "./harness.ts";

const WAYS = ["download", "upload", "multipart"];
const MAX_MEMORY_MB = 300;

async function runFaults(scratch: Scratch): Promise<void> {
  type Outcome = { requests: number; endings: Record<string, number>; heapGrowth: number };
  const bundle = await scratch.bundle("stress/faults.ts");
  const rows = [];
  for (const platform of PLATFORMS) {
    await using server = await scratch.serve("node", "stress/fault_server.ts");
    const { requests, endings, heapGrowth } = await scratch.measure<Outcome>(platform, bundle, server.url);
    const counts = Object.entries(endings).sort().map(([ending, count]) => `${count} ${ending}`);
    rows.push([platform, requests, counts.join(", "), heapGrowth.toFixed(1)]);
  }
  printTable(["Platform", "Attempts", "Calls, all as expected", "Heap growth, MB"], rows);
}

async function runTransfers(scratch: Scratch): Promise<void> {
  await using server = await scratch.serve("node", "stress/transfer_server.ts");
  const bundle = await scratch.bundle("stress/transfer.ts");
  const rows: [string, string, number][] = [];
  for (const platform of PLATFORMS) {
    for (const way of WAYS) {
      rows.push([platform, way, Math.round(await scratch.measure<number>(platform, bundle, server.url, way))]);
    }
  }
  printTable(["Platform", "1 GiB", "Peak memory, MB"], rows);
  assert.ok(rows.every(([, , peak]) => peak < MAX_MEMORY_MB), `A transfer took more than ${MAX_MEMORY_MB} MB`);
}

using scratch = new Scratch();
await scratch.generate("api");
if (isWanted("faults")) await runFaults(scratch);
if (isWanted("transfer")) await runTransfers(scratch);
