import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { crc32, inflateSync } from "node:zlib";
import { textIn } from "../../testing/plugin_validation.ts";
import { api, INFO, readerOf, testPlugin } from "../../testing/plugins.ts";
import { isListed, listPlugin, unlistPlugin } from "./app_package.ts";
import { iconBytes } from "./icons.ts";

const ACTION = { id: "Songs", file: "songs-apiplugin.json" };
const withAgent = (file: string) => JSON.stringify({ copilotAgents: { declarativeAgents: [{ id: "a", file }] } });

async function list(existing: Record<string, string>) {
  const { userFiles, notes } = await listPlugin("Songs", INFO, readerOf(existing), () => {});
  return { paths: [...userFiles.keys()].sort(), notes, json: (path: string) => JSON.parse(textIn(userFiles, path)) };
}

Deno.test("a new app manifest has the required fields, and the same id every time", async () => {
  const { json } = await testPlugin(api());
  const { $schema: _schema, id, ...manifest } = json("manifest.json");
  assert.deepEqual(manifest, {
    manifestVersion: "1.30",
    version: "1.0.0",
    developer: {
      name: "Songs Ltd",
      websiteUrl: "https://songs.test/",
      privacyUrl: "https://songs.test/privacy",
      termsOfUseUrl: "https://songs.test/terms",
    },
    name: { short: "Songs", full: "API Plugin Songs for Song Maker" },
    description: { short: "API Plugin for Makes songs", full: "API Plugin for Makes songs" },
    icons: { color: "color.png", outline: "outline.png" },
    accentColor: "#FFFFFF",
    copilotAgents: { declarativeAgents: [{ id: "declarativeAgent", file: "declarativeAgent.json" }] },
  });
  assert.deepEqual(json("declarativeAgent.json").actions, [ACTION]);
  assert.equal((await testPlugin(api())).json("manifest.json").id, id);
  assert.notEqual((await testPlugin(api(), { name: "Other" })).json("manifest.json").id, id);
});

Deno.test("awkward text still gives a valid package, cut between characters", async () => {
  const info = {
    title: "t".repeat(200),
    version: "1",
    description: `[[key]]]\r\n\u2028${"🎵".repeat(3000)}`,
    termsOfService: "Be nice",
    contact: { name: "n".repeat(99), url: "ftp://songs.test" },
  };
  for (const description of [info.description, `a${info.description}`]) {
    const { json, warnings } = await testPlugin(api({ info: { ...info, description } }), { name: "N".repeat(100) });
    const manifest = json("manifest.json");
    assert.ok(manifest.description.short.isWellFormed() && manifest.description.full.isWellFormed());
    assert.equal(manifest.developer.termsOfUseUrl, "https://example.com/terms");
    assert.ok(warnings.some(({ message }) => message.includes("developer.websiteUrl")));
  }
});

Deno.test("the icons are sound PNGs: 192 px in colour, and 32 px in white on nothing", () => {
  for (const [kind, size] of [["color", 192], ["outline", 32]] as const) {
    const png = Buffer.from(iconBytes(kind));
    const chunks = new Map<string, Buffer>();
    for (let at = 8; at < png.length; at += png.readUInt32BE(at) + 12) {
      const chunk = png.subarray(at + 4, at + 8 + png.readUInt32BE(at));
      assert.equal(crc32(chunk), png.readUInt32BE(at + 4 + chunk.length));
      chunks.set(chunk.toString("latin1", 0, 4), chunk.subarray(4));
    }
    assert.deepEqual([png.toString("hex", 0, 8), ...chunks.keys()], ["89504e470d0a1a0a", "IHDR", "IDAT", "IEND"]);
    assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(20)], [size, size]);
    const rows = inflateSync(chunks.get("IDAT")!);
    assert.equal(rows.length, size * (size * 4 + 1));
    assert.equal(rows.toString("hex", 1, 5), kind === "color" ? "2457c5ff" : "ffffff00");
  }
});

Deno.test("a complete package is left alone, and one that lacks anything is not", async () => {
  const { files } = await testPlugin(api());
  assert.ok(await isListed("Songs", readerOf(files)));
  assert.ok(!await isListed("Other", readerOf(files)));
  for (const path of ["manifest.json", "declarativeAgent.json", "color.png", "outline.png"]) {
    assert.ok(!await isListed("Songs", readerOf(new Map([...files].filter(([one]) => one !== path)))), path);
  }
});

