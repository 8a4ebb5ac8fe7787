import assert from "node:assert/strict";
import { LIBRARY, Sandbox, serveFiles } from "../testing/sandbox.ts";

/** A mirror in the format of APIs.guru's list.json. */
function serveIndex(elsewhere?: string) {
  const server = serveFiles({
    "/v1.json": `{"v":1}`,
    "/v2.json": `{"v":2}`,
    "/v2.yaml": "v: 2",
    "/library.json": LIBRARY,
  });
  const added = "2020-01-01T00:00:00.000Z";
  const version = (name: string, title: string, description = "", origin = server.url) => ({
    added,
    updated: added,
    openapiVer: "3.0.3",
    info: { title, description },
    swaggerUrl: `${origin}/${name}.json`,
    swaggerYamlUrl: `${origin}/${name}.yaml`,
  });
  server.files["/v2/list.json"] = JSON.stringify({
    "a.example": {
      added,
      preferred: "1",
      versions: { 1: version("library", "Library", "Books on a drive", elsewhere) },
    },
    "b.example:drive": {
      added,
      preferred: "v2",
      versions: { v2: version("v2", "Files\x1b[2J"), v1: version("v1", "Old") },
    },
    "c.example": { added, preferred: "1", versions: { 1: version("etc/hosts", "Local", "", "file://") } },
    "broken.example": null,
  });
  return { server, env: { APIGEN_INDEX_URL: `${server.url}/v2` } };
}

Deno.test("search lists matches in keys and titles before those in descriptions", async () => {
  using box = new Sandbox({});
  const { server, env } = serveIndex();
  await using _ = server;
  const { out } = await box.ok("search DRIVE", { env });
  assert.deepEqual(out.trim().split("\n").map((line) => line.split(" ")[0]), ["Key", "b.example:drive", "a.example"]);
  assert.ok(!out.includes("\x1b"));
  const [match] = JSON.parse((await box.ok("search --json b.example -v v1", { env })).out);
  assert.deepEqual([match.title, match.versions, match.url], ["Old", ["v2", "v1"], `${server.url}/v1.json`]);
  assert.equal((await box.ok("search nothing like it", { env })).out, "");
  server.files["/v2/list.json"] = "<html>";
  await box.refuses("search drive", /not a list of APIs/, { env });
});

Deno.test("download picks the version and format, and replaces a file only when told to", async () => {
  using box = new Sandbox({ "output/mine.txt": "mine" });
  const { server, env } = serveIndex();
  await using _ = server;
  await box.ok("download apisguru::b.example:drive", { env });
  assert.equal(box.read("output/result.json"), `{"v":2}`);
  await box.refuses("download b.example:drive -v v1", /--clean-output/, { env });
  await box.ok("download --co b.example:drive -v v1", { env });
  await box.ok("download b.example:drive -o output/api.yml", { env });
  assert.deepEqual(box.snapshot("output"), {
    "output/api.yml": "v: 2",
    "output/mine.txt": "mine",
    "output/result.json": `{"v":1}`,
  });
  await box.refuses("download b.example:driv", /Did you mean "b\.example:drive"/, { env });
  await box.refuses("download b.example:drive -v v9", /v2, v1/, { env });
  await box.refuses("download c.example -o local.json", /no description/, { env });
});

Deno.test("a key stands for a description, and the index's credentials stay with the index", async () => {
  using box = new Sandbox({});
  await using other = serveFiles({ "/library.json": LIBRARY });
  const { server, env } = serveIndex(other.url);
  await using _ = server;
  assert.match((await box.ok("show -k a.example --header Authorization:secret", { env })).out, /loans {2}GET/);
  assert.deepEqual([server.requests[0].authorization, other.requests[0].authorization], ["secret", null]);
});
