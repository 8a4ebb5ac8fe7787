import assert from "node:assert/strict";
import process from "node:process";
import * as fc from "fast-check";
import { anyDescription } from "../../testing/arbitraries.ts";
import { emitDocument, runDeno } from "../../testing/clients.ts";
import { RUNTIME_SOURCES } from "./runtime_sources.ts";

const seed = Number(process.env.APIGEN_TEST_SEED ?? 1);

Deno.test("any names, text and schemas give a client that compiles and runs none of them", async () => {
  const documents = await fc.sample(anyDescription, { seed, numRuns: 24 });
  const files = [...RUNTIME_SOURCES].map(([path, text]) => [`runtime/${path}`, text]);
  let program = "";
  for (const [index, document] of documents.entries()) {
    const conversions = index % 2 === 0 ? {} : { dateTime: "date", int64: "bigint" };
    const client = await emitDocument(document, { runtime: "../runtime/mod.ts", ...conversions });
    assert.deepEqual([...client.files.keys()], ["index.ts", "builders.ts", "models/index.ts", "routes.ts"]);
    for (const [path, text] of client.files) files.push([`${index}/${path}`, text]);
    program += `import "./${index}/index.ts";\nimport "./${index}/models/index.ts";\n`;
  }
  assert.equal(runDeno([...files, ["main.ts", program]], ["run", "--check", "main.ts"]), "");
});

/** The members that lead to each path, and the names that the models export. */
function namesOf({ files }) {
  const routes = files.get("routes.ts");
  const paths = routes.match(/^ {4}\{ "path": .*/gm) ?? [];
  assert.equal(paths.length > 0, routes.includes('"method"'));
  const models = files.get("models/index.ts").match(/^export (type|const|function) [^\s:(<]+/gm) ?? [];
  return [...paths, ...models].sort();
}

function reversed(value) {
  if (Array.isArray(value)) return value.map(reversed);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).reverse().map(([key, member]) => [key, reversed(member)]));
}

Deno.test("key order changes no name", () =>
  fc.assert(
    fc.asyncProperty(anyDescription, async (document) => {
      assert.deepEqual(namesOf(await emitDocument(reversed(document))), namesOf(await emitDocument(document)));
    }),
    { seed, numRuns: 40, endOnFailure: true },
  ));

Deno.test("slicing changes no name", () =>
  fc.assert(
    fc.asyncProperty(anyDescription, fc.constantFrom("**#GET", "/*", "/*/*/**"), async (document, pattern) => {
      const whole = namesOf(await emitDocument(document));
      const slice = await emitDocument(document, { exclude: [pattern] }).catch((error) => {
        assert.equal(error.name, "ApigenError");
        fc.pre(false);
      });
      assert.deepEqual(namesOf(slice).filter((name) => !whole.includes(name)), []);
    }),
    { seed, numRuns: 40, endOnFailure: true },
  ));
