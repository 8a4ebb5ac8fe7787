import assert from "node:assert/strict";
import type { JsonObject } from "../../description/json.ts";
import { textIn } from "../../testing/plugin_validation.ts";
import { api, INFO, operation, ref, testPlugin, type TestSettings } from "../../testing/plugins.ts";
import { SCHEMA_VERSIONS } from "../options.ts";

const string = { type: "string" };
const body = (schema: object, type = "application/json") => ({ requestBody: { content: { [type]: { schema } } } });

/** A plugin of one operation. */
async function withOperation(fields: JsonObject, settings?: TestSettings, rest: JsonObject = {}) {
  const paths = { "/a": { post: operation({ operationId: "a", ...fields }) } };
  const plugin = await testPlugin(api({ paths, ...rest }), settings);
  return {
    ...plugin,
    fn: plugin.manifest.functions[0],
    said: plugin.warnings.map(({ message }) => message).join("\n"),
  };
}

Deno.test("the manifest takes its text from info as it is, and a complete description gives no warning", async () => {
  const info = {
    ...INFO,
    title: "Songs & <Lyrics>",
    "x-ai-description": "It's for songs",
    "x-logo": { url: "https://songs.test/a logo.png" },
    "x-legal-info-url": "https://songs.test/legal",
  };
  const { manifest, files, warnings } = await testPlugin(api({ info }), { name: "My_Sóngs-2" });
  assert.deepEqual(manifest, {
    $schema: "https://developer.microsoft.com/json-schemas/copilot/plugin/v2.1/schema.json",
    schema_version: "v2.1",
    name_for_human: "Songs & <Lyrics>",
    namespace: "MySongs2",
    description_for_human: "Makes songs",
    description_for_model: "It's for songs",
    contact_email: "help@songs.test",
    logo_url: "https://songs.test/a%20logo.png",
    legal_info_url: "https://songs.test/legal",
    privacy_policy_url: "https://songs.test/privacy",
    functions: [{ name: "list", description: "Does it" }],
    runtimes: [
      { type: "OpenApi", auth: { type: "None" }, spec: { url: "my_sóngs-2-openapi.yml" }, run_for_functions: ["list"] },
    ],
  });
  assert.ok(textIn(files, "my_sóngs-2-apiplugin.json").includes("Songs & <Lyrics>"));
  assert.deepEqual(warnings, []);
});

Deno.test("what info lacks or gets wrong has a fallback and a warning", async () => {
  const info = {
    title: "T",
    version: "1",
    contact: { email: "not one" },
    "x-logo": { url: "/logo.png" },
    "x-privacy-info-url": "https://songs.test/p",
  };
  const { manifest, codes } = await testPlugin(api({ info }));
  assert.deepEqual(
    [manifest.description_for_model, manifest.contact_email, manifest.logo_url, manifest.privacy_policy_url],
    ["Description for T", "publisher-email@example.com", undefined, "https://songs.test/p"],
  );
  assert.deepEqual(
    new Set(codes),
    new Set(["plugin-missing-description", "plugin-placeholder", "plugin-invalid-extension"]),
  );
});

Deno.test("function names are legal and unique, and no slice changes them", async () => {
  const document = api({
    paths: {
      "/a": { get: operation({ operationId: "x.y" }), put: operation({ operationId: "x_y" }) },
      "/b": { get: operation({ operationId: "x_y_2" }) },
      "/Users/{id}/$ref": { get: operation() },
      "/feed{suffix}": { get: operation() },
    },
  });
  const names = async (include?: string[]) =>
    (await testPlugin(document, { include })).manifest.functions.map(({ name }: JsonObject) => name);
  assert.deepEqual(await names(), ["x_y_3", "x_y", "x_y_2", "users_item__ref_get", "feed_item_get"]);
  assert.deepEqual(await names(["/a#GET"]), ["x_y_3"]);
});

Deno.test("a function has its description, instructions and parameters", async () => {
  const { fn } = await withOperation({
    description: "At length",
    "x-ai-reasoning-instructions": ["Ask & check"],
    "x-ai-responding-instructions": "Be brief",
    parameters: [{ name: "mood", in: "query", description: "Mood", schema: { ...string, enum: ["a"], default: "a" } }],
    ...body({
      required: ["ids"],
      properties: { ids: { type: "array", items: { type: "integer" } }, made: { type: "object", readOnly: true } },
    }),
  });
  assert.deepEqual(fn, {
    name: "a",
    description: "At length",
    parameters: {
      type: "object",
      properties: {
        mood: { type: "string", enum: ["a"], default: "a", description: "Mood" },
        ids: { type: "array", items: { type: "integer" } },
      },
      required: ["ids"],
    },
    states: { reasoning: { instructions: ["Ask & check"] }, responding: { instructions: ["Be brief"] } },
  });
});

