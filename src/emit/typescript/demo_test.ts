import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { emitDocument, runDeno, TESTDATA, writeTree } from "../../testing/clients.ts";

const read = (path) => readFileSync(join(TESTDATA, path), "utf8").replaceAll("\r\n", "\n");
const bookshelf = (settings) => emitDocument(read("demo/openapi.yaml"), { className: "Bookshelf", ...settings });

// The copy shows in a diff how a change to the emitter reads. UPDATE_GOLDEN=1 rewrites it.
Deno.test("the demo's client is the one in testdata/golden", async () => {
  const { files } = await bookshelf({ runtime: "../../runtime/mod.ts" });
  if (process.env.UPDATE_GOLDEN) writeTree(join(TESTDATA, "golden"), files);
  for (const [path, text] of files) assert.equal(text, read(`golden/${path}`), path);
});

for (const page of ["README.md", "docs/clients.md", "docs/kiota.md"]) {
  Deno.test(`the examples of ${page} compile and run`, async () => {
    const examples = Array.from(read(`../${page}`).matchAll(/^```ts\n([^]*?)^```/gm), ([, code]) => code);
    const program = `import { startServer } from "./server.ts";
      const { baseUrl, stop } = startServer();
      export const token = "secret", png = new Uint8Array(8);
      ${examples.join("\n")}
      await stop();`;
    const client = Array.from((await bookshelf()).files, ([path, text]) => [`client/${path}`, text]);
    const files = [...client, ["server.ts", read("demo/server.ts")], ["main.ts", program]];
    assert.match(runDeno(files, ["run", "--check", "--allow-net=127.0.0.1", "main.ts"]), /^There is no book \d+$/m);
  });
}
