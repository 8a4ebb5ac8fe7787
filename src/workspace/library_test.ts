import assert from "node:assert/strict";
import * as library from "../../mod.ts";
import { Sandbox } from "../testing/sandbox.ts";

const { ApigenError, generateClient, writeFiles } = library;

Deno.test("the library exports only what it promises", () => {
  assert.deepEqual(Object.keys(library), ["ApigenError", "VERSION", "generateClient", "generatePlugin", "writeFiles"]);
});

Deno.test("the library gives the executable's files, and writes them as safely", async () => {
  using box = new Sandbox();
  await box.ok("generate -o cli -i /books -c Shelf");
  const options = { openapi: box.path("openapi.yaml"), output: box.path("lib"), className: "Shelf" };
  const { files, diagnostics } = await generateClient({ ...options, include: ["/books", "/boks"] });
  assert.deepEqual(diagnostics.map(({ severity }) => severity), ["warning"]);
  for (const [path, text] of files) assert.equal(text, box.read(`cli/${path}`));

  assert.equal((await writeFiles(box.path("lib"), files, { check: true })).length, files.size + 1);
  assert.equal(box.has("lib"), false);
  await writeFiles(box.path("lib"), files);
  assert.deepEqual(await writeFiles(box.path("lib"), files), []);
  await assert.rejects(writeFiles(box.path("cli"), files), ApigenError);
  await assert.rejects(generateClient({ ...options, include: ["/books", "/boks"], strict: true }), ApigenError);
});
