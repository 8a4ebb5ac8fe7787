import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { TESTDATA } from "../../src/testing/clients.ts";
import { run } from "../run.ts";

/** Deno loads each on first use. The bundle reaches every slow `node:` module through `process`. */
const SLOW_GLOBALS = ["process", "setTimeout", "setInterval"];
const USUAL_JOBS = [
  "generate -o client",
  "client add --cn Shelf -o shelf",
  "client generate",
  "plugin add -t apiplugin",
];

/** Throws, with the place, if a usual job under Deno loads a built-in that is slow to load. */
export function checkNoSlowBuiltIns(bundle: string): void {
  const cwd = mkdtempSync(join(tmpdir(), "apigen-built-ins-"));
  const tripwire = `
    for (const name of ${JSON.stringify(SLOW_GLOBALS)}) {
      Object.defineProperty(globalThis, name, { get() { console.trace("A usual job used " + name); Deno.exit(1); } });
    }
    await import(${JSON.stringify(pathToFileURL(bundle))});`;
  try {
    copyFileSync(join(TESTDATA, "demo/openapi.yaml"), join(cwd, "openapi.yaml"));
    writeFileSync(join(cwd, "tripwire.mjs"), tripwire);
    for (const job of USUAL_JOBS) run([process.execPath, "run", "-A", "tripwire.mjs", ...job.split(" ")], { cwd });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
