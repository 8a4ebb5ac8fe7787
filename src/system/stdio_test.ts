import assert from "node:assert/strict";

function spawnWriter(statements) {
  const code = `import { write } from "${import.meta.resolve("./stdio.ts")}"; ${statements}`;
  return new Deno.Command(Deno.execPath(), { args: ["eval", code], stdout: "piped", stderr: "piped" }).spawn();
}

Deno.test("short and long texts arrive whole and in order, however late the reader", async () => {
  const texts = () => [
    ...Array.from({ length: 3000 }, (_, index) => `line ${index} ${"é".repeat(index % 200)}\n`),
    "no line end",
    "x".repeat(100_000),
    "last\n",
  ];
  const child = spawnWriter(`for (const text of (${texts})()) write("stdout", text)`);
  await new Promise((resolve) => setTimeout(resolve, 300));
  const { code, stdout } = await child.output();
  assert.ok(new TextDecoder().decode(stdout) === texts().join(""));
  assert.equal(code, 0);
});

Deno.test("a reader that has left is no failure", async () => {
  const child = spawnWriter(`for (let count = 0; count < 20_000; count++) write("stdout", "a line of text\\n")`);
  await child.stdout.cancel();
  assert.equal(await new Response(child.stderr).text(), "");
  assert.equal((await child.status).code, 0);
});
