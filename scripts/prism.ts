/** An independent trial: Prism mocks the Petstore on loopback, and its validator judges a generated client's calls. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { createInterface } from "node:readline";
import { generateClient } from "../mod.ts";
import { runDeno, TESTDATA } from "../src/testing/clients.ts";
import { cachedPackage } from "./cache.ts";
import { exampleFile } from "./real_descriptions.ts";

const VALID_CALLS = 20;
const INVALID_CALLS = 2;

const description = exampleFile("3.0/json/petstore.json");
const { files } = await generateClient({ openapi: description, importExtension: ".ts" });
const program = new Map(Array.from(files, ([path, text]) => [`client/${path}`, text]));
program.set("main.ts", readFileSync(join(TESTDATA, "prism/petstore.ts"), "utf8"));

// Later releases need Node 24.
const entry = join(cachedPackage("@stoplight/prism-cli@5.14.2"), "dist/index.js");
const args = [entry, "mock", "--host", "127.0.0.1", "--port", "0", "--multiprocess", "false", description];
const prism = spawn("node", args, { stdio: ["ignore", "pipe", "inherit"] });
const watchdog = setTimeout(() => prism.kill(), 120_000);
const verdicts: string[] = [];
let log = "";
try {
  for await (const line of createInterface(prism.stdout)) {
    log += `${line}\n`;
    const baseUrl = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(line)?.[1];
    if (baseUrl) runDeno(program, ["run", "--check", "--allow-net=127.0.0.1", "--allow-env", "main.ts", baseUrl]);
    const verdict = /request (passed|did not pass) the validation rules/i.exec(line)?.[1];
    if (verdict && verdicts.push(verdict) === VALID_CALLS + INVALID_CALLS) break;
  }
} finally {
  clearTimeout(watchdog);
  prism.kill();
}
const expected = [...Array(VALID_CALLS).fill("passed"), ...Array(INVALID_CALLS).fill("did not pass")];
assert.deepEqual(verdicts, expected, `Prism's verdicts differ from those expected. Its log:\n${log}`);
console.log(`Prism accepted ${VALID_CALLS} of ${VALID_CALLS} valid calls, and refused ${INVALID_CALLS} invalid ones.`);
process.exit();
