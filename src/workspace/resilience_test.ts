import assert from "node:assert/strict";
import { chmodSync, cpSync, mkdirSync, utimesSync } from "node:fs";
import process from "node:process";
import { LIBRARY, Sandbox } from "../testing/sandbox.ts";

Deno.test("runs at once take turns and lose no entry", async () => {
  using box = new Sandbox();
  const names = ["A", "B", "C", "D"];
  const runs = await Promise.all([...names, "A"].map((name) => box.run(`client add --cn ${name} -o gen/${name}`)));
  assert.deepEqual(runs.map(({ code }) => code).sort(), [0, 0, 0, 0, 1]);
  assert.deepEqual(Object.keys(box.json(".apigen/workspace.json").clients).sort(), names);
  await box.ok("client generate --check");
});

/** Kills a run once it has made some number of changes, which spreads the kills over its writing. */
async function killAfter(box: Sandbox, line: string, changes: number) {
  const watcher = Deno.watchFs(["gen", "gen/runtime", ".apigen", ".apigen/documents/Books"].map((p) => box.path(p)), {
    recursive: false,
  });
  const child = box.spawn(line);
  const ended = child.output().finally(() => watcher.close());
  let seen = 0;
  for await (const { kind } of watcher) {
    if (kind === "access" || ++seen !== changes) continue;
    try {
      child.kill("SIGKILL");
    } catch {
      // It was quicker.
    }
  }
  await ended;
}

Deno.test("after a kill at any moment every file is whole, and the next run mends the rest", async () => {
  const change = "client edit --cn Books -d new.json --import-extension .js -i /loans";
  using start = new Sandbox({
    "openapi.yaml": LIBRARY,
    "new.json": LIBRARY.replace("Library", "New"),
    "gen/mine.ts": "mine",
  });
  await start.ok("client add --cn Books -o gen");
  const copyOfStart = () => {
    const box = new Sandbox({});
    cpSync(start.root, box.root, { recursive: true });
    return box;
  };
  using goal = copyOfStart();
  await goal.ok(change);
  const [before, after] = [start.snapshot(), goal.snapshot()];

  const rounds = Number(process.env.APIGEN_KILLS ?? 6);
  for (let round = 0; round < rounds; round++) {
    using box = copyOfStart();
    await killAfter(box, change, 1 + (round * 23) % 130);
    for (const [path, content] of Object.entries(box.snapshot())) {
      if (path.includes(".apigen-run")) continue;
      if (/(\.apigen-files|sources)\.json$/.test(path)) JSON.parse(content);
      else assert.ok(content === before[path] || content === after[path], path);
    }
    // Either the command is repeated, or the entry is generated as workspace.json has it.
    const wasStored = box.read(".apigen/workspace.json") === after[".apigen/workspace.json"];
    const repeats = round % 2 === 0;
    await box.ok(repeats ? change : "client generate");
    assert.deepEqual(box.snapshot(), repeats || wasStored ? after : before);
  }
});

Deno.test("a dead run doesn't block one that may not ask about processes", async () => {
  using box = new Sandbox();
  mkdirSync(box.path(".apigen/.apigen-run/99999-x"), { recursive: true });
  const longAgo = new Date(Date.now() - 20_000);
  utimesSync(box.path(".apigen/.apigen-run/99999-x"), longAgo, longAgo);
  await box.ok("client add --cn Books", { permissions: ["--allow-read", "--allow-write", "--allow-env"] });
  assert.equal(box.has(".apigen/.apigen-run"), false);
});

Deno.test("an output that can't be written leaves no trace, not even a workspace", async () => {
  using box = new Sandbox({ "openapi.yaml": LIBRARY, taken: "a file", "gen/models": "a file" });
  await box.refuses("client add --cn Books -o taken/gen", /Cannot write "taken.gen": a file is where a folder/);
  await box.refuses("client add --cn Books -o gen", /gen.models" is a file/);
  const permissions = ["--allow-read", "--allow-env", `--allow-write=${box.path(".apigen")}`];
  await box.refuses("client add --cn Books -o other", /Cannot write "other"/, { permissions });
});

Deno.test({
  name: "a folder that turns out to be read-only undoes the files before it",
  // Permissions don't bind root, and Windows has none of this kind.
  ignore: Deno.uid() === 0 || Deno.build.os === "windows",
  async fn() {
    using box = new Sandbox();
    await box.ok("client add --cn Books -o gen");
    chmodSync(box.path("gen/runtime"), 0o555);
    try {
      await box.refuses("client edit --cn Books --import-extension .js", /permission denied/);
    } finally {
      chmodSync(box.path("gen/runtime"), 0o755);
    }
  },
});
