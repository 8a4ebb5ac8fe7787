/**
 * Runs Microsoft's checker of descriptions for Copilot on the slices of real descriptions. Each of its objections must
 * be one that apigen has warned of.
 *
 *     deno task plugins:microsoft [EVERY_NTH_OF_THE_DIRECTORY]
 */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import process from "node:process";
import { load } from "js-yaml";
import type { JsonObject } from "../../src/description/json.ts";
import { loadDescription } from "../../src/description/load.ts";
import { buildPlugin } from "../../src/plugins/plugin.ts";
import { sliceDescription } from "../../src/slice/slice.ts";
import { descriptionProblems, textIn } from "../../src/testing/plugin_validation.ts";
import { cachedPackage, ROOT } from "../cache.ts";
import { directory, examples, gitHubFile } from "../real_descriptions.ts";

const OPERATIONS = 10;

/** The warning of apigen's that answers each objection. */
const ANSWERS: Readonly<Record<string, string>> = {
  "no-server-information": "plugin-server",
  "relative-server-url-not-supported": "plugin-server",
  "url-protocol-not-supported": "plugin-server",
  "multiple-auth-not-supported": "plugin-unsupported-auth",
  "unsupported-auth-type": "plugin-unsupported-auth",
  "environment-variable": "plugin-placeholder",
};

function objectionsTo(documents: readonly JsonObject[]): string[][] {
  const args = [
    join(ROOT, "scripts", "plugins", "microsoft_checker.cjs"),
    cachedPackage("@microsoft/m365-spec-parser@0.3.2"),
  ];
  return JSON.parse(execFileSync("node", args, { input: JSON.stringify(documents), encoding: "utf8" }));
}

const every = Number(process.argv[2] ?? 10);
const samples = [
  ...examples(),
  ...directory().filter((_, index) => index % every === 0),
  { name: "GitHub", path: gitHubFile() },
];
const slices: { name: string; document: JsonObject; codes: Set<string> }[] = [];
for (const { name, path } of samples) {
  const description = await loadDescription({ location: path }, () => {});
  if (description.operations.length === 0) continue;
  const whole = sliceDescription(description, { subtypes: false }, () => {});
  const slice = { ...whole, operations: whole.operations.slice(0, OPERATIONS) };
  const codes = new Set<string>();
  const settings = { name: "Sample", types: ["apiplugin"] } as const;
  const { files } = await buildPlugin(slice, settings, () => undefined, ({ code }) => codes.add(code));
  const document = load(textIn(files, "sample-openapi.yml")) as JsonObject;
  // The checker would fetch a reference that leads out of the document, so it must never see one.
  const [problem] = await descriptionProblems(document);
  if (problem !== undefined) throw new Error(`${name}: ${problem}`);
  slices.push({ name, document, codes });
}

const counts = { accepted: 0, warned: 0, unanswered: 0 };
for (const [index, objections] of objectionsTo(slices.map(({ document }) => document)).entries()) {
  const { name, codes } = slices[index];
  const unanswered = objections.filter((objection) => !codes.has(ANSWERS[objection]));
  for (const objection of unanswered) console.log(`${name}: ${objection.slice(0, 400)}`);
  counts[objections.length === 0 ? "accepted" : unanswered.length === 0 ? "warned" : "unanswered"]++;
}
console.log(counts);
if (counts.unanswered > 0) process.exitCode = 1;
