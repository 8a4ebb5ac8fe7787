import assert from "node:assert/strict";
import { chmodSync, mkdirSync, statSync, utimesSync } from "node:fs";
import { Sandbox } from "../testing/sandbox.ts";
import { areOwnedFilesIntact, replaceOwnedFiles } from "./owned_files.ts";
import { RECORD_FILE } from "./record.ts";
import { transact } from "./transaction.ts";

function write(box: Sandbox, files: Record<string, string>, { id = "a", dryRun = false, othersLive = true } = {}) {
  const rival = (other: string) => Promise.resolve(othersLive ? { name: other, hint: "" } : undefined);
  return transact({ dryRun }, async (transaction) => {
    await replaceOwnedFiles(await transaction.open(box.path("out")), { id, rival }, new Map(Object.entries(files)));
  });
}

async function refuses(box: Sandbox, files: Record<string, string>, error: RegExp, id = "a") {
  const before = box.snapshot();
  await assert.rejects(write(box, files, { id }), error);
  await assert.rejects(write(box, files, { id, dryRun: true }), error);
  assert.deepEqual(box.snapshot(), before);
}

Deno.test("only the owner's files are replaced or deleted, and emptied folders go", async () => {
  using box = new Sandbox({ "out/kept/mine.ts": "mine" });
  await write(box, { "a.ts": "1", "kept/b.ts": "1", "gone/deep/c.ts": "1" });
  await write(box, { "a.ts": "2" });
  const { [`out/${RECORD_FILE}`]: _, ...files } = box.snapshot("out");
  assert.deepEqual(files, { "out/a.ts": "2", "out/kept": "/", "out/kept/mine.ts": "mine" });
  await write(box, {});
  assert.deepEqual(Object.keys(box.snapshot("out")), ["out/kept", "out/kept/mine.ts"]);
});

Deno.test("an unchanged file keeps its time, even with CRLF line ends, and a changed one its mode", async () => {
  using box = new Sandbox({});
  await write(box, { "same.ts": "1\n", "other.ts": "1" });
  box.write("out/same.ts", "1\r\n");
  utimesSync(box.path("out/same.ts"), 1000, 1000);
  chmodSync(box.path("out/other.ts"), 0o600);
  await write(box, { "same.ts": "1\n", "other.ts": "2" });
  assert.equal(statSync(box.path("out/same.ts")).mtimeMs, 1_000_000);
  assert.equal(statSync(box.path("out/other.ts")).mode! & 0o777, 0o600);
  assert.deepEqual((await write(box, { "same.ts": "1\n", "other.ts": "2" })).changes, []);
});

Deno.test("a dry run reports the changes and makes none", async () => {
  using box = new Sandbox({});
  await write(box, { "a.ts": "1", "b.ts": "1" });
  const before = box.snapshot();
  const { changes } = await write(box, { "a.ts": "2", "c.ts": "1" }, { dryRun: true });
  assert.deepEqual(changes.map(({ action, path }) => `${action} ${path.slice(box.root.length)}`).sort(), [
    "create /out/c.ts",
    "delete /out/b.ts",
    `update /out/${RECORD_FILE}`,
    "update /out/a.ts",
  ]);
  assert.deepEqual(box.snapshot(), before);
});

Deno.test("a file of the user's, or of another owner, is never overwritten", async () => {
  using box = new Sandbox({ "out/mine.ts": "mine" });
  await refuses(box, { "a.ts": "1", "mine.ts": "1" }, /mine\.ts": apigen did not write it/);
  await write(box, { "a.ts": "1" });
  await refuses(box, { "A.ts": "1" }, /belongs to a/, "b");
  await refuses(box, { [RECORD_FILE]: "{}" }, /Refusing to overwrite/);
});

Deno.test("the files of an owner that is gone pass to the next one that overlaps them", async () => {
  using box = new Sandbox({});
  await write(box, { "index.ts": "1", "old.ts": "1" });
  await write(box, { "index.ts": "2" }, { id: "b", othersLive: false });
  assert.deepEqual([box.read("out/index.ts"), box.has("out/old.ts")], ["2", false]);
  assert.deepEqual(Object.keys(box.json(`out/${RECORD_FILE}`).owners), ["b"]);
});

Deno.test("no path leads out of the folder, neither a file's nor one in the record", async () => {
  using box = new Sandbox({ "victim.ts": "safe" });
  const paths = ["../victim.ts", "a/../../victim.ts", box.path("victim.ts"), "..\\victim.ts", "C:x", "", "a//b", "a\0"];
  for (const path of [...paths, ".apigen-run/1-a/x"]) await refuses(box, { [path]: "hit" }, /no plain path/);
  for (const path of paths) {
    box.write(`out/${RECORD_FILE}`, { owners: { a: { files: [path] } } });
    await refuses(box, { "a.ts": "1" }, /is not inside this folder/);
  }
});

Deno.test("nothing is written or deleted through a symbolic link", async () => {
  using box = new Sandbox({ "outside/a.ts": "safe" });
  await write(box, { "models/a.ts": "1", "index.ts": "1" });
  box.remove("out/models");
  box.link("out/models", "outside");
  await refuses(box, { "models/a.ts": "2" }, /models" is a symbolic link/);
  box.remove("out/index.ts");
  box.link("out/index.ts", "outside/a.ts");
  await refuses(box, { "index.ts": "2" }, /it is a symbolic link/);
  await write(box, {});
  assert.deepEqual(box.snapshot("outside"), { "outside/a.ts": "safe" });
});

Deno.test("a file can give way to a folder only if it is the owner's", async () => {
  using box = new Sandbox({ "out/mine": "a file" });
  await refuses(box, { "mine/a.ts": "1" }, /mine" is a file/);
  await write(box, { models: "1" });
  await write(box, { "models/a.ts": "2" });
  assert.equal(box.read("out/models/a.ts"), "2");
});

Deno.test("a commit that fails half way puts everything back", async () => {
  using box = new Sandbox({});
  await write(box, { "a.ts": "1", "old/b.ts": "1" });
  mkdirSync(box.path("other"));
  const before = box.snapshot();
  const failing = transact({}, async (transaction) => {
    const files = new Map([["a.ts", "2"], ["new/c.ts", "2"]]);
    await replaceOwnedFiles(await transaction.open(box.path("out")), { id: "a", rival: assert.fail }, files);
    (await transaction.open(box.path("other"))).write("late/d.ts", "2");
    box.write("other/late", "appears after the plan was made");
  });
  await assert.rejects(failing, /Cannot write .*d\.ts": a file is where a folder has to be/);
  box.remove("other/late");
  assert.deepEqual(box.snapshot(), before);
});

Deno.test("a missing or edited file is noticed", async () => {
  using box = new Sandbox({});
  const isIntact = async () =>
    (await transact({ dryRun: true }, async (t) => areOwnedFilesIntact(await t.open(box.path("out")), "a"))).result;
  await write(box, { "a.ts": "1", "b.ts": "1" });
  assert.equal(await isIntact(), true);
  box.write("out/a.ts", "2");
  assert.equal(await isIntact(), false);
  await write(box, { "a.ts": "1", "b.ts": "1" });
  box.remove("out/b.ts");
  assert.equal(await isIntact(), false);
});
