import assert from "node:assert/strict";
import { utimesSync } from "node:fs";
import process from "node:process";
import { fileSystem } from "../system/files.ts";
import { nodeFiles } from "../system/node_files.ts";
import { Sandbox } from "../testing/sandbox.ts";
import { transact } from "./transaction.ts";
import { RUN_FOLDER, takeTurn } from "./turn.ts";

Deno.test("runs in one process take turns and lose no update", async () => {
  using box = new Sandbox({ "out/count": "0" });
  await Promise.all(Array.from({ length: 8 }, () =>
    transact({}, async (transaction) => {
      const folder = await transaction.open(box.path("out"));
      const count = Number(new TextDecoder().decode(folder.read("count")));
      await new Promise((resolve) => setTimeout(resolve, 2));
      folder.write("count", `${count + 1}`);
    })));
  assert.deepEqual(box.snapshot("out"), { "out/count": "8" });
});

Deno.test("the ticket of a dead run is cleared without waiting", async () => {
  using box = new Sandbox({});
  const child = new Deno.Command(Deno.execPath(), { args: ["--version"], stdout: "null" }).spawn();
  await child.status;
  // An ended process, an earlier process with this one's id, and a live process that has long been silent.
  for (const [pid, isOld] of [[child.pid, false], [process.pid, true], [process.ppid, true]]) {
    box.write(`out/${RUN_FOLDER}/${pid}-x/0.new`, "half");
    if (isOld) utimesSync(box.path(`out/${RUN_FOLDER}/${pid}-x`), 1000, 1000);
    (await takeTurn(box.path("out"), () => assert.fail("It waited"))).end();
    assert.deepEqual(box.snapshot("out"), {});
  }
});

Deno.test("a held file tells a busy run from a dead one, whatever its process id and its age", async () => {
  using box = new Sandbox({ [`out/${RUN_FOLDER}/${process.ppid}-x/held`]: "" });
  const busy = await takeTurn(box.path("out"), () => assert.fail("It waited"));
  utimesSync(busy.scratch, 1000, 1000);
  await assert.rejects(takeTurn(box.path("out"), () => assert.fail("It waited")), /It waited/);
  busy.end();
  assert.deepEqual(box.snapshot("out"), {});
});

Deno.test("a run whose turn was taken away writes nothing", async () => {
  using box = new Sandbox({ "out/a": "1" });
  const robbed = transact({}, async (transaction) => {
    const folder = await transaction.open(box.path("out"));
    box.remove(`out/${RUN_FOLDER}`);
    folder.write("a", "2");
  });
  await assert.rejects(robbed, /taken over/);
  assert.equal(box.read("out/a"), "1");
});

Deno.test("a link in place of the tickets' folder, or a link to nothing, is refused", async () => {
  using box = new Sandbox({ "outside/1-x/file": "safe" });
  box.link(`out/${RUN_FOLDER}`, "outside");
  await assert.rejects(takeTurn(box.path("out"), () => {}), /symbolic link/);
  assert.equal(box.read("outside/1-x/file"), "safe");
  box.link("dangling", "nowhere");
  await assert.rejects(takeTurn(box.path("dangling/out"), () => {}), /symbolic link to nothing/);
});

Deno.test("a run without file locks waits for a live holder of one, which doesn't touch its ticket", async () => {
  const ticket = `out/${RUN_FOLDER}/${process.ppid}-x`;
  using box = new Sandbox({ [`${ticket}/held`]: "" });
  const { open } = fileSystem;
  fileSystem.open = nodeFiles.open;
  try {
    const tenMinutesAgo = new Date(Date.now() - 600_000);
    utimesSync(box.path(ticket), tenMinutesAgo, tenMinutesAgo);
    await assert.rejects(takeTurn(box.path("out"), () => assert.fail("It waited")), /It waited/);
    utimesSync(box.path(ticket), 1000, 1000);
    (await takeTurn(box.path("out"), () => assert.fail("It waited"))).end();
  } finally {
    fileSystem.open = open;
  }
});

Deno.test("a folder that can never be made is an error, not a wait", async () => {
  using box = new Sandbox({});
  const { makeFolder } = fileSystem;
  fileSystem.makeFolder = () => Deno.mkdirSync(box.path("missing/below"));
  try {
    await assert.rejects(takeTurn(box.path("out"), () => {}), /Cannot write .*out": it does not exist/);
  } finally {
    fileSystem.makeFolder = makeFolder;
  }
});
