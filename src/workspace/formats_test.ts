/** testdata/formats/ holds what each version of the stored formats looks like. Its files are never regenerated. */
import assert from "node:assert/strict";
import { Ajv } from "ajv";
import schema from "../../docs/workspace.schema.json" with { type: "json" };
import { Sandbox } from "../testing/sandbox.ts";
import { SETTING_KEYS } from "./entry.ts";

function withVersion1() {
  const box = new Sandbox();
  box.copyFixture("formats/1.0.0");
  return box;
}

Deno.test("files in format 1.0.0 are understood", async () => {
  using box = withVersion1();
  box.write("client/retired.ts", "listed in the record");
  const settings = box.read(".apigen/workspace.json");
  await box.ok("update");
  assert.match(box.read("locked/index.ts"), /createShelf/);
  box.remove("openapi.yaml");
  await box.ok("client generate");
  assert.match(box.read("client/models/index.ts"), /pages\?: bigint/);
  assert.deepEqual([box.has("client/retired.ts"), box.read(".apigen/workspace.json")], [false, settings]);
});

Deno.test("a file in a newer format is refused", async () => {
  const commands = {
    ".apigen/workspace.json": "client generate",
    ".apigen/documents/Books/sources.json": "client generate",
    "client/.apigen-files.json": "client generate",
    "locked/apigen-lock.json": "update",
  };
  for (const [file, command] of Object.entries(commands)) {
    using box = withVersion1();
    box.write(file, box.read(file).replace("1.0.0", "2.0.0"));
    await box.refuses(command, /format version 2\.0\.0[^]*Upgrade apigen/);
  }
});

Deno.test("the JSON Schema knows every key that apigen or Kiota writes", async () => {
  using box = new Sandbox();
  box.copyFixture("kiota/workspace");
  box.write("none.json", {
    overlay: "1.0.0",
    info: { title: "", version: "1" },
    actions: [{ target: "$.info", update: {} }],
  });
  const shared = "--sg --overlay none.json --allowed-external-origins lib/* --dvr All --dsv --strict false";
  await box.ok(
    `client add --cn All ${shared} -c A --runtime r --int64 number --date-time date --client-header h -s a --ds b`,
  );
  await box.ok(`plugin add --pn Plug ${shared} -t openai --at apikey --refid r --schema-version v2.2`);

  const workspace = box.json(".kiota/workspace.json");
  const validate = new Ajv().compile(schema);
  assert.ok(validate(workspace) as boolean, JSON.stringify(validate.errors));
  const { entry, client, plugin } = schema.definitions;
  assert.deepEqual(
    SETTING_KEYS,
    Object.keys({ ...entry.properties, ...client.properties, ...plugin.properties }).sort(),
  );
  for (const [stored, kind] of [[workspace.clients.All, client], [workspace.plugins.Plug, plugin]]) {
    assert.deepEqual(Object.keys(stored).sort(), Object.keys({ ...entry.properties, ...kind.properties }).sort());
  }
  assert.equal(validate({ clients: { A: { descriptionLocation: "a", int64: "huge" } } }), false);
  assert.equal(validate({ clients: { "../a": { descriptionLocation: "a" } } }), false);
});
