import assert from "node:assert/strict";
import * as fc from "fast-check";
import { narrowJson } from "./narrow_json.ts";
import { parseFile } from "./parse.ts";
import { allocateWithRoom } from "./spare_room.ts";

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

Deno.test("bytes with room behind them give the same value, and are left as they were", () => {
  fc.assert(
    fc.property(fc.array(fc.string({ unit: fc.constantFrom("a", "é", "’", "😀", "\ufeff") })), (items) => {
      const original = new TextEncoder().encode(JSON.stringify({ items }));
      const bytes = allocateWithRoom(original.length).subarray(0, original.length);
      bytes.set(original);
      assert.deepEqual(JSON.parse(narrowJson(bytes).text), { items });
      assert.ok(bytes.equals(original));
    }),
    { seed: 1 },
  );
});
