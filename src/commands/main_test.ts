import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import type { Command } from "commander";
import { LIBRARY, Sandbox } from "../testing/sandbox.ts";
import { createProgram } from "./program.ts";

function everyCommand(command: Command, chain = "apigen"): [string, Command][] {
  return [[chain, command], ...command.commands.flatMap((one) => everyCommand(one, `${chain} ${one.name()}`))];
}

function helpOf(command: Command) {
  let text = "";
  command.configureOutput({ writeOut: (part) => text += part, getOutHelpWidth: () => 80 }).outputHelp();
  return text;
}

Deno.test("every command's help has an example, and every example parses", async () => {
  for (const [chain, command] of everyCommand(await createProgram())) {
    const examples = helpOf(command).split(/^Examples?:\n/m)[1];
    assert.ok(examples?.includes(chain), chain);
    for (const [line] of examples.matchAll(/apigen [^|>)\n]*/g)) {
      if (line.includes("--help")) continue;
      const program = await createProgram();
      for (const [, one] of everyCommand(program)) if (one.commands.length === 0) one.action(() => {});
      const words = line.match(/"[^"]*"|\S+/g)!.map((word) => word.replaceAll('"', ""));
      await program.parseAsync(words.slice(1), { from: "user" });
    }
  }
});

Deno.test("the manual names every flag", async () => {
  const manual = ["commands", "workspace", "plugins", "kiota"]
    .map((page) => readFileSync(new URL(`../../docs/${page}.md`, import.meta.url), "utf8")).join();
  const documented = new Set(manual.match(/--[a-z0-9-]+/g));
  const flags = everyCommand(await createProgram()).flatMap(([, { options }]) => options.map(({ long }) => long!));
  assert.deepEqual(flags.filter((flag) => !documented.has(flag)), []);
});

Deno.test("every flag of Kiota's commands exists under each of its names", async () => {
  const source = "-d --openapi -i --include-path -e --exclude-path --allowed-external-origins";
  const client =
    `${source} -o --output -l --language -n --namespace-name --tam --type-access-modifier -b --backing-store ` +
    "--ebc --exclude-backward-compatible --ad --additional-data -m --structured-mime-types --dvr --disable-validation-rules";
  const generate = `${client} -a --manifest -c --class-name -s --serializer --ds --deserializer --co --clean-output ` +
    "--cc --clear-cache --dsv --disable-ssl-validation";
  const plugin =
    `${source} --pn --plugin-name -t --type -o --at --authentication-type --refid --authentication-ref-id --sg`;
  const expected = {
    "generate": generate,
    "update": "-o --co --cc --allowed-external-origins",
    "show": `${source} -a -k --search-key -v --version --cc --dsv --m-d --max-depth`,
    "search": "-v --cc",
    "download": "-v -o --co --cc --dsv",
    "info": "-d -a -k -v -l --cc --allowed-external-origins --json --dt --dependency-type",
    "client add": `${generate} --cn --client-name --sg --skip-generation`,
    "client edit": `${generate} --cn --sg`,
    "client remove": "--cn --co",
    "client generate": "--cn -r --refresh --allowed-external-origins",
    "plugin add": `${plugin} --nw --no-workspace`,
    "plugin edit": plugin,
    "plugin remove": "--pn --co",
    "plugin generate": "--pn -r --allowed-external-origins",
    "workspace init": "--ll",
    "workspace migrate": "--ld --lock-directory --cn",
  };
  const commands = new Map(everyCommand(await createProgram()));
  for (const [chain, flags] of Object.entries(expected)) {
    const present = commands.get(`apigen ${chain}`)!.options.flatMap(({ short, long }) => [short, long]);
    assert.deepEqual([chain, `${flags} --ll --log-level`.split(" ").filter((flag) => !present.includes(flag))], [
      chain,
      [],
    ]);
  }
});

Deno.test("a command line that doesn't parse exits with 2 and a suggestion", async () => {
  using box = new Sandbox();
  const cases = {
    "genrate": /generate/,
    "generate --outptu x": /--output/,
    "generate --int64 x": /bigint/,
    "client add": /--client-name/,
    "client add --clientname A": /Did you mean --client-name/,
    "generate -i /books /loans": /'\/loans'[^]*quotes/,
    "generate --openapi=": /empty/,
    "login github": /--header/,
    "generate api.json": /Did you mean --openapi api\.json/,
    "generate -d a.json b.json": /its own flag/,
    "generate --input api.json": /Did you mean --openapi\?/,
    "generate --include /books": /Did you mean --include-path\?/,
    "client edit Books": /Did you mean --client-name Books/,
    "plugin refresh": /plugin generate --refresh/,
  };
  for (const [line, suggestion] of Object.entries(cases)) {
    const { code, out, err } = await box.run(line);
    assert.deepEqual([code, out], [2, ""]);
    assert.match(err, suggestion);
  }
});

