import assert from "node:assert/strict";
import { cpSync, writeFileSync } from "node:fs";
import { LIBRARY, Sandbox, serveFiles } from "../testing/sandbox.ts";

const ADD = "client add --cn Books -o gen";
const entryOf = (box: Sandbox, name = "Books") => box.json(".apigen/workspace.json").clients[name];
const operationsOf = (box: Sandbox, name = "Books") =>
  box.json(".apigen/apimanifest.json").apiDependencies[name].requests
    .map(({ method, uriTemplate }: Record<string, string>) => `${method} ${uriTemplate}`);

/** A description in three files, one of them outside its folder and one named like the user's overlay. */
const SPLIT = {
  "api/openapi.yaml": LIBRARY.replace(/Book: .*/, `Book: { $ref: "./overlay.yaml" }`),
  "api/overlay.yaml": `{ type: object, properties: { shelf: { $ref: "../common/shelf.yaml" } } }`,
  "common/shelf.yaml": "{ type: object, properties: { aisle: { type: string } } }",
};

const overlay = (path: string) => ({
  overlay: "1.0.0",
  info: { title: "Less", version: "1" },
  actions: [{ target: `$.paths['${path}']`, remove: true }],
});

Deno.test("edit changes only the flags given, and an empty value clears a list", async () => {
  using box = new Sandbox();
  assert.match((await box.ok(`${ADD} -i /books -e /books#POST --int64 bigint -b`)).out, /import .*createBooks/);
  const before = entryOf(box);
  const { out } = await box.ok(["client", "edit", "--cn", "books", "-e", "", "-b", "false"]);
  assert.match(out, /^Generated Books in gen: 2 operations, 1 model, \d+ files \(.+\)\n$/);
  assert.deepEqual(entryOf(box), { ...before, excludePatterns: [], usesBackingStore: false });
  assert.deepEqual(operationsOf(box), ["GET books", "POST books"]);
});

Deno.test("a name or an output folder that is taken is refused, and says what to do", async () => {
  using box = new Sandbox();
  await box.ok("plugin add --pn Shelf -t openai -o plugin --sg");
  await box.ok(`${ADD} --sg`);
  assert.equal(box.has("gen"), false);
  await box.refuses("client add --cn shelf", /apigen plugin edit --plugin-name Shelf/);
  await box.refuses("client add --cn Other -o gen", /belongs to the client "Books"[^]*--output/);
  await box.refuses("client remove --cn Boks", /no client "Boks"[^]*Books/);
  await box.ok("client generate");
  await box.refuses("generate -o gen", /belongs to the client "Books"/);
});

Deno.test("generate skips what is current, and notices changed settings, overlays and output", async () => {
  using box = new Sandbox();
  box.write("less.json", overlay("/loans"));
  await box.ok(`${ADD} --overlay less.json`);
  assert.match((await box.ok("client generate")).out, /^Books is up to date/);

  box.write("less.json", overlay("/books"));
  box.write(".apigen/documents/Books/overlay.json", overlay("/"));
  await box.refuses("client generate --check", /stale/);
  await box.ok("client generate");
  assert.deepEqual(operationsOf(box).filter((one: string) => !one.includes("books/")), ["GET loans"]);

  const good = box.snapshot();
  box.write("gen/index.ts", "// edited");
  await box.refuses("client generate --check", /gen.index\.ts \(differs\)/);
  await box.ok("client generate");
  assert.deepEqual(box.snapshot(), good);

  assert.match((await box.ok("client remove --cn Books --co")).err, /Kept your overlay/);
  assert.deepEqual(Object.keys(box.snapshot(".apigen/documents/Books")), [".apigen/documents/Books/overlay.json"]);
  assert.equal(box.has("gen"), false);
});

