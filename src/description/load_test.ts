import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { sliceDescription } from "../slice/slice.ts";
import { codesOf, INFO, loadDocument, refTo, refusal, returning, sliceDocument } from "../testing/descriptions.ts";
import { loadDescription } from "./load.ts";

const BAD = fileURLToPath(new URL("../../testdata/input/bad", import.meta.url));

async function places(...input: Parameters<typeof sliceDocument>) {
  const { slice, warnings } = await sliceDocument(...input);
  return slice.description.locate(warnings)
    .map(({ code, file, line, column, pointer }) => `${code} ${basename(file!)}:${line}:${column} ${pointer}`);
}

Deno.test("each bad input is refused with its place and cause", async () => {
  const expected = readFileSync(join(BAD, "expected.txt"), "utf8").trim().split(/\r?\n/);
  const names = readdirSync(BAD).filter((name) => name !== "expected.txt").sort();
  assert.equal(names.length, expected.length);
  for (const [index, name] of names.entries()) {
    const job = loadDescription({ location: join(BAD, name) }, () => {}).then((one) =>
      sliceDescription(one, {}, () => {})
    );
    const { file, line, column, code, message, hint } = await refusal(job);
    const [, start, words] = /^(\S+ \S+): (.*)$/.exec(expected[index])!;
    assert.equal(`${[basename(file!), line, column].filter(Boolean).join(":")} ${code}`, start);
    assert.ok(message.includes(words), message);
    assert.ok(hint);
  }
});

Deno.test("versions and titles that lack their quotes keep their spelling", async () => {
  for (
    const text of [
      "swagger: 2.0\ninfo: {title: 007, version: 1.10}",
      '{"swagger": 2.0, "info": {"title": "007", "version": 1.10}}',
    ]
  ) {
    const { description, warnings } = await loadDocument(text);
    assert.deepEqual([description.sourceVersion, description.document.info, warnings], ["2.0", {
      title: "007",
      version: "1.10",
    }, []]);
  }
});

Deno.test("servers are resolved against the description's URL", async () => {
  const location = "https://api.example/docs/openapi.json";
  const urls = async (rest: object) =>
    (await loadDocument({ info: INFO, ...rest }, {}, { location })).description.document.servers?.map(({ url }) => url);
  assert.deepEqual(await urls({ openapi: "3.0.3", servers: [{ url: "/{v}" }, { url: "{root}/a" }] }), [
    "https://api.example/{v}",
    "{root}/a",
  ]);
  assert.deepEqual(await urls({ openapi: "3.0.3" }), ["https://api.example"]);
  assert.deepEqual(await urls({ swagger: "2.0", basePath: "/v2" }), ["https://api.example/v2"]);
});

Deno.test("a warning points into JSON, with comments and escapes in the way", async () => {
  const text = `{ // "paths": {
  "openapi": "3.0.3", "info": {"title": "a \\" } \\\\", "version": "1"},
  "paths": {"\\/a": {"get": {"parameters": [{"name": "x", "in": "query"}, /* ] */
    {"name": "y", "in": "query", "schema": {"allof": [{"type": "Array"}]}}]}}}}`;
  assert.deepEqual(await places(text), [
    "misspelt-keyword openapi.yaml:4:45 /paths/~1a/get/parameters/1/schema/allof",
    "invalid-type openapi.yaml:4:56 /paths/~1a/get/parameters/1/schema/allof/0/type",
  ]);
});

Deno.test("a warning points into the original of an upgraded Swagger file", async () => {
  const text = `swagger: "2.0"
info: {title: T, version: "1"}
paths:
  /a:
    post:
      parameters:
        - {name: b, in: body, schema: {$ref: "#/definitions/Gone"}}
        - {name: q, in: query, type: Int}
      responses:
        200:
          description: ""
          schema: {$ref: "#/definitions/Pet"}
definitions:
  Pet:
    "type": Object
`.replaceAll("\n", "\r\n");
  assert.deepEqual((await places(text)).sort(), [
    "dangling-ref openapi.yaml:7:40 /paths/~1a/post/parameters/0/schema/$ref",
    "invalid-type openapi.yaml:15:5 /definitions/Pet/type",
    "invalid-type openapi.yaml:8:32 /paths/~1a/post/parameters/1/type",
  ]);
});

Deno.test("a warning points into another file, and through a merge key to the anchor", async () => {
  const common = "base: &base\n  type: Object\nPet:\n  <<: *base\n  properties:\n    id: {type: Int}\n";
  assert.deepEqual(await places(returning({ $ref: "common.yaml#/Pet" }), {}, { "common.yaml": common }), [
    "invalid-type common.yaml:2:3 /Pet/type",
    "invalid-type common.yaml:6:10 /Pet/properties/id/type",
  ]);
});

Deno.test("a duplicate key is reported only if the slice reaches it, and the last wins", async () => {
  const text = JSON.stringify(returning(refTo("A"), { A: { type: "string" }, B: { type: "string" } }))
    .replaceAll('"type":"string"', '"type":"string","type":"integer"');
  const { slice, warnings } = await sliceDocument(text);
  assert.deepEqual([codesOf(warnings), slice.schemas.get("A")], [["duplicate-key"], { type: "integer" }]);
  assert.equal(slice.description.locate(warnings)[0].column, text.indexOf('"type":"integer"') + 1);
});

Deno.test("OpenAPI 3.2's operations, webhooks and callbacks are listed", async () => {
  const again = { $ref: "#/components/callbacks/Done" };
  const { slice, warnings } = await sliceDocument({
    openapi: "3.2.0",
    info: INFO,
    paths: { "/a": { $ref: "#/components/pathItems/A", get: {} }, "x-note": { get: {} } },
    webhooks: { born: { post: {} } },
    components: {
      pathItems: {
        A: {
          query: {
            operationId: "find",
            callbacks: { done: again },
            requestBody: { content: { "application/jsonl": { $ref: "#/components/mediaTypes/Lines" } } },
          },
          additionalOperations: {
            COPY: { parameters: [{ name: "q", in: "querystring", content: { "text/plain": {} } }] },
          },
        },
      },
      callbacks: { Done: { "{$request.body#/url}": { post: { callbacks: { again } } } } },
      mediaTypes: { Lines: { itemSchema: refTo("Line") } },
      schemas: { Line: {} },
    },
  });
  assert.deepEqual(slice.operations.map(({ entry }) => entry.method), ["GET", "QUERY", "COPY"]);
  assert.deepEqual(slice.operations[1].requestBody?.content["application/jsonl"], { itemSchema: refTo("Line") });
  assert.deepEqual(slice.events.map(({ entry }) => entry.eventName), ["born", "find done"]);
  assert.deepEqual([[...slice.schemas.keys()], warnings], [["Line"], []]);
});
