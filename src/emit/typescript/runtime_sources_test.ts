import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { RUNTIME_SOURCES } from "./runtime_sources.ts";

const read = (path: string) => readFileSync(new URL(`../../../runtime/${path}`, import.meta.url), "utf8");
const withoutComments = (text: string) => text.replaceAll("\r\n", "\n").replace(/^ *\/\*\*[^]*?\*\/$/gm, "");
const importsOf = (text: string) => [...text.matchAll(/from "([^"]+)";$/gm)].map((match) => match[1]);

Deno.test("the embedded files are exactly those that the runtime's mod.ts reaches", () => {
  const reached = new Set(["mod.ts"]);
  for (const path of reached) {
    for (const specifier of importsOf(withoutComments(read(path)))) reached.add(specifier.replace("./", ""));
  }
  assert.deepEqual([...RUNTIME_SOURCES.keys()].sort(), [...reached].sort());
});

Deno.test("each embedded file has its own code, and names no file that a client lacks", () => {
  for (const [path, text] of RUNTIME_SOURCES) {
    assert.equal(withoutComments(text), withoutComments(read(path)), path);
    for (const specifier of importsOf(text)) assert.ok(RUNTIME_SOURCES.has(specifier.slice(2)), specifier);
  }
});
