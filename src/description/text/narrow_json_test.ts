import assert from "node:assert/strict";
import { parseFile } from "./parse.ts";

const PADDING = " ".repeat(2_100_000);
const parse = (text: string) => parseFile(new TextEncoder().encode(text), "api.json");

Deno.test("a large JSON file has the values and places that a small one has", async () => {
  const text = '{"é": "\\u00e9ü😀", "b": {"日本": 1, "c": ["\\\\", "’", 2]},\n "ß": 1, "d": 12345678901234567890}';
  const paths = [["é"], ["b", "日本"], ["b", "c", 2], ["d"], ["b", "none"]];
  for (const one of [text, text.replace("ü", "\\\\ü"), '{"b": 1}']) {
    const [small, large] = [await parse(one), await parse(one + PADDING)];
    assert.deepEqual(large.value, small.value);
    assert.deepEqual(large.positions(paths), small.positions(paths));
    assert.deepEqual(large.positions(paths.slice(1, 3)), small.positions(paths.slice(1, 3)));
  }
});
