/**
 * Runs the cases of `testdata/runtime/suite` on Deno and Node. With `-- --all` it also runs them in Chromium and against
 * the runtime as a package, and fails where it would otherwise skip.
 */
import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { cachedPackage, ROOT } from "../cache.ts";
import { Scratch } from "./harness.ts";

const PLAYWRIGHT = "playwright-core@1.66.1";
const API_SETTINGS = { backingStore: true, structuredMimeTypes: ["application/json", "application/xml;q=0.9"] };
const wantsAll = process.argv.includes("--all");

function onPath(...names) {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);
}

async function prepare(settings = {}, imports = {}) {
  const scratch = new Scratch(imports);
  await scratch.generate("api", { ...settings, ...API_SETTINGS });
  await scratch.generate("styles", settings);
  await scratch.generate("pets");
  return scratch;
}

async function inChromium(scratch, origins) {
  const executablePath = process.env.CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome");
  assert.ok(executablePath, "There is no chromium on the PATH, and CHROMIUM names none");
  const bundle = await scratch.bundle("suite/cases.ts");
  const playwright = pathToFileURL(join(cachedPackage(PLAYWRIGHT), "index.mjs")).href;
  return JSON.parse(await scratch.run("node", "suite/chromium.mjs", playwright, executablePath, bundle, ...origins));
}

function check({ passed, skipped, failed }) {
  assert.ok(failed.length === 0, failed.join("\n\n"));
  assert.ok(passed.length > skipped.length);
  console.log([`${passed.length} cases passed`, ...skipped.map((name) => `skipped: ${name}`)].join("\n"));
}

Deno.test("the behavioural suite passes", async (t) => {
  using scratch = await prepare();
  await using server = await scratch.serve("deno", "script_server.ts");
  const origins = server.url.split(" ");
  const step = (name, isWanted, why, run) =>
    t.step({
      name: isWanted ? name : `${name}: skipped, ${why}`,
      ignore: !isWanted,
      fn: async () => check(await run()),
    });
  const onRequest = "`deno task test:runtime` runs it";

  await step("on Deno", true, "", () => scratch.measure("deno", "suite/main.ts", ...origins));
  await step("on Node", wantsAll || !!onPath("node", "node.exe"), "there is no node on the PATH", async () => {
    return await scratch.measure("node", await scratch.bundle("suite/main.ts"), ...origins);
  });
  await step("in Chromium", wantsAll, onRequest, () => inChromium(scratch, origins));
  await step("with --runtime, type-checked and under Deno's leak detection", wantsAll, onRequest, async () => {
    const { name, exports } = JSON.parse(readFileSync(join(ROOT, "runtime", "deno.json"), "utf8"));
    using packaged = await prepare({ runtime: name }, { [name]: pathToFileURL(join(ROOT, "runtime", exports)).href });
    await packaged.deno("test", "-A", "--v8-flags=--expose-gc", "suite/sanitized.ts", "--", ...origins);
    return JSON.parse(readFileSync(join(packaged.folder, "report.json"), "utf8"));
  });
});

Deno.test("the examples of docs/runtime.md compile and run", async () => {
  using scratch = new Scratch();
  await scratch.generate("api", API_SETTINGS, "client");
  const page = readFileSync(join(ROOT, "docs", "runtime.md"), "utf8").replaceAll("\r\n", "\n");
  const examples = Array.from(page.matchAll(/^```ts\n([^]*?)^```/gm), ([, code]) => code);
  const program = ['import { baseUrl, stop, token } from "./manual_server.ts";', ...examples, "await stop();"];
  writeFileSync(join(scratch.folder, "manual.ts"), program.join("\n"));
  assert.match(await scratch.deno("run", "--check", "-A", "manual.ts"), /^From XML: Rex$/m);
});
