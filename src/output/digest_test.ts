import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import * as fc from "fast-check";
import { Sandbox } from "../testing/sandbox.ts";
import { isSameContent, toBytes } from "./content.ts";
import { hashOf } from "./digest.ts";

const MIB = 1 << 20;
const sha256 = (content) => createHash("sha256").update(content).digest("hex");

function expectedHash(text) {
  const bytes = new TextEncoder().encode(text);
  const count = Math.floor(bytes.length / MIB) + 1;
  const hashes = Array.from({ length: count }, (_, index) => sha256(bytes.subarray(index * MIB, (index + 1) * MIB)));
  return count === 1 ? hashes[0] : sha256(JSON.stringify(hashes));
}

/** Texts that end around the end of a piece. */
const texts = fc.tuple(
  fc.constantFrom(4, 1 << 16, MIB, 2 * MIB),
  fc.integer({ min: 0, max: 4 }),
  fc.array(fc.constantFrom("\r", "\n", "\r\n", "é", "😀", "a"), { maxLength: 6 }),
).map(([end, before, tail]) => "a".repeat(end - before) + tail.join(""));

Deno.test("stored hashes are SHA-256, and from 1 MiB that of a list of the pieces' hashes", async () => {
  const piece = "a".repeat(MIB);
  assert.equal(await hashOf(toBytes("")), sha256(""));
  assert.equal(await hashOf(toBytes(piece.slice(1))), sha256(piece.slice(1)));
  assert.equal(await hashOf(toBytes(piece)), sha256(JSON.stringify([sha256(piece), sha256("")])));
  assert.equal(await hashOf(toBytes([piece, "b"])), sha256(JSON.stringify([sha256(piece), sha256("b")])));
});

Deno.test("in memory or in a file, CRLF counts as LF and all else counts, wherever a piece ends", async () => {
  using box = new Sandbox({});
  const file = { file: box.path("file") };
  await fc.assert(
    fc.asyncProperty(texts, async (text) => {
      box.write("file", text);
      const unix = text.replaceAll("\r\n", "\n");
      const hash = expectedHash(unix);
      assert.deepEqual([await hashOf(file), await hashOf(toBytes(text))], [hash, hash]);
      assert.ok(isSameContent(file, toBytes(text)));
      if (!unix.includes("\r\n")) {
        assert.equal(await hashOf(toBytes(unix)), hash);
        assert.ok(isSameContent(toBytes(unix), file));
      }
      for (const other of [`${text}b`, `b${text.slice(1)}`].map(toBytes)) {
        assert.notEqual(await hashOf(other), hash);
        assert.ok(!isSameContent(file, other) && !isSameContent(other, file));
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

Deno.test("line ends count in a binary content", async () => {
  const [windows, unix] = [Uint8Array.of(0, 13, 10), Uint8Array.of(0, 10)];
  assert.notEqual(await hashOf(windows), await hashOf(unix));
  assert.ok(!isSameContent(windows, unix));
});
