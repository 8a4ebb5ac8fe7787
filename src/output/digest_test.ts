import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { Sandbox } from "../testing/sandbox.ts";
import { writeContent } from "./content.ts";
import { hashOf, hashOfFile } from "./digest.ts";

Deno.test("a text is written whole, and hashed with CRLF as LF, wherever its pieces end", () => {
  using box = new Sandbox({});
  const nearAnEnd = fc.tuple(fc.constantFrom(4, 1 << 16, 3 << 16), fc.integer({ min: 0, max: 4 }));
  const tails = fc.array(fc.constantFrom("\r", "\n", "\r\n", "é", "😀", "a"), { maxLength: 6 });
  fc.assert(
    fc.property(nearAnEnd, tails, ([end, before], tail) => {
      const text = "a".repeat(end - before) + tail.join("");
      writeContent(box.path("file"), text);
      const bytes = readFileSync(box.path("file"));
      assert.ok(bytes.toString() === text);
      const expected = createHash("sha256").update(text.replaceAll("\r\n", "\n")).digest("hex");
      assert.deepEqual([hashOf(text), hashOf(bytes), hashOfFile(box.path("file"))], [expected, expected, expected]);
    }),
    { seed: 1, numRuns: 200 },
  );
});

Deno.test("line ends count in a binary content", () => {
  assert.notEqual(hashOf(Uint8Array.of(0, 13, 10)), hashOf(Uint8Array.of(0, 10)));
});