Deno.test("a clone generates the same files from its stored copies, from any folder", async () => {
  using box = new Sandbox(SPLIT);
  await box.ok("workspace init");
  await box.ok("client add --cn Books -d openapi.yaml -o ../src/gen", { cwd: "api" });
  assert.deepEqual([entryOf(box).descriptionLocation, entryOf(box).outputPath], ["./api/openapi.yaml", "./src/gen"]);
  assert.match(box.read("src/gen/models/index.ts"), /aisle/);

  using clone = new Sandbox({ "deep/down/file": "" });
  cpSync(box.path(".apigen"), clone.path(".apigen"), { recursive: true });
  assert.equal((await clone.ok("client generate", { cwd: "deep/down" })).err, "");
  assert.deepEqual([clone.snapshot("src"), clone.snapshot(".apigen")], [box.snapshot("src"), box.snapshot(".apigen")]);
  await box.ok(`client generate --check --cl ${clone.root}`);

  box.write("common/shelf.yaml", "type: string");
  assert.match((await box.ok("client generate")).err, /shelf\.yaml" differs from the stored copy[^]*--refresh/);
  await box.ok("client remove --cn Books");
  assert.deepEqual(Object.keys(box.snapshot(".apigen")).sort(), [".apigen/apimanifest.json", ".apigen/workspace.json"]);
  // Files that were left behind are still apigen's to replace.
  await box.ok("client add --cn Other -d api/openapi.yaml -o src/gen");
});

Deno.test("refresh reports the operations added and removed, and no credential is stored", async () => {
  using box = new Sandbox({});
  await using server = serveFiles({ "/api": LIBRARY });
  await box.ok(`${ADD} -d ${server.url.replace("//", "//me:hunter2@")}/api`);
  server.files["/api"] = LIBRARY.replace(
    "/loans:\n    get: { operationId: listL",
    "/fines:\n    get: { operationId: listL",
  );
  await box.ok("client generate");
  await box.refuses("client generate --refresh --check", /stale/);
  const { out } = await box.ok(["client", "generate", "-r", "--header", "Authorization: Bearer hunter2"]);
  assert.match(out, /^Books: 1 operation added, 1 removed\n {2}\+ GET \/fines\n {2}- GET \/loans\nGenerated/);
  assert.deepEqual(server.requests.map((one) => one.authorization), [
    `Basic ${btoa("me:hunter2")}`,
    null,
    "Bearer hunter2",
  ]);
  assert.doesNotMatch(JSON.stringify(box.snapshot()), /hunter2/);

  await using other = serveFiles({ "/api": LIBRARY });
  await box.ok(`client add --cn Other -o other --sg -d ${other.url}/api`);
  await box.refuses("client generate -r --header Authorization:secret", /several servers/);
  assert.equal(other.requests.length, 1);
});

Deno.test("a description from standard input is stored, and can't be refreshed", async () => {
  using box = new Sandbox({});
  await box.ok(`${ADD} -d - --sg`, { stdin: LIBRARY });
  await box.ok("client generate");
  await box.refuses("client generate --refresh", /standard input/);
});

Deno.test("hand-written entries work, in older spellings too, and unknown keys survive", async () => {
  using box = new Sandbox();
  const features = { includeAdditionalData: false, authentication: {} };
  const entry = {
    descriptionLocation: "openapi.yaml",
    outputDirectory: "old",
    clientClassName: "Shelf",
    features,
    team: "a",
  };
  box.write(".apigen/workspace.json", {
    note: "ours",
    clients: { Books: { ...entry, overlayDirectory: "less.json" } },
  });
  box.write("less.json", overlay("/loans"));
  const written = box.read(".apigen/workspace.json");
  await box.ok("client generate");
  assert.match(box.read("old/index.ts"), /createShelf/);
  assert.equal(operationsOf(box).includes("GET loans"), false);
  assert.equal(box.read(".apigen/workspace.json"), written);

  box.write("old/mine.ts", "mine");
  await box.ok("client edit --cn Books -o new");
  assert.deepEqual(box.snapshot("old"), { "old/mine.ts": "mine" });
  assert.equal(box.json(".apigen/workspace.json").note, "ours");
  const { team, outputPath, includeAdditionalData, features: rest } = entryOf(box);
  assert.deepEqual([team, outputPath, includeAdditionalData, rest], ["a", "./new", false, { authentication: {} }]);
});

Deno.test("a fault in workspace.json is named with its place, and one bad entry stops all", async () => {
  using box = new Sandbox();
  const good = { descriptionLocation: "openapi.yaml", outputPath: "good" };
  box.write(".apigen/workspace.json", { clients: { Good: good, Bad: { ...good, outputPath: "bad", int64: "huge" } } });
  await box.refuses("client generate", /"int64" must be one of[^]*workspace\.json:10:16 #\/clients\/Bad\/int64/);
  box.write(".apigen/workspace.json", `{\n  "clients": {\n<<<<<<< HEAD\n`);
  await box.refuses(ADD, /not valid JSON[^]*workspace\.json:3:1[^]*merge conflict/);
});

Deno.test("no name or entry leads out of the workspace", async () => {
  using box = new Sandbox({ "root/openapi.yaml": LIBRARY, "outside/openapi.yaml": "safe" });
  const inRoot = { cwd: "root" };
  box.link("root/link", "outside");
  await box.refuses("client add --cn ../../../outside", /cannot be a name/, inRoot);
  await box.refuses("client add --cn Books -o ../outside", /outside the workspace/, inRoot);

  const entry = { descriptionLocation: "openapi.yaml" };
  const clients = {
    "../../../outside": entry,
    Absolute: { ...entry, outputPath: box.path("outside") },
    Linked: { ...entry, outputPath: "link/gen" },
    Inner: { ...entry, outputPath: ".apigen/documents" },
  };
  box.write("root/.apigen/workspace.json", { clients });
  for (const name of Object.keys(clients)) {
    await box.refuses(`client generate --cn ${name}`, /cannot be a name|outside the workspace/, inRoot);
  }
  box.write("outside/.apigen-files.json", { owners: { "client:Absolute": { files: ["openapi.yaml"] } } });
  await box.ok("client remove --cn Absolute --co", inRoot);
  await box.ok("client remove --cn ../../../outside --co", inRoot);
  box.link("root/.apigen/documents/Books", "outside");
  await box.refuses("client add --cn Books -o gen", /symbolic link/, inRoot);
  assert.equal(box.read("outside/openapi.yaml"), "safe");
});

Deno.test("a name that JavaScript objects treat specially is an ordinary name", async () => {
  using box = new Sandbox();
  await box.ok("client add --cn __proto__ -o gen");
  assert.match((await box.ok("client generate")).out, /^__proto__ is up to date/);
});

Deno.test("--config-location names the workspace's folder or its root", async () => {
  using box = new Sandbox();
  const cases = [["config", "a", "config", "./a"], ["app", "app/b", "app/.apigen", "./b"]];
  for (const [location, output, folder, stored] of cases) {
    await box.refuses(`client generate --cl ${location}`, /no workspace/);
    await box.ok(`client add --cn Books --cl ${location} -o ${output}`);
    assert.equal(box.json(`${folder}/workspace.json`).clients.Books.outputPath, stored);
    assert.match((await box.ok(`client generate --check --cl ${location}`)).out, /Books is up to date/);
  }
});

Deno.test("a workspace.json that Windows saved as UTF-16 is read", async () => {
  using box = new Sandbox();
  box.write(".apigen/workspace.json", { clients: { Bücher: { descriptionLocation: "openapi.yaml" } } });
  writeFileSync(box.path(".apigen/workspace.json"), `\ufeff${box.read(".apigen/workspace.json")}`, "utf16le");
  assert.match((await box.ok("client generate")).out, /Generated Bücher/);
});

Deno.test("a key that looks like a setting gets a warning, and any other is left in peace", async () => {
  using box = new Sandbox();
  const Books = {
    descriptionLocation: "openapi.yaml",
    includePattern: ["/books"],
    output: "gen",
    team: "a",
    notes: "b",
  };
  box.write(".apigen/workspace.json", { clients: { Books: { ...Books, disabledValidationRules: ["All"] } } });
  const { err } = await box.ok("client generate");
  assert.deepEqual(err.match(/(?<=Did you mean ")\w+/g), ["includePatterns", "outputPath"]);
});

Deno.test("an entry from standard input doesn't keep the others from being refreshed", async () => {
  using box = new Sandbox();
  await box.ok("client add --cn Piped -o piped -d -", { stdin: LIBRARY });
  await box.ok(ADD);
  box.write("openapi.yaml", LIBRARY.replaceAll("/loans", "/lendings"));
  const { out, err } = await box.ok("client generate --refresh");
  assert.match(out, /\+ GET \/lendings[^]*Piped is up to date/);
  assert.match(err, /Did not refresh Piped/);
  await box.refuses("client generate --refresh --cn Piped", /cannot be read again/);
  assert.match((await box.ok("client remove --cn Piped")).err, /Kept the files in piped/);
});

Deno.test("edit blames the workspace's file only for what stands in it", async () => {
  using box = new Sandbox();
  await box.ok("plugin add --pn A -t openai --sg");
  assert.doesNotMatch((await box.refuses("plugin edit --pn A --refid a", /needs an auth/)).err, /workspace\.json/);
  box.write(".apigen/workspace.json", box.read(".apigen/workspace.json").replace("OpenAI", "Other"));
  await box.refuses("plugin edit --pn A -i /books", /workspace\.json:\d+/);
  await box.ok("plugin edit --pn A -t openai");
});
