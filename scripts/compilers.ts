/** `deno task compilers` checks the test clients with each compiler that is promised. */
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { clientCases } from "../src/testing/client_cases.ts";
import { emitDocument, TESTDATA, writeTree } from "../src/testing/clients.ts";
import { run } from "./run.ts";
import { tscCommand, typeErrors, TYPESCRIPT } from "./tsc.ts";

/** As a Node project does it: imports end in `.js`, and `tsc` emits the JavaScript that runs. */
async function runOnNode(folder: string): Promise<void> {
  const description = readFileSync(join(TESTDATA, "demo/openapi.yaml"), "utf8");
  const program = `import { anonymous, createApiClient } from "./index.js";
    const fetch = (request: Request) => Response.json({ id: 1, title: request.url });
    const client = createApiClient({ baseUrl: "http://127.0.0.1", auth: anonymous(), fetch });
    console.log((await client.books.byBookId(1).get()).title);`;
  const { files } = await emitDocument(description, { importExtension: ".js" });
  writeTree(folder, [...files, ["main.ts", program], ["package.json", '{ "type": "module" }']]);
  const emitting = ["--noEmit", "false", "--allowImportingTsExtensions", "false"];
  run([...tscCommand(folder, ["main.ts"]), ...emitting, "--module", "nodenext", "--moduleResolution", "nodenext"]);
  assert.equal(run(["node", "main.js"], { cwd: folder }), "http://127.0.0.1/books/1\n");
  console.log("Compiled for Node, and ran");
}

const { names, files } = await clientCases();
const entries = names.flatMap((name) => [`${name}/first_call.ts`, `${name}/client/models/index.ts`]);
const folder = mkdtempSync(join(tmpdir(), "apigen-compilers-"));
try {
  writeTree(folder, files);
  for (const version of Object.values(TYPESCRIPT)) {
    for (const platform of ["dom", "node"] as const) {
      const errors = typeErrors(folder, entries, { version, platform });
      console.log([`TypeScript ${version} with ${platform} types: ${errors.length} errors`, ...errors].join("\n"));
      if (errors.length > 0) process.exitCode = 1;
    }
  }
  await runOnNode(join(folder, "node"));
} finally {
  rmSync(folder, { recursive: true });
}
