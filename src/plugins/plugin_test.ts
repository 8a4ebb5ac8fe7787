import assert from "node:assert/strict";
import { api, INFO, operation, testPlugin } from "../testing/plugins.ts";
import { defaultPluginName } from "./names.ts";

const flow = { authorizationUrl: "https://songs.test/a", tokenUrl: "https://songs.test/t", scopes: {} };
const SECURED = api({
  info: { ...INFO, title: `Sóng Maker_${"x".repeat(60)}`, "x-logo": { url: "https://songs.test/l.png" } },
  servers: [{ url: "https://{region}.songs.test/v1", variables: { region: { default: "eu" } } }],
  security: [{ oauth: ["read"] }, { oauth: ["admin"] }],
  components: {
    securitySchemes: {
      oauth: { type: "oauth2", flows: { authorizationCode: flow } },
      token: { type: "http", scheme: "bearer" },
    },
  },
  paths: {
    "/songs/{id}": { get: operation(), put: operation({ security: [{ oauth: ["write"] }] }) },
    "/files": { post: operation({ security: [{ token: [] }], servers: [{ url: "https://files.songs.test" }] }) },
    "/bills": { get: operation({ security: [{ oauth: ["bills"] }] }) },
  },
});

Deno.test("the default name is the title's ASCII letters and digits", () => {
  assert.deepEqual(["Café Crème API v2", "天気", "../.."].map(defaultPluginName), [
    "CafeCremeAPIv2",
    "Plugin",
    "Plugin",
  ]);
});

Deno.test("a name that could lead out of the folder is refused", async () => {
  for (const name of ["../a", "a/b", "a\\b", "..", "c:a", "a\n", "", "a".repeat(101)]) {
    await assert.rejects(testPlugin(api(), { name }), /Cannot name a plugin/);
  }
});

Deno.test("each type has its files, and only an API plugin has an app package", async () => {
  const paths = async (type: "apiplugin" | "openai" | "apimanifest") =>
    [...(await testPlugin(api(), { types: [type] })).files.keys()].sort().join(" ");
  assert.equal(await paths("openai"), "openai-plugins.json songs-openapi.yml");
  assert.equal(await paths("apimanifest"), "songs-apimanifest.json songs-openapi.yml");
  assert.equal(
    await paths("apiplugin"),
    "color.png declarativeAgent.json manifest.json outline.png songs-apiplugin.json songs-openapi.yml",
  );
});

Deno.test("the OpenAI manifest has the API's names, and its OAuth flow with the scopes of the slice", async () => {
  const { json } = await testPlugin(SECURED, { types: ["openai"], include: ["/songs/*"] });
  assert.deepEqual(json("openai-plugins.json"), {
    schema_version: "v1",
    name_for_human: `Sóng Maker_${"x".repeat(60)}`,
    name_for_model: `SongMaker_${"x".repeat(40)}`,
    description_for_human: "Makes songs",
    description_for_model: "Makes songs",
    auth: {
      type: "oauth",
      client_url: "https://songs.test/a",
      scope: "read write",
      authorization_url: "https://songs.test/t",
      authorization_content_type: "application/x-www-form-urlencoded",
      verification_tokens: {},
    },
    api: { type: "openapi", url: "songs-openapi.yml" },
    logo_url: "https://songs.test/l.png",
    contact_email: "help@songs.test",
  });
});

Deno.test("the OpenAI manifest has one auth, and says when the slice needs more", async () => {
  const types = ["openai"] as const;
  assert.deepEqual((await testPlugin(api(), { types })).json("openai-plugins.json").auth, { type: "none" });
  const bearer = await testPlugin(SECURED, { types, include: ["/files"] });
  assert.deepEqual(bearer.json("openai-plugins.json").auth, { type: "user_http", authorization_type: "bearer" });
  assert.ok((await testPlugin(SECURED, { types })).codes.includes("plugin-unsupported-auth"));
});

Deno.test("the API Manifest lists the slice's requests and scopes", async () => {
  const { json } = await testPlugin(SECURED, {
    types: ["apimanifest"],
    include: ["/songs/*", "/files"],
    descriptionUrl: "https://songs.test/openapi.json",
  });
  assert.deepEqual(json("songs-apimanifest.json"), {
    applicationName: "Songs",
    publisher: { name: "Songs Ltd", contactEmail: "help@songs.test" },
    apiDependencies: {
      Songs: {
        apiDescriptionUrl: "https://songs.test/openapi.json",
        apiDescriptionVersion: "2.0.0",
        apiDeploymentBaseUrl: "https://eu.songs.test/v1/",
        authorizationRequirements: { access: ["read", "write"] },
        requests: [
          { method: "GET", uriTemplate: "songs/{id}" },
          { method: "PUT", uriTemplate: "songs/{id}" },
          { method: "POST", uriTemplate: "https://files.songs.test/files" },
        ],
      },
    },
  });
});
