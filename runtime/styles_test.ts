import assert from "node:assert/strict";
import { toSegment } from "./styles.ts";
import { percentEncode } from "./text.ts";

// Clients refuse a path without its value, so the suite in testdata/runtime cannot reach these cells.
Deno.test("the style table's undefined column holds for the styles of a path", () => {
  for (const explode of [false, true]) {
    const cells = ["matrix", "label", "simple"].map((style) =>
      toSegment("color", null, { style, explode }, percentEncode)
    );
    assert.deepEqual(cells, [";color", ".", ""]);
  }
});