Deno.test("parameters are left to the description unless all of them can be expressed", async () => {
  const plain = { name: "a", in: "query", schema: string };
  for (const other of [{ name: "$top" }, { in: "header", name: "a" }, { schema: { type: "integer", enum: [1] } }]) {
    const { fn } = await withOperation({ parameters: [plain, { ...plain, name: "b", ...other }] });
    assert.equal(fn.parameters, undefined, JSON.stringify(other));
  }
  for (const other of [body({ properties: { b: { type: "object" } } }), body(string), body({}, "image/png")]) {
    assert.equal((await withOperation({ parameters: [plain], ...other })).fn.parameters, undefined);
  }
});

const SECURITY_INFO = { "x-ai-capabilities": { security_info: { data_handling: ["GetPublicData"] } } };
const CARD = { "x-ai-adaptive-card": { data_path: "$.a", file: "./cards/a.json", title: "$.name" } };

Deno.test("the schema version is the lowest that holds what is asked for", async () => {
  const confirmation = { type: "AdaptiveCard", title: "Sure?" };
  const cases: [JsonObject, string, unknown][] = [
    [{ "x-ai-capabilities": { confirmation } }, "v2.1", { confirmation }],
    [{ "x-openai-isConsequential": true }, "v2.1", { confirmation: { type: "AdaptiveCard" } }],
    [SECURITY_INFO, "v2.2", SECURITY_INFO["x-ai-capabilities"]],
    [{ "x-openai-isConsequential": false }, "v2.4", { confirmation: { isNonConsequential: true } }],
    [{ "x-ai-adaptive-card": {} }, "v2.1", undefined],
    [CARD, "v2.4", {
      response_semantics: {
        data_path: "$.a",
        properties: { title: "$.name" },
        static_template: { file: "cards/a.json" },
      },
    }],
  ];
  for (const [fields, version, capabilities] of cases) {
    const { manifest, fn, codes } = await withOperation(fields, { existing: { "cards/a.json": "{}" } });
    assert.deepEqual([manifest.schema_version, fn.capabilities, codes], [version, capabilities, []]);
  }
});

for (const schemaVersion of SCHEMA_VERSIONS) {
  Deno.test(`a plugin that uses everything is valid when pinned to ${schemaVersion}`, async () => {
    const capabilities = {
      ...SECURITY_INFO["x-ai-capabilities"],
      confirmation: { isNonConsequential: true, body: "b" },
    };
    const { manifest, fn, said } = await withOperation({
      ...CARD,
      ...body({ properties: { a: string } }),
      "x-ai-capabilities": capabilities,
      "x-ai-reasoning-instructions": ["Think"],
    }, { schemaVersion, name: "a_b", authentication: { type: "OAuthPluginVault", referenceId: "r" } });
    assert.ok(manifest.$schema.includes(`/${schemaVersion}/`) && manifest.schema_version === schemaVersion);
    assert.equal("security_info" in fn.capabilities, schemaVersion !== "v2.1");
    assert.equal(said.includes("security_info"), schemaVersion === "v2.1");
    assert.equal(said.includes("isNonConsequential"), schemaVersion !== "v2.4");
  });
}

Deno.test("what is wrong in an extension is named and ignored", async () => {
  const { fn, said } = await withOperation({
    "x-ai-capabilities": { confirmation: { type: "Maybe", title: "T" }, response_semantics: {}, extra: 1 },
    "x-ai-adaptive-card": "card.json",
    "x-ai-reasoning-instructions": [1],
  });
  assert.deepEqual([fn.capabilities, fn.states], [{ confirmation: { title: "T" } }, undefined]);
  for (const word of ["confirmation/type", "data_path", "extra", "adaptive-card", "reasoning"]) {
    assert.ok(said.includes(word), word);
  }
});

Deno.test("a card outside the package is neither read nor named", async () => {
  const outside = [
    "../s.json",
    "a/../../s.json",
    "/s.json",
    "C:\\s.json",
    "..\\s.json",
    "file:s.json",
    "%2e%2e/s.json",
  ];
  for (const file of outside) {
    const semantics = { data_path: "$", static_template: { file } };
    const ways = [{ "x-ai-adaptive-card": { data_path: "$", file } }, {
      "x-ai-capabilities": { response_semantics: semantics },
    }];
    for (const fields of ways) {
      const { files, codes } = await withOperation(fields);
      assert.deepEqual(codes, ["plugin-card-outside"]);
      assert.doesNotMatch(textIn(files, "songs-apiplugin.json") + textIn(files, "songs-openapi.yml"), /\bs\.json/);
    }
  }
  assert.deepEqual((await withOperation(CARD)).codes, ["plugin-card-missing"]);
});