Deno.test("show prints the tree after the patterns, as text or JSON", async () => {
  using box = new Sandbox();
  assert.equal(
    (await box.ok("show -i /books/** -e /books/new --max-depth 2")).out,
    "/\n└─ books  GET POST\n   └─ {id}  GET DELETE  … 2 operations deeper\n",
  );
  const loans = { segment: "loans", path: "/loans", methods: ["GET"], children: [] };
  const { out } = await box.ok("show -d - -i /loans -i / --json", { stdin: LIBRARY });
  assert.deepEqual(JSON.parse(out), { segment: "", path: "/", methods: ["GET"], children: [loans] });
});

Deno.test("slice writes to stdout or to a file of its own, never over another", async () => {
  using box = new Sandbox();
  assert.deepEqual(Object.keys(JSON.parse((await box.ok("slice -i /loans --format JSON")).out).paths), ["/loans"]);
  await box.ok("slice -i /loans -o small.json");
  await box.refuses("slice -i /books -o small.json --check", /stale/);
  await box.ok("slice -i /books -o small.json");
  assert.deepEqual(Object.keys(box.json("small.json").components.schemas), ["Book"]);
  await box.refuses("slice -i /books -o openapi.yaml", /Refusing to overwrite/);
  await box.refuses("slice -i /books -o .", /is a folder/);
});

Deno.test("validate reports Kiota's rules unless they are disabled, and fails only on errors or when strict", async () => {
  using box = new Sandbox({
    "openapi.yaml": LIBRARY.replace(/servers: .*\n/, ""),
    "broken.yaml": "openapi: 3.0.3\npaths: [",
  });
  const [warning, ...others] = JSON.parse((await box.ok("validate --json")).out);
  assert.deepEqual([warning.severity, others], ["warning", []]);
  await box.refuses("validate --strict", /server/i);
  assert.match((await box.ok("validate --strict --dvr GetWithBody,noserverentry")).out, /^No problems in 9 operations/);
  assert.equal((await box.ok("validate --ll error")).err, "");
  const { code, out } = await box.run("validate -d broken.yaml --json");
  assert.deepEqual([code, JSON.parse(out)[0].severity, JSON.parse(out)[0].line], [1, "error", 2]);
});

Deno.test("info names the languages and what a description's client needs", async () => {
  using box = new Sandbox();
  assert.match((await box.ok("info")).out, /TypeScript +No packages/);
  const { dependencies, api } = JSON.parse((await box.ok("info -l typescript -d openapi.yaml --json --dt Http")).out);
  assert.deepEqual([dependencies, api.servers], [[], ["https://example.com/v1"]]);
});

Deno.test({
  name: "bash completes commands, flags and choices",
  ignore: Deno.build.os === "windows",
  async fn() {
    using box = new Sandbox({});
    const script = (await box.ok("completions bash")).out;
    const complete = (line: string) => {
      const call = `COMP_WORDS=(${line}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _apigen; echo "\${COMPREPLY[*]}"`;
      const { stdout } = new Deno.Command("bash", { args: ["-c", `${script}\n${call}`] }).outputSync();
      return new TextDecoder().decode(stdout).trim();
    };
    assert.equal(complete("apigen cl"), "client");
    assert.equal(complete("apigen client add -b --client-n"), "--client-name");
    assert.equal(complete("apigen generate -o out --int64 b"), "bigint");
    assert.equal(complete("apigen generate -d ''"), "");
  },
});

Deno.test("the habits of other generators get a hint", async () => {
  using box = new Sandbox({ "api.yaml": LIBRARY, "taken": "mine" });
  await box.refuses("generate -i api.yaml", /Did you mean -d api\.yaml/);
  await box.refuses("generate -d api.yaml -o taken", /hint: Move that file away/);
  assert.match((await box.ok("generate -d api.yaml -o client.ts")).err, /client\.ts is a folder/);
  assert.doesNotMatch((await box.ok("update")).err, /is a folder/);
});
