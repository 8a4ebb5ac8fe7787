import assert from "node:assert/strict";
import { LIBRARY, Sandbox } from "../testing/sandbox.ts";

Deno.test("generate records its settings in a lock, from which update gives the same client", async () => {
  using box = new Sandbox({ "openapi.yaml": LIBRARY, "tsconfig.json": "{}", "lib/xml.ts": "" });
  const flags =
    "-c Shelf -i /books -s lib/xml.ts --ds none --runtime ./lib/runtime.ts -n Ns --tam INTERNAL --ebc --ad false";
  assert.match((await box.ok(`generate -l TYPESCRIPT -o src/gen ${flags}`)).out, /from "\.\/src\/gen\/index\.js"/);
  const lock = box.json("src/gen/apigen-lock.json");
  assert.deepEqual(
    [lock.descriptionLocation, lock.importExtension, lock.serializers, lock.deserializers, lock.typeAccessModifier],
    ["../../openapi.yaml", ".js", ["../../lib/xml.ts"], ["none"], "Internal"],
  );
  const code = Object.entries(box.snapshot("src")).filter(([path]) => path.endsWith(".ts")).join();
  assert.ok(code.includes(`"../../lib/xml.js"`) && code.includes(`"../../lib/runtime.js"`) && !code.includes(`"none"`));

  box.remove("tsconfig.json");
  const before = box.snapshot();
  box.remove("src/gen/index.ts");
  await box.refuses("update --check", /index\.ts \(missing\)/);
  await box.ok("update", { cwd: "src" });
  assert.deepEqual(box.snapshot(), before);
  await box.ok("update --check");
});

Deno.test("a new command line replaces a lock's settings and keeps its unknown keys", async () => {
  using box = new Sandbox();
  await box.ok("generate -i /books --int64 bigint");
  box.write("output/apigen-lock.json", { ...box.json("output/apigen-lock.json"), team: "a" });
  box.write("output/mine.ts", "mine");
  const { err } = await box.ok("generate --clean-output");
  assert.match(err, /leaves out \{"includePatterns":\["\/books"\],"int64":"bigint"\}.*apigen update/);
  assert.doesNotMatch((await box.ok("generate -c Other")).err, /leaves out/);
  const { includePatterns, int64, team } = box.json("output/apigen-lock.json");
  assert.deepEqual([includePatterns, int64, team, box.read("output/mine.ts")], [[], undefined, "a", "mine"]);
  await box.refuses("client add --cn Books", /belongs to the client in apigen-lock\.json[^]*workspace migrate/);
});

Deno.test("a lock can't point the output elsewhere", async () => {
  using box = new Sandbox();
  box.write("gen/apigen-lock.json", {
    descriptionLocation: "../openapi.yaml",
    outputPath: "../other",
    clientClassName: "../x",
  });
  await box.ok("update");
  assert.deepEqual(Object.keys(box.snapshot()).filter((path) => !path.startsWith("gen")), ["openapi.yaml"]);
});

Deno.test("the description's x-ms-kiota-info gives defaults, and flags win", async () => {
  const info =
    `x-ms-kiota-info: { languagesInformation: { TypeScript: { clientClassName: Lib, clientNamespaceName: a } } }`;
  using box = new Sandbox({ "openapi.yml": `${LIBRARY}${info}\n` });
  await box.ok("generate -n b");
  const { clientClassName, clientNamespaceName } = box.json("output/apigen-lock.json");
  assert.deepEqual([clientClassName, clientNamespaceName], ["Lib", "b"]);
});

Deno.test("a job that can't be done says why and writes nothing", async () => {
  using box = new Sandbox({ "openapi.yaml": LIBRARY, "openapi.json": "{}" });
  await box.refuses("generate", /several descriptions[^]*--openapi/);
  await box.refuses("generate -d missing.yaml", /missing\.yaml/);
  await box.refuses("generate -d openapi.yaml -l csharp", /"csharp"[^]*typescript/);
  await box.refuses("generate -d openapi.yaml -i /boks", /\/books/);
  await box.refuses("generate -d openapi.yaml -i /books -i /boks --strict", /strict/);
  await box.refuses("update", /no apigen-lock\.json/);
  await box.refuses("client generate", /no workspace/);
});