const flow = { authorizationUrl: "https://songs.test/a", tokenUrl: "https://songs.test/t", scopes: {} };
const components = {
  securitySchemes: {
    oauth: { type: "oauth2", flows: { authorizationCode: flow }, "x-ai-auth-reference-id": "o" },
    implicit: { type: "oauth2", flows: { implicit: flow }, "x-ai-auth-reference-id": "i" },
    key: { type: "apiKey", in: "header", name: "key" },
    bearer: { type: "http", scheme: "Bearer", "x-ai-auth-reference-id": "b" },
    oidc: { type: "openIdConnect", openIdConnectUrl: "https://songs.test/", "x-ai-auth-reference-id": "b" },
    basic: { type: "http", scheme: "basic" },
  },
};
const OAUTH = { type: "OAuthPluginVault", reference_id: "o" };
const BEARER = { type: "ApiKeyPluginVault", reference_id: "b" };
const NONE = { type: "None" };

Deno.test("auth is the first supported alternative of the operation, else of the root", async () => {
  const cases: [unknown, unknown, string?][] = [
    [undefined, OAUTH],
    [[], NONE],
    [[{}, { bearer: [] }], NONE],
    [[{ basic: [] }, { key: [], oauth: [] }, { bearer: [] }, { oauth: [] }], BEARER],
    [[{ key: [] }], { type: "ApiKeyPluginVault", reference_id: "{key_REGISTRATION_ID}" }, "plugin-placeholder"],
    [[{ oidc: [] }], BEARER, "plugin-unsupported-auth"],
    [[{ implicit: [] }], { ...OAUTH, reference_id: "i" }, "plugin-unsupported-auth"],
    [[{ basic: [] }], NONE, "plugin-unsupported-auth"],
    [[{ key: [], oauth: [] }], NONE, "plugin-unsupported-auth"],
  ];
  for (const [security, auth, code] of cases) {
    const { manifest, codes } = await withOperation({ security }, {}, { components, security: [{ oauth: [] }] });
    assert.deepEqual([manifest.runtimes[0].auth, codes], [auth, code ? [code] : []], JSON.stringify(security));
  }
});

Deno.test("there is one runtime for each distinct auth, and one in all when auth is given", async () => {
  const paths = Object.fromEntries(
    ["oauth", "bearer", "oidc", "basic"].map((
      name,
    ) => [`/${name}`, { get: operation({ operationId: name, security: [{ [name]: [] }] }) }]),
  );
  const runtimes = async (settings: TestSettings) =>
    (await testPlugin(api({ paths, components }), settings)).manifest.runtimes
      .map((one: JsonObject) => [one.auth, one.run_for_functions]);
  assert.deepEqual(await runtimes({}), [[OAUTH, ["oauth"]], [BEARER, ["bearer", "oidc"]], [NONE, ["basic"]]]);
  assert.deepEqual(await runtimes({ authentication: { type: "ApiKeyPluginVault", referenceId: "b" } }), [
    [BEARER, ["oauth", "bearer", "oidc", "basic"]],
  ]);
});

Deno.test("what Copilot can't take is named, with what to do", async () => {
  const schemas = { Node: { properties: { next: { type: "array", items: ref("Node") } } } };
  const many = Object.fromEntries(Array.from({ length: 11 }, (_, n) => [`/p${n}`, { get: operation() }]));
  const cases: [RegExp, JsonObject, JsonObject?][] = [
    [/oneOf.* a \(POST \/a\)/, body({ oneOf: [string, { type: "integer" }] })],
    [/circular reference \(in "Node"\)/, body(ref("Node")), { components: { schemas } }],
    [/nested objects.*"inner"/, body({ properties: { inner: { type: "object" } } })],
    [/object as the parameter "f"/, { parameters: [{ name: "f", in: "query", schema: { type: "object" } }] }],
    [/only text\/csv/, body(string, "text/csv")],
    [/a \(POST \/a\) has no description/, { summary: " " }],
    [/\$\{\{ HOME \}\}/, { summary: "Uses ${{ HOME }}" }],
    [/11 functions/, {}, { paths: many }],
    [/no server/, {}, { servers: [] }],
    [/"\/v1" is not an absolute URL/, {}, { servers: [{ url: "/v1" }] }],
    [/does not use https/, { servers: [{ url: "ftp://songs.test" }] }],
    [/variables/, {}, { servers: [{ url: "https://{a}.songs.test", variables: { a: { default: "eu" } } }] }],
  ];
  for (const [expected, fields, rest] of cases) {
    const { said, warnings } = await withOperation(fields, {}, rest);
    assert.match(said, expected);
    assert.ok(warnings.every(({ hint }) => hint.length > 20));
  }
});