Deno.test("an action is replaced by its id, and keeps its other keys", async () => {
  const actions = [{ id: "Songs", file: "old.json", mine: 1 }, { id: "Other", file: "other.json" }];
  const { json } = await list({ "declarativeAgent.json": JSON.stringify({ actions, nonsense: true }) });
  assert.deepEqual(json("declarativeAgent.json"), { actions: [{ ...ACTION, mine: 1 }, actions[1]], nonsense: true });
});

Deno.test("a manifest that lists no agent gains one, and keeps its own icons", async () => {
  const manifest = { manifestVersion: "1.16", icons: { color: "mine.png", outline: "./outline.png" } };
  const { json, paths, notes } = await list({ "manifest.json": JSON.stringify(manifest) });
  const declarativeAgents = [{ id: "declarativeAgent", file: "declarativeAgent.json" }];
  assert.deepEqual(json("manifest.json"), { ...manifest, copilotAgents: { declarativeAgents } });
  assert.deepEqual(paths, ["declarativeAgent.json", "manifest.json", "outline.png"]);
  assert.match(notes.join(), /1\.19/);
});

Deno.test("the agent file that a manifest names is the one that is merged", async () => {
  const { json, paths } = await list({ "manifest.json": withAgent("./ai/mine.json"), "ai/mine.json": "{}" });
  assert.deepEqual(paths, ["ai/mine.json", "color.png", "outline.png"]);
  assert.deepEqual(json("ai/mine.json"), { actions: [{ id: "Songs", file: "../songs-apiplugin.json" }] });
});

Deno.test("a manifest can't lead a merge out of the package, or onto another file", async () => {
  for (const file of ["../a.json", "/a.json", "a/../../a.json", "..\\a.json", "C:a.json", "."]) {
    await assert.rejects(list({ "manifest.json": withAgent(file) }), /not a file inside the app package/);
    assert.equal((await unlistPlugin("Songs", readerOf({ "manifest.json": withAgent(file) }))).size, 0);
  }
  for (const file of ["Manifest.json", "songs-apiplugin.json", "color.png"]) {
    await assert.rejects(list({ "manifest.json": withAgent(file) }), /another use/);
  }
});

Deno.test("the older form is merged with a note, and gets no agent", async () => {
  const { json, paths, notes } = await list({ "manifest.json": '{ "copilotExtensions": {} }' });
  assert.deepEqual(json("manifest.json"), { copilotExtensions: { plugins: [ACTION] } });
  assert.deepEqual(paths, ["color.png", "manifest.json", "outline.png"]);
  assert.match(notes.join(), /retired/);
  const removed = await unlistPlugin("Songs", readerOf({ "manifest.json": JSON.stringify(json("manifest.json")) }));
  assert.equal(textIn(removed, "manifest.json"), '{"copilotExtensions":{}}');
});

Deno.test("an eleventh plugin is refused, but one of the ten can be regenerated", async () => {
  const actions = Array.from({ length: 10 }, (_, n) => ({ id: `P${n}`, file: "p.json" }));
  await assert.rejects(list({ "declarativeAgent.json": JSON.stringify({ actions }) }), /at most 10/);
  const { json } = await list({
    "declarativeAgent.json": JSON.stringify({ actions: actions.with(9, { id: "Songs", file: "" }) }),
  });
  assert.deepEqual(json("declarativeAgent.json").actions.at(-1), ACTION);
});

Deno.test("removing the last action removes the list", async () => {
  const agent = `{\n  "name": "Mine",\n  "actions": [${JSON.stringify(ACTION)}]\n}\n`;
  const files = await unlistPlugin("Songs", readerOf({ "declarativeAgent.json": agent }));
  assert.equal(textIn(files, "declarativeAgent.json"), '{\n  "name": "Mine"\n}\n');
});

Deno.test("a file that can't be merged is refused with its place", async () => {
  for (const [text, line] of [['{\n"a": }', 2], ["[]", 1], ["", 1], ['{\n\n"actions": 1 }', 3]] as const) {
    await assert.rejects(list({ "declarativeAgent.json": text }), ({ diagnostics: [problem] }) => {
      assert.deepEqual([problem.code, problem.line], ["invalid-app-file", line]);
      return true;
    });
  }
});
