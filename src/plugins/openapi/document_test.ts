import assert from "node:assert/strict";
import { api, INFO, operation, ref, testPlugin } from "../../testing/plugins.ts";

const ONLY = { types: ["openai"] } as const;
const string = { type: "string" };
const json = (schema: object) => ({ "application/json": { schema } });

Deno.test("the sliced description has what its operations reach, and nothing else", async () => {
  const { description } = await testPlugin(
    api({
      tags: [{ name: "songs", description: "Songs" }, { name: "bills" }],
      security: [{ root: [] }],
      paths: {
        "/songs": {
          get: operation({
            tags: ["songs"],
            security: [{ own: [] }],
            responses: { 404: { $ref: "#/components/responses/Missing" } },
          }),
        },
        "/bills": { get: operation({ responses: { 200: { description: "", content: json(ref("Bill")) } } }) },
      },
      components: {
        responses: { Missing: { description: "Missing", content: json(ref("Problem")) } },
        schemas: { Problem: string, Bill: string },
        securitySchemes: { root: { type: "http", scheme: "basic" }, own: { type: "http", scheme: "Bearer" } },
      },
    }),
    { include: ["/songs"] },
  );
  assert.deepEqual(description.components, {
    schemas: { Problem: string },
    securitySchemes: { own: { type: "http", scheme: "bearer" } },
  });
  assert.deepEqual([description.security, description.tags], [undefined, [{ name: "songs", description: "Songs" }]]);
  assert.deepEqual(Object.keys(description.paths), ["/songs"]);
});

Deno.test("unknown extensions go, but names and data that start with x- stay", async () => {
  const gone = { "x-gone": 1 };
  const schema = { ...gone, properties: { "x-name": string }, default: { "x-data": 1 }, "x-ms-enum": { name: "A" } };
  const response = {
    ...gone,
    description: "OK",
    headers: { "x-rate": { ...gone, schema: string } },
    content: { "application/json": { ...gone, schema, examples: { "x-first": { ...gone, value: { "x-in": 1 } } } } },
  };
  const get = operation({
    ...gone,
    "x-openai-isConsequential": true,
    parameters: [{ ...gone, name: "x-key", in: "header", schema: string }],
    responses: { ...gone, 200: response },
  });
  const { description } = await testPlugin(
    api({ ...gone, info: { ...INFO, ...gone }, paths: { "/a": { ...gone, get } } }),
  );
  assert.deepEqual(JSON.stringify(description).match(/x-[\w-]+/g)?.sort(), [
    "x-data",
    "x-first",
    "x-in",
    "x-key",
    "x-ms-enum",
    "x-name",
    "x-openai-isConsequential",
    "x-privacy-policy-url",
    "x-rate",
  ]);
});

Deno.test("links follow their operations' new ids, or go with them", async () => {
  const links = { song: { operationId: "songs/get", parameters: { id: "1" } }, bill: { operationId: "bill" } };
  const paths = {
    "/songs": { get: operation({ operationId: "songs/get", responses: { 200: { description: "OK", links } } }) },
    "/bills": { get: operation({ operationId: "bill" }) },
  };
  const { description } = await testPlugin(api({ paths }), { include: ["/songs"] });
  assert.deepEqual(description.paths["/songs"].get.responses[200].links, {
    song: { operationId: "songs_get", parameters: { id: "1" } },
  });
});

