import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { unzipSync } from "fflate";
import { api, operation, readerOf, testPlugin } from "../../testing/plugins.ts";
import { zipApp } from "./zip.ts";

const card = { "x-ai-adaptive-card": { data_path: "$", file: "cards/a.json" } };
const { files } = await testPlugin(api({ paths: { "/a": { get: operation(card) } } }));

function zip(changes: Record<string, string>) {
  const codes: string[] = [];
  const read = readerOf(new Map([...files, ["cards/a.json", "{}"], ...Object.entries(changes)]));
  return { ...zipApp(read, ({ code }) => codes.push(code)), codes, read };
}

Deno.test("the zip holds the files that the manifest reaches, as they are, and no others", () => {
  const { bytes, read } = zip({ "notes.txt": "private" });
  const unzipped = unzipSync(bytes);
  assert.deepEqual(Object.keys(unzipped), [
    "cards/a.json",
    "color.png",
    "declarativeAgent.json",
    "manifest.json",
    "outline.png",
    "songs-apiplugin.json",
    "songs-openapi.yml",
  ]);
  for (const [path, content] of Object.entries(unzipped)) assert.equal(Buffer.compare(content, read(path)!), 0);
});

Deno.test("the zip holds nothing of the time at which it was made", () => {
  const bytes = Buffer.from(zip({}).bytes);
  const [noon, firstOfJanuary2000] = [12 << 11, (20 << 9) | (1 << 5) | 1];
  assert.deepEqual([bytes.readUInt16LE(10), bytes.readUInt16LE(12)], [noon, firstOfJanuary2000]);
  assert.deepEqual(Buffer.from(zip({}).bytes), bytes);
});

Deno.test("references are relative to the file that holds them, and may form a cycle", () => {
  const { paths, codes } = zip({
    "manifest.json": `\ufeff{ // mine
      "localizationInfo": { "additionalLanguages": [{ "file": "fr.json" }] },
      "copilotAgents": { "declarativeAgents": [{ "file": "ai/a.json" }] } }`,
    "fr.json": "{}",
    "ai/a.json": '{ "actions": [{ "file": "../p.json" }], "worker_agents": [{ "file": "a.json" }] }',
    "p.json": JSON.stringify({
      runtimes: [{ spec: { url: "https://songs.test/a.yml" }, auth: { reference_id: "{a_REGISTRATION_ID}" } }],
    }),
  });
  assert.deepEqual([paths, codes], [["ai/a.json", "fr.json", "manifest.json", "p.json"], ["plugin-placeholder"]]);
});

Deno.test("a contact email that is still the placeholder is warned of", () => {
  const count = (contact_email: string) =>
    zip({ "songs-apiplugin.json": JSON.stringify({ contact_email }) }).codes.length;
  assert.equal(count("publisher-email@example.com"), count("team@songs.test") + 1);
});

Deno.test("a file that is missing or outside the package stops the zip", () => {
  const withIcon = (color: string) => () => zip({ "manifest.json": JSON.stringify({ icons: { color } }) });
  assert.throws(withIcon("gone.png"), /manifest\.json names "gone\.png", but there is no such file/);
  for (const path of ["../a.png", "/a.png", "..\\a.png", "file:///a.png"]) {
    assert.throws(withIcon(path), /not a file inside/);
  }
});
