import assert from "node:assert/strict";
import { INFO, refTo, sliceDocument } from "../../testing/descriptions.ts";

async function upgraded(post: object, rest: object = {}, files = {}) {
  const { slice, warnings } = await sliceDocument(
    { swagger: "2.0", info: INFO, paths: { "/a": { post } }, ...rest },
    {},
    files,
  );
  assert.deepEqual(warnings, []);
  return { ...slice.operations[0], slice };
}

const strings = { type: "array", items: { type: "string" } };

Deno.test("a body parameter becomes the request body, in each media type consumed", async () => {
  const { requestBody, parameters, slice } = await upgraded({ parameters: [{ $ref: "common.yaml#/parameters/pet" }] }, {
    consumes: ["application/json", "text/xml"],
  }, {
    "common.yaml": {
      parameters: { pet: { name: "pet", in: "body", required: true, schema: { $ref: "#/definitions/Pet" } } },
      definitions: { Pet: { discriminator: "kind", "x-nullable": true, "x-ms-discriminator-value": "pet" } },
    },
  });
  const media = { schema: refTo("Pet") };
  assert.deepEqual([requestBody, parameters], [{
    required: true,
    content: { "application/json": media, "text/xml": media },
  }, []]);
  assert.deepEqual(slice.schemas.get("Pet"), {
    discriminator: { propertyName: "kind" },
    nullable: true,
    "x-ms-discriminator-value": "pet",
  });
});

Deno.test("formData becomes a form, and multipart if it has a file", async () => {
  const tags = { name: "tags", in: "formData", ...strings };
  assert.deepEqual((await upgraded({ parameters: [tags] })).requestBody, {
    content: {
      "application/x-www-form-urlencoded": {
        schema: { type: "object", properties: { tags: strings } },
        encoding: { tags: { style: "form", explode: false } },
      },
    },
  });
  assert.deepEqual(
    (await upgraded({ parameters: [{ name: "photo", in: "formData", type: "file", required: true }] })).requestBody,
    {
      required: true,
      content: {
        "multipart/form-data": {
          schema: { type: "object", properties: { photo: { type: "string", format: "binary" } }, required: ["photo"] },
        },
      },
    },
  );
});

Deno.test("each collectionFormat becomes a style", async () => {
  const formats = [undefined, "csv", "multi", "ssv", "tsv", "pipes"];
  const { parameters } = await upgraded({
    parameters: formats.map((collectionFormat, n) => ({ name: `p${n}`, in: "query", ...strings, collectionFormat })),
  });
  assert.deepEqual(parameters.map(({ style, explode }) => `${style} ${explode}`), [
    "form false",
    "form false",
    "form true",
    "spaceDelimited false",
    "tabDelimited false",
    "pipeDelimited false",
  ]);
  assert.deepEqual(parameters[0].schema, strings);
});

Deno.test("a shared response takes the media types of each operation", async () => {
  const responses = { 200: { $ref: "#/responses/Ok" } };
  const { slice } = await upgraded({ responses }, {
    "x-ms-paths": { "/a?op=csv": { get: { produces: ["text/csv"], responses } } },
    responses: { Ok: { description: "", schema: strings, examples: { "text/csv": "a,b" } } },
  });
  assert.deepEqual(slice.operations.map(({ entry, responses }) => [entry.path, responses.get("200").content]), [
    ["/a", { "application/json": { schema: strings } }],
    ["/a?op=csv", { "text/csv": { schema: strings, example: "a,b" } }],
  ]);
});

Deno.test("host, basePath, schemes and securityDefinitions are carried over", async () => {
  const urls = { authorizationUrl: "https://id.example/a", tokenUrl: "https://id.example/t", scopes: { read: "" } };
  const { slice } = await upgraded({ security: [{ basic: [] }, { oauth: ["read"] }] }, {
    ...{ host: "api.example", basePath: "/v1/", schemes: ["http", "https"] },
    securityDefinitions: { basic: { type: "basic" }, oauth: { type: "oauth2", flow: "accessCode", ...urls } },
  });
  assert.deepEqual(slice.description.document.servers, [{ url: "https://api.example/v1" }, {
    url: "http://api.example/v1",
  }]);
  assert.deepEqual([...slice.securitySchemes.values()], [{ type: "http", scheme: "basic" }, {
    type: "oauth2",
    flows: { authorizationCode: urls },
  }]);
});
