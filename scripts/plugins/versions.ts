/**
 * Runs the corpus's check of plugins on the example descriptions, pinned to each version of the manifest in turn.
 *
 *     deno task plugins:versions
 */
import process from "node:process";
import { loadDescription } from "../../src/description/load.ts";
import { SCHEMA_VERSIONS } from "../../src/plugins/options.ts";
import { examples } from "../real_descriptions.ts";
import { checkPlugin } from "./check.ts";

const counts = { valid: 0, invalid: 0 };
for (const { name, path } of examples()) {
  const description = await loadDescription({ location: path }, () => {});
  if (description.operations.length === 0) continue;
  for (const version of SCHEMA_VERSIONS) {
    const problems = await checkPlugin(description, version);
    for (const problem of problems) console.log(`${name}, ${version}: ${problem}`);
    counts[problems.length === 0 ? "valid" : "invalid"]++;
  }
}
console.log(counts);
if (counts.invalid > 0) process.exitCode = 1;
