import assert from "node:assert/strict";
import { Sandbox } from "../testing/sandbox.ts";
import { defaultImportExtension } from "./tsconfig.ts";

const ALLOWS = `{ "compilerOptions": { "allowImportingTsExtensions": true } }`;
const CASES: [string, Record<string, string>, string][] = [
  ["there is no tsconfig.json", {}, ".ts"],
  ["tsconfig.json says nothing", { "tsconfig.json": "{}" }, ".js"],
  ["it has comments", { "tsconfig.json": `// note\n${ALLOWS}` }, ".ts"],
  [
    "it rewrites extensions",
    { "tsconfig.json": `{"compilerOptions":{"rewriteRelativeImportExtensions":true,}}` },
    ".ts",
  ],
  ["a nearer one refuses", { "tsconfig.json": ALLOWS, "src/tsconfig.json": "{}" }, ".js"],
  ["it extends a file that allows", { "tsconfig.json": `{"extends":"./base"}`, "base.json": ALLOWS }, ".ts"],
  ["the last of its bases refuses", {
    "tsconfig.json": `{"extends":["./a.json","./b.json"]}`,
    "a.json": ALLOWS,
    "b.json": ALLOWS.replace("true", "false"),
  }, ".js"],
  [
    "it extends a package",
    { "src/tsconfig.json": `{"extends":"@a/b"}`, "node_modules/@a/b/tsconfig.json": ALLOWS },
    ".ts",
  ],
  ["it extends a package's export", {
    "tsconfig.json": `{"extends":"a/strict"}`,
    "node_modules/a/package.json": `{"exports":{"./strict":"./configs/s.json"}}`,
    "node_modules/a/configs/s.json": ALLOWS,
  }, ".ts"],
  ["it extends itself", { "tsconfig.json": `{"extends":"./tsconfig.json"}` }, ".js"],
  ["it leaves the work to a project", {
    "tsconfig.json": `{"files":[],"references":[{"path":"./tsconfig.app.json"}]}`,
    "tsconfig.app.json": ALLOWS,
  }, ".ts"],
];

for (const [name, files, expected] of CASES) {
  Deno.test(`imports end in ${expected} when ${name}`, async () => {
    using box = new Sandbox(files);
    assert.equal(await defaultImportExtension(box.path("src/client")), expected);
  });
}
