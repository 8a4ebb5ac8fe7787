import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { refusal } from "../../testing/descriptions.ts";
import { parseFile } from "./parse.ts";
import { parseLargeYaml } from "./yaml.ts";
import { splitMapping } from "./yaml_layout.ts";

const parse = (text: string) => parseFile(Buffer.from(text), "file");

const UNINDENTED: [text: string, value: unknown][] = [
  ['a:\n  b: [\n  1,\n  2\n]\n  c: "x\ny"\n', { a: { b: [1, 2], c: "x y" } }],
  ["a:\r\n- b: &b {\r\n    c: it's, # it's ]\r\n    d: ']'\r\n  }\r\n- [\r\n]\r\n", {
    a: [{ b: { c: "it's", d: "]" } }, []],
  }],
  ['a: |\n  b: [\n  ]\nc: x\n  "y\nd: [\n]', { a: "b: [\n]\n", c: 'x "y', d: [] }],
  ["a:\n- |\n  [\n  ]\n- 'x''\n\ny'", { a: ["[\n]\n", "x'\ny"] }],
  ['"a: b": {\n\t"c": 1\n}', { "a: b": { c: 1 } }],
];

Deno.test("lines inside brackets and quotes may lack their indentation", async () => {
  for (const [text, value] of UNINDENTED) assert.deepEqual((await parse(text)).value, value);
  const { positions } = await parse("a:\n  b: {\nc: 1\n}\n  d: 2");
  assert.deepEqual(positions([["a", "b", "c"], ["a", "d"]]), [{ line: 3, column: 1 }, { line: 5, column: 3 }]);
});

Deno.test("a bracket or quote that is never closed is reported where it should be", async () => {
  for (const open of ["[1, 2", '"x']) {
    assert.equal((await refusal(parse(`a: [\n]\nb: ${open}\nc: "y"\nd: 1\n`))).line, 4);
  }
});

const COUNT = 1500;
const entries = (extra: string) =>
  Array.from({ length: COUNT }, (_, n) => `    s${n}:\n      <<: *base\n      text: |+\n        s: ${n}\n\n${extra}`);
const long = (extra = "") =>
  `# Long\n---\nbase: &base {a: 1}\ncomponents:\n  # Many\n  schemas:\n${entries(extra).join("")}last: [1]\n`;

Deno.test("a long file is read piece by piece to the same values and places", async () => {
  assert.ok(splitMapping(long(), 32_000).length > 4);
  // The second has lines that look like places to cut, and aren't.
  for (const [extra, more] of [["", {}], ['      q: "x\n    y"\n', { q: "x y" }]] as const) {
    const schemas = Array.from({ length: COUNT }, (_, n) => [`s${n}`, { a: 1, text: `s: ${n}\n\n`, ...more }]);
    for (const text of [long(extra), long(extra).replaceAll("\n", "\r\n")]) {
      const { value, positions } = await parse(text);
      assert.deepEqual(value, { base: { a: 1 }, components: { schemas: Object.fromEntries(schemas) }, last: [1] });
      const lines = text.split(/\r?\n/);
      assert.deepEqual(
        positions([["components", "schemas", "s1400"], ["components", "schemas", "s9", "a"], ["last"]]),
        [
          { line: lines.indexOf("    s1400:") + 1, column: 5 },
          { line: 3, column: 14 },
          { line: lines.length - 1, column: 1 },
        ],
      );
    }
  }
});

Deno.test("a long file's faults are found across its pieces", async () => {
  const twice = await parse(long().replace("s1499:", "s0:"));
  assert.deepEqual(twice.duplicates, [["components", "schemas", "s0"]]);
  for (const fault of ["   s1400:", "---\nx:\n    s1400:"]) {
    const { code, line } = await refusal(parse(long().replace("    s1400:", fault)));
    assert.deepEqual([code, line], ["invalid-yaml", 7 + 5 * 1400 + (fault.includes("\n") ? 1 : 0)]);
  }
});

Deno.test("a large file is decoded piece by piece, and a fault's column still counts characters", async () => {
  const text = `${long().replace("s700:", "é€😀:")}pad: ${"x".repeat(2_000_000)}\n`;
  assert.deepEqual(parseLargeYaml(Buffer.from(text))?.value, (await parse(`\ufeff${text}`)).value);
  const { line, column } = await refusal(parse(`${text}€: *none\n`));
  assert.deepEqual([line, column], [text.split("\n").length, 4]);
});