Deno.test("Swagger 2.0 keeps its meaning", async () => {
  const list = (name: string, collectionFormat: string) => (
    { name, in: "query", type: "array", items: string, collectionFormat }
  );
  const { description, warnings } = await testPlugin({
    swagger: "2.0",
    info: INFO,
    host: "songs.test",
    basePath: "/v1",
    schemes: ["https"],
    securityDefinitions: {
      oauth: { type: "oauth2", flow: "application", tokenUrl: "https://songs.test/token", scopes: { a: "A" } },
    },
    security: [{ oauth: ["a"] }],
    definitions: { Song: { type: "integer", minimum: 0, exclusiveMinimum: true, "x-nullable": true } },
    paths: {
      "/songs": {
        post: {
          consumes: ["multipart/form-data"],
          produces: ["application/json"],
          parameters: [list("c", "csv"), list("t", "tsv"), { name: "f", in: "formData", type: "file", required: true }],
          responses: { 200: { description: "OK", schema: { $ref: "#/definitions/Song" } } },
        },
      },
    },
  }, { types: ["apimanifest"] });
  const { parameters, requestBody, responses } = description.paths["/songs"].post;
  assert.deepEqual(description.servers, [{ url: "https://songs.test/v1" }]);
  assert.deepEqual([parameters[0].explode, parameters[0].schema], [false, { type: "array", items: string }]);
  assert.deepEqual(requestBody.content["multipart/form-data"].schema.properties.f, { ...string, format: "binary" });
  assert.deepEqual(responses[200].content, json(ref("Song")));
  assert.deepEqual(description.components, {
    schemas: { Song: { type: "integer", minimum: 0, exclusiveMinimum: true, nullable: true } },
    securitySchemes: {
      oauth: {
        type: "oauth2",
        flows: { clientCredentials: { tokenUrl: "https://songs.test/token", scopes: { a: "A" } } },
      },
    },
  });
  assert.match(warnings.map(({ message }) => message).join(), /tabDelimited/);
});

Deno.test("what only 3.1 and 3.2 can say is converted, or named in a warning", async () => {
  const filter = { type: "object", properties: { q: string } };
  const form = { "application/x-www-form-urlencoded": { schema: filter } };
  const stream = { "application/jsonl": { itemSchema: string, examples: { a: { dataValue: ["a"] } } } };
  const { description, warnings } = await testPlugin(
    api({
      openapi: "3.2.0",
      info: { ...INFO, license: { name: "MIT", identifier: "MIT" } },
      webhooks: { ping: { post: operation() } },
      paths: {
        "/a": {
          query: operation(),
          additionalOperations: { COPY: operation() },
          get: {
            security: [{ tls: [] }, { key: ["admin"] }, { device: [] }],
            parameters: [
              { name: "all", in: "querystring", content: form },
              { name: "c", in: "cookie", style: "cookie", schema: string },
            ],
            responses: { 200: { summary: "Lines", content: stream } },
          },
          put: {},
        },
      },
      components: {
        securitySchemes: {
          tls: { type: "mutualTLS" },
          key: { type: "http", scheme: "bearer", deprecated: true },
          device: { type: "oauth2", flows: { deviceAuthorization: { tokenUrl: "https://songs.test/", scopes: {} } } },
        },
      },
    }),
    ONLY,
  );
  const { get, ...others } = description.paths["/a"];
  assert.deepEqual(Object.keys(others), ["put"]);
  assert.deepEqual(get.parameters[0], { name: "all", in: "query", style: "form", explode: true, schema: filter });
  assert.deepEqual(get.security, [{ key: [] }, { device: [] }]);
  assert.deepEqual(get.responses[200], {
    description: "Lines",
    content: { "application/jsonl": { schema: { type: "array", items: string }, examples: { a: { value: ["a"] } } } },
  });
  const said = warnings.map(({ message }) => message).join("\n");
  for (const word of ["QUERY", "COPY", "ping", "mutualTLS", "roles", "deviceAuthorization", "itemSchema", "cookie"]) {
    assert.ok(said.includes(word), word);
  }
});

Deno.test("a plugin with no operation that 3.0 can say is refused", async () => {
  const document = api({ openapi: "3.2.0", paths: { "/a": { query: operation() } } });
  await assert.rejects(testPlugin(document), /no method QUERY/);
});

Deno.test("names such as __proto__ are names like any other", async () => {
  const schemas = JSON.parse('{ "__proto__": { "properties": { "__proto__": { "type": "string" } } } }');
  const post = operation({ operationId: "__proto__", requestBody: { content: json(ref("__proto__")) } });
  const { description, manifest } = await testPlugin(api({ paths: { "/a": { post } }, components: { schemas } }));
  assert.equal(JSON.stringify(description.components.schemas), JSON.stringify(schemas));
  assert.deepEqual(Object.keys(manifest.functions[0].parameters.properties), ["__proto__"]);
});
