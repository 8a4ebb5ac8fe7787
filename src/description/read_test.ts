import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { writeFileSync } from "node:fs";
import { Sandbox } from "../testing/sandbox.ts";
import { readLocation } from "./read.ts";

Deno.test("a file is read whole, in one piece or in halves", async () => {
  using box = new Sandbox({});
  for (const size of [0, 1, 3_999_999, 4_000_000, 4_000_001]) {
    const content = Buffer.alloc(size, "a pattern that halving would shift");
    writeFileSync(box.path("file"), content);
    assert.ok(content.equals((await readLocation(box.path("file"))).bytes), `${size} bytes`);
  }
});
