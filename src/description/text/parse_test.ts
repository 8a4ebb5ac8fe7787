import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { type Loose, refusal } from "../../testing/descriptions.ts";
import { deepCopy } from "../json.ts";
import { parseFile } from "./parse.ts";
import { spelling } from "./tree.ts";
import { writeJson, writeYaml } from "./write.ts";

const parse = async (input: string | Uint8Array) => (await parseFile(Buffer.from(input), "file")).value;

Deno.test("every encoding gives the same value", async () => {
  for (const text of ['{"a": "café “€”"}', "a: café “€”\r\n"]) {
    const wide = Buffer.from(text, "utf16le");
    const marked = Buffer.from(`\ufeff${text}`, "utf16le");
    const legacy = Buffer.from(text.replace("“€”", "\x93\x80\x94"), "latin1");
    const utf32 = new Uint8Array(Uint32Array.from(`\ufeff${text}`, (one) => one.charCodeAt(0)).buffer);
    for (
      const bytes of [text, `\ufeff${text}`, `${text}\x1a`, wide, marked, Buffer.from(marked).swap16(), legacy, utf32]
    ) {
      assert.deepEqual(await parse(bytes), { a: "café “€”" });
    }
    assert.equal((await parseFile(legacy, "file")).guessedEncoding, true);
  }
});

const CASES: [claim: string, text: string, value: unknown][] = [
  ["JSON may have comments and trailing commas", '// a\n{"a": [1, /* b */ 2,],}', { a: [1, 2] }],
  ["a JSON integer keeps its digits", '{"a": [-9223372036854775807, 1e30, "1234567890123456789"]}', {
    a: [-9223372036854775807n, 1e30, "1234567890123456789"],
  }],
  ["integers that round alike stay apart", "[9007199254740992, 9007199254740993]", [
    9007199254740992n,
    9007199254740993n,
  ]],
  ["so does one with a point", "[9223372036854775807.0]", [9223372036854775807n]],
  ["a YAML integer keeps its digits", "a: 9223372036854775807", { a: 9223372036854775807n }],
  ["YAML is 1.2", "a: [yes, no, 2020-01-01, 1:30, ~, 0x10, !!str 5, .inf]", {
    a: ["yes", "no", "2020-01-01", "1:30", null, 16, "5", ".inf"],
  }],
  ["keys are text as written", "200: a\n1.10: b\nnull: c", { 200: "a", "1.10": "b", null: "c" }],
  [
    "own keys win over merged ones, and earlier over later",
    "a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {x: 3, <<: [*a, *b]}",
    { a: { x: 1, y: 1 }, b: { y: 2, z: 2 }, c: { x: 3, y: 1, z: 2 } },
  ],
  ["an alias inside its own anchor is a reference", "a: &a {b: [*a]}", { a: { b: [{ $ref: "#/a" }] } }],
  ["control characters in YAML text are kept", "a: x\x93y\x08", { a: "x\x93y\x08" }],
  ["flow YAML is not taken for JSON", "{a: b}", { a: "b" }],
  ["markers around the one document are passed over", "%YAML 1.2\n---\na: 1\n---\n", { a: 1 }],
];
for (const [claim, text, value] of CASES) Deno.test(claim, async () => assert.deepEqual(await parse(text), value));

Deno.test("__proto__ is an ordinary key", async () => {
  for (
    const text of [
      '{"__proto__": {"a": 1}}',
      '{"__proto__": {"a": 1},}',
      "__proto__: {a: 1}",
      "<<: {__proto__: {a: 1}}",
    ]
  ) {
    assert.deepEqual(Object.entries(await parse(text) as object), [["__proto__", { a: 1 }]]);
  }
});

Deno.test("nesting is allowed to 500 levels and refused beyond", async () => {
  for (const start of ["", "# YAML\n"]) {
    const nested = (depth: number) => start + '{"a":'.repeat(depth) + "1" + "}".repeat(depth);
    assert.ok(await parse(nested(500)));
    for (const depth of [501, 100_000]) assert.equal((await refusal(parse(nested(depth)))).code, "too-deep");
  }
});

Deno.test("aliases may not expand a file beyond 100 times its size", async () => {
  const levels = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}, *a${n}]`);
  assert.equal((await refusal(parse(["a0: &a0 [x]", ...levels].join("\n")))).code, "alias-expansion");
});

Deno.test("aliases may not nest deeper than 500 levels either", async () => {
  const nested = (inner: string) => `${"[".repeat(300)}${inner}${"]".repeat(300)}`;
  assert.equal((await refusal(parse(`a: &a ${nested("1")}\nb: ${nested("*a")}`))).line, 2);
});

Deno.test("an alias is a copy, whose numbers are spelt as at the anchor", async () => {
  const { a, b, c } = await parse("a: &a {v: &v 1.10, list: [{}]}\nb: *a\nc: [*v]") as Loose;
  assert.notEqual(a.list[0], b.list[0]);
  assert.deepEqual([spelling(a, "v"), spelling(b, "v"), spelling(c, 0)], ["1.10", "1.10", "1.10"]);
});

Deno.test("whatever is written is read back", async () => {
  const big = fc.bigInt({ min: 2n ** 53n, max: 2n ** 70n });
  const values = fc.record({
    json: fc.jsonValue({ stringUnit: "grapheme" }),
    big: fc.array(big),
    word: fc.constantFrom("<<", "1e3", "0o7", "no", "~"),
  });
  await fc.assert(
    fc.asyncProperty(values, async ({ json, big, word }) => {
      const value = deepCopy({ json: JSON.parse(JSON.stringify(json)), big, [word]: { word } });
      for (const text of [writeJson(value), await writeYaml(value)]) {
        assert.equal(writeJson(await parse(text)), writeJson(value));
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});
