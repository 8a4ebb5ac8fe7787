import assert from "node:assert/strict";
import { join } from "node:path";
import { Sandbox, TESTDATA } from "../testing/sandbox.ts";
import { generatePlugin } from "./plugin_library.ts";

Deno.test("generatePlugin writes nothing until asked, and then merges with what is there by then", async () => {
  using here = new Sandbox({});
  const openapi = join(TESTDATA, "plugins/songs.yaml");
  const options = { openapi, output: here.path("app"), types: ["apiplugin"] } as const;
  const songs = await generatePlugin(options);
  const charts = await generatePlugin({ ...options, name: "Charts", include: ["/charts"] });
  assert.deepEqual([...songs.files.keys()], ["songmaker-openapi.yml", "songmaker-apiplugin.json"]);
  assert.deepEqual([songs.userFiles.size, songs.diagnostics, here.snapshot()], [4, [], {}]);

  await songs.write();
  await charts.write();
  const actions: { id: string }[] = here.json("app/declarativeAgent.json").actions;
  assert.deepEqual(actions.map(({ id }) => id), ["SongMaker", "Charts"]);
  assert.deepEqual(await songs.write({ check: true }), []);
});
