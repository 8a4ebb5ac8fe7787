import assert from "node:assert/strict";
import { clientCases } from "../../testing/client_cases.ts";
import { emitDocument, runDeno } from "../../testing/clients.ts";

const reference = (name) => ({ $ref: `#/components/schemas/${name}` });

function describing(schemas, root = "S0") {
  const responses = { 200: { description: "", content: { "application/json": { schema: reference(root) } } } };
  const info = { title: "", version: "1" };
  return { openapi: "3.1.0", info, paths: { "/it": { get: { responses } } }, components: { schemas } };
}

const under = (folder, files) => [...files].map(([path, text]) => [`${folder}/${path}`, text]);

Deno.test("the clients of testdata/clients compile and pass their checks", async () => {
  const { names, files } = await clientCases();
  runDeno(files, ["check", ...names.map((name) => `${name}/first_call.ts`)]);
  const checks = names.map((name) => `${name}/check.ts`);
  const flags = [
    "--allow-net=127.0.0.1",
    "--allow-env",
    "--sanitize-ops",
    "--sanitize-resources",
    "--unstable-unsafe-proto",
  ];
  assert.match(runDeno(files, ["test", ...flags, ...checks]), /[1-9]\d* passed \| 0 failed/);
});

Deno.test("long chains of references and deep nesting give a client that compiles", async () => {
  const chain = (length, link) => {
    const links = Array.from({ length }, (_, index) => [`S${index}`, link(reference(`S${index + 1}`), index)]);
    return {
      ...Object.fromEntries(links),
      [`S${length}`]: { properties: { id: { type: "integer", readOnly: true } } },
    };
  };
  let nested = { type: "string" };
  for (let depth = 0; depth < 60; depth++) nested = { properties: { inner: nested }, additionalProperties: true };
  const documents = [
    chain(5000, (next) => next),
    chain(5000, (next) => ({ properties: { next } })),
    chain(300, (next, index) => ({ allOf: [next, { properties: { [`p${index}`]: { type: "string" } } }] })),
    { S0: nested },
  ];
  const clients = await Promise.all(documents.map((schemas) => emitDocument(describing(schemas))));
  const files = clients.flatMap((client, index) => under(index, client.files));
  runDeno(files, ["check", ...clients.map((_, index) => `${index}/index.ts`)]);
  assert.deepEqual(clients.map((client) => client.modelCount), [5001, 5001, 301, 1]);
});

Deno.test("a base with a thousand subtypes gives guards that compile and tell them apart", async () => {
  const schemas = { S0: { properties: { kind: { type: "string" } }, discriminator: { propertyName: "kind" } } };
  for (let index = 1; index <= 1000; index++) {
    const own = { properties: { [`p${index}`]: { type: "number" } } };
    schemas[`S${index}`] = { allOf: [reference(`S${Math.floor(index / 10)}`), own] };
  }
  const { files } = await emitDocument(describing(schemas));
  const program = `import { isS9, isS98, type S0 } from "./models/index.ts";
    const values: S0[] = [{ kind: "S987" }, { kind: "S900" }, { kind: "S1" }];
    console.log(values.filter(isS9).map((value) => value.p9).length, values.filter(isS98).length);`;
  assert.equal(runDeno([...files, ["main.ts", program]], ["run", "--check", "main.ts"]), "2 1\n");
});

Deno.test("a union that recurs through its own list converts at every depth", async () => {
  const object = (name, at) => ({ type: "object", required: [name], properties: { [name]: {}, at } });
  const items = { oneOf: [reference("S0"), object("b", { type: "string" })] };
  const S0 = { oneOf: [object("a", { type: "string", format: "date-time" }), { type: "array", items }] };
  const { files } = await emitDocument(describing({ S0 }), { dateTime: "date" });
  const program = `import { createApiClient } from "./index.ts";
    const at = "2020-01-02T03:04:05Z";
    const fetch = () => Response.json([[[{ a: 1, at }, { b: 1, at }]]]);
    const data: unknown = await createApiClient({ baseUrl: "http://127.0.0.1", fetch }).it.get();
    console.log((data as { at: unknown }[][][]).flat(2).map(({ at }) => at instanceof Date));`;
  assert.equal(runDeno([...files, ["main.ts", program]], ["run", "--check", "main.ts"]), "[ true, false ]\n");
});

Deno.test("flaws with a safe reading are reported once each", async () => {
  const { warnings } = await emitDocument(
    describing({
      S0: {
        properties: {
          a: reference("Loop"),
          b: reference("Child"),
          c: { allOf: [{ type: "string" }, { type: "integer" }] },
        },
      },
      Loop: { anyOf: [reference("Loop"), { type: "string" }] },
      Base: { properties: { n: { type: "integer", default: "many" } }, additionalProperties: true },
      Child: { allOf: [reference("Base"), { properties: { m: { type: "string" } } }] },
    }),
    { clientHeaders: ["X-None"] },
  );
  assert.deepEqual(
    warnings.map(({ code }) => code).sort(),
    ["circular-composition", "conflicting-types", "default-mismatch", "unknown-client-header"],
  );
});
