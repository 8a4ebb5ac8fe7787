/** `deno task compilers` checks the test clients with each compiler that is promised. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { clientCases } from "../src/testing/client_cases.ts";
import { writeTree } from "../src/testing/clients.ts";
import { typeErrors, TYPESCRIPT } from "./tsc.ts";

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
} finally {
  rmSync(folder, { recursive: true });
}
