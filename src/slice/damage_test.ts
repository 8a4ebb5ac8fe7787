/** Damaged descriptions, through the whole pipeline. */
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as fc from "fast-check";
import { ApigenError, generateClient } from "../../mod.ts";
import { deepCopy, setOwn } from "../description/json.ts";
import { parseFile } from "../description/text/parse.ts";
import { writeJson } from "../description/text/write.ts";
import { slicedDocument } from "./document.ts";
import { lint } from "./lint.ts";
import { members, sliceDocument } from "../testing/descriptions.ts";

const RUNS = { seed: 1, numRuns: 200 };
const SAMPLES = ["library.yaml", "library_swagger.yaml"]
  .map((name) => readFileSync(new URL(`../../testdata/input/${name}`, import.meta.url)));
const PARSED = await Promise.all(SAMPLES.map(async (bytes) => (await parseFile(bytes, "file")).value));

const REFERENCES = [
  ...["#", "#/paths", "#/paths/~1loans", "#/paths/~1loans/post", "#/info/title", "#/definitions/Item", "#/none", "%"],
  ...["", "/schemas", "/schemas/Item", "/schemas/Book", "/schemas/Item/properties", "/callbacks/Due", "/headers/ETag"]
    .map((rest) => `#/components${rest}`),
];
const JUNK = [
  ...[undefined, null, true, 0, 2n ** 64n, "", "constructor", [], [null], [[]], {}, { toString: 1 }],
  JSON.parse('{"__proto__": {}}'),
  ...REFERENCES.map(($ref) => ({ $ref })),
];
const INSERTIONS = ["", '"', "\n", "{", "]", ": ", "&a ", "*a", "<<: ", "\\", "/*", "\t", "\0", "? ", "!"];

/** Ends in a refusal, or in a client and a slice without dangling references. Every warning has its place. */
async function survive(text: string, file: string) {
  try {
    writeFileSync(file, text);
    const { files, diagnostics } = await generateClient({ openapi: file });
    assert.ok(files.size > 0);
    const { slice, warnings } = await sliceDocument(text);
    lint(slice, (one) => warnings.push(one));
    for (const one of [...diagnostics, ...slice.description.locate(warnings)]) {
      assert.ok(one.line, `${one.message} has no place`);
    }
    const again = await sliceDocument(slicedDocument(slice));
    assert.deepEqual(again.warnings.filter(({ code }) => code === "dangling-ref"), []);
  } catch (error) {
    if (!(error instanceof ApigenError)) throw error;
  }
}

async function surviveAll(texts: fc.Arbitrary<string>) {
  const folder = mkdtempSync(join(tmpdir(), "apigen-"));
  try {
    await fc.assert(fc.asyncProperty(texts, (text) => survive(text, join(folder, "openapi"))), RUNS);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

Deno.test("a description with any members damaged ends in a diagnostic or a client", async () => {
  for (const original of PARSED) {
    const parts = [...members(original)].map(([, , value]) => value);
    // A part of the description itself, where it doesn't belong, is the likeliest to pass for sound.
    const damage = fc.tuple(fc.nat(parts.length - 1), fc.oneof(fc.constantFrom(...JUNK), fc.constantFrom(...parts)));
    await surviveAll(
      fc.array(damage, { minLength: 1, maxLength: 4 }).map((damages) => {
        const root = deepCopy(original);
        const places = [...members(root)];
        for (const [index, value] of damages) setOwn(places[index][0], places[index][1], deepCopy(value));
        return writeJson(root);
      }),
    );
  }
});

Deno.test("a description with any text damaged ends in a diagnostic or a client", async () => {
  for (const text of [SAMPLES[0].toString(), writeJson(PARSED[1])]) {
    await surviveAll(
      fc.tuple(fc.nat(text.length), fc.nat(9), fc.constantFrom(...INSERTIONS))
        .map(([start, cut, added]) => text.slice(0, start) + added + text.slice(start + cut)),
    );
  }
});
