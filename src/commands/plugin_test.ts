import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { Sandbox, TESTDATA } from "../testing/sandbox.ts";

const SONGS = readFileSync(join(TESTDATA, "plugins/songs.yaml"), "utf8");
const ADD = "plugin add --pn Songs -t apiplugin";
const AGENT = "output/declarativeAgent.json";

const sandbox = (files = {}) => new Sandbox({ "openapi.yaml": SONGS, ...files });
const bytesOf = (here: Sandbox, path: string) => readFileSync(here.path(path));

Deno.test("two commands lead from a description to a zip, which is the same in every time zone", async () => {
  using here = sandbox();
  const { out, err } = await here.ok("plugin add --type apiplugin --strict");
  assert.match(out, /3 operations, 6 files[^]*apigen plugin package/);
  assert.equal(err, "");
  await here.ok("plugin package", { env: { TZ: "Pacific/Kiritimati" } });
  await here.ok("plugin package --pn songmaker -o dist/app.zip", { env: { TZ: "America/Los_Angeles" } });
  assert.deepEqual(bytesOf(here, "dist/app.zip"), bytesOf(here, "output/appPackage.zip"));
  assert.equal(Object.keys(unzipSync(bytesOf(here, "dist/app.zip"))).length, 6);

  here.write("output/color.png", "mine");
  await here.refuses("plugin package --check", /appPackage\.zip \(differs\)/);
  await here.ok("plugin package");
  here.write("mine.zip", "mine");
  await here.refuses("plugin package -o mine.zip", /did not write it/);
});

Deno.test("edit changes only the flags given, and auto takes one back", async () => {
  using here = sandbox();
  await here.ok(`${ADD} --at APIKEY --refid one --schema-version v2.3`);
  await here.ok("plugin edit --pn Songs --refid two");
  const state = () => {
    const { schema_version, runtimes } = here.json("output/songs-apiplugin.json");
    return [schema_version, runtimes[0].auth.type, runtimes[0].auth.reference_id];
  };
  assert.deepEqual(state(), ["v2.3", "ApiKeyPluginVault", "two"]);
  const { types, authType } = here.json(".apigen/workspace.json").plugins.Songs;
  assert.deepEqual([types, authType], [["APIPlugin"], "ApiKeyPluginVault"]);
  await here.ok("plugin edit --pn Songs --at auto --schema-version auto");
  assert.deepEqual(state(), ["v2.2", "OAuthPluginVault", "songs-registration"]);
});

Deno.test("a user's edits outlive regeneration and removal, byte for byte", async () => {
  const agent = '\ufeff{\r\n\t// mine\r\n\t"name": "Mine", /* too */\r\n\t"x": 1.0\r\n}\r\n';
  using here = sandbox({ [AGENT]: agent, "output/color.png": "mine" });
  await here.ok(ADD);
  assert.ok(here.read(AGENT).includes("songs-apiplugin.json"));
  await here.ok("plugin generate --refresh");
  await here.ok("plugin remove --pn Songs --clean-output");
  assert.deepEqual([here.read(AGENT), here.read("output/color.png")], [agent, "mine"]);
  assert.deepEqual([here.has("output/manifest.json"), here.has("output/songs-openapi.yml")], [true, false]);
});

Deno.test("generate restores a deleted app package, with every plugin of the folder and the same id", async () => {
  using here = sandbox();
  await here.ok(ADD);
  await here.ok("plugin add --pn Charts -t apiplugin -i /charts");
  await here.ok("plugin generate --check");
  const before = here.snapshot("output");
  for (const path of [AGENT, "output/manifest.json", "output/outline.png"]) here.remove(path);
  await here.refuses("plugin generate --check", /manifest\.json \(missing\)/);
  await here.ok("plugin generate");
  assert.deepEqual(here.snapshot("output"), before);
});

Deno.test("a plugin leaves the agent when it moves, or stops being an API plugin", async () => {
  using here = sandbox();
  await here.ok(ADD);
  await here.ok("plugin edit --pn Songs -o app");
  assert.deepEqual([here.json(AGENT).actions, here.json("app/declarativeAgent.json").actions.length], [undefined, 1]);
  await here.ok("plugin edit --pn Songs -t openai,apimanifest");
  assert.deepEqual([here.json("app/declarativeAgent.json").actions, here.has("app/songs-apiplugin.json")], [
    undefined,
    false,
  ]);
  assert.equal(here.json("app/songs-apimanifest.json").apiDependencies.Songs.apiDescriptionUrl, "../openapi.yaml");
  await here.refuses("plugin package", /no plugin of the type apiplugin/);
  await here.refuses("plugin add --pn Other -t openai -o app", /openai-plugins\.json.*belongs to the plugin "Songs"/);
});

Deno.test("a plugin is made and packaged without a workspace", async () => {
  using here = sandbox();
  await here.ok(`${ADD} --no-workspace -o app`);
  await here.ok("plugin package --folder app");
  assert.deepEqual([here.has("app/appPackage.zip"), here.has(".apigen")], [true, false]);
});

Deno.test("a refused plugin leaves nothing behind", async () => {
  using here = sandbox({ "broken/manifest.json": '{\n  "a": }' });
  await here.refuses("plugin add --pn ../Songs -t apiplugin", /Cannot name a plugin/);
  await here.refuses(`${ADD} --at oauth2`, /needs a reference ID/);
  await here.refuses(`${ADD} -o broken`, /broken\/manifest\.json:2:8/);
  assert.equal((await here.run("plugin add --pn Songs")).code, 2);
});

Deno.test("no symbolic link leads a merge or the zip out of the package", async () => {
  using here = sandbox({ "private/agent.json": "{}" });
  await here.ok(ADD);
  const manifest = here.json("output/manifest.json");
  here.link("output/linked", "private");
  here.write("output/manifest.json", {
    ...manifest,
    copilotAgents: { declarativeAgents: [{ file: "linked/agent.json" }] },
  });
  await here.refuses("plugin generate", /symbolic link/);
  await here.refuses("plugin package", /Symbolic links are not followed/);
});

Deno.test("operations that a plugin drops are not counted, listed or reported as added", async () => {
  const responses = { 200: { description: "ok" } };
  const describe = (paths: object) => ({ openapi: "3.2.0", info: { title: "A", version: "1" }, paths });
  const item = { get: { responses }, query: { responses }, additionalOperations: { PURGE: { responses } } };
  using here = new Sandbox({ "openapi.json": JSON.stringify(describe({ "/a": item })) });
  assert.match((await here.ok("plugin add -t apiplugin")).out, /: 1 operation,/);
  assert.deepEqual(here.json(".apigen/apimanifest.json").apiDependencies.A.requests, [{
    method: "GET",
    uriTemplate: "a",
  }]);
  here.write("openapi.json", describe({ "/a": item, "/b": item }));
  assert.match(
    (await here.ok("plugin generate -r")).out,
    /1 operation added, 0 removed\n {2}\+ GET \/b\n.*: 2 operations,/,
  );
});

Deno.test("package warns of changes that have yet to be generated", async () => {
  using here = sandbox();
  await here.ok(ADD);
  await here.ok("plugin package --strict");
  await here.ok("plugin edit --pn Songs -i /charts --skip-generation");
  assert.match((await here.ok("plugin package --folder output")).err, /plugin-stale.*Songs/);
  await here.ok("plugin generate");
  await here.ok("plugin package --strict");
  here.write(".apigen/documents/Songs/overlay.yaml", "overlay: 1.0.0");
  await here.refuses("plugin package --strict", /plugin-stale/);
  here.write(".apigen/workspace.json", "{");
  await here.ok("plugin package --folder output --strict");
});

Deno.test("a strict package refuses the developer's placeholders until they are filled in", async () => {
  using here = sandbox({ "openapi.yaml": SONGS.replace(/ *termsOfService:.*\n/, "") });
  await here.ok(ADD);
  await here.refuses("plugin package --strict", /placeholders for developer\.termsOfUseUrl\n/);
  here.write(
    "output/manifest.json",
    here.read("output/manifest.json").replace("example.com/terms", "songs.test/terms"),
  );
  await here.ok("plugin package --strict");
});

Deno.test("a plugin says once that it joins the app which another left behind", async () => {
  using here = sandbox();
  await here.ok(ADD);
  await here.ok("plugin remove --pn Songs --clean-output");
  assert.match((await here.ok("plugin add --pn Charts -t apiplugin")).err, /Charts joins the app "Songs"/);
  assert.equal((await here.ok("plugin generate --refresh")).err, "");
});
