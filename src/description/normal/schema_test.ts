import assert from "node:assert/strict";
import { codesOf, returned, returning, sliceDocument } from "../../testing/descriptions.ts";

const text = { type: "string" };

const CASES: [written: unknown, normal: object, ...codes: string[]][] = [
  [true, {}],
  [{ items: false, additionalProperties: false }, { items: { not: {} }, additionalProperties: false }],
  [{ type: ["string", "null"] }, { type: "string", nullable: true }],
  [{ type: ["string", null, "integer"] }, { type: ["string", "integer"], nullable: true }],
  [{ type: ["null"] }, { type: "null" }],
  [{ description: null, title: 404, required: false, xml: {}, unheardOf: 1 }, { title: "404", xml: {}, unheardOf: 1 }],
  [{ type: "string", enum: [1, true, null], default: 1 }, { type: "string", enum: ["1", "true", null], default: "1" }],
  [{ type: "Array" }, { type: "array" }, "invalid-type"],
  [{ type: "long" }, { type: "integer", format: "int64" }, "invalid-type"],
  [{ type: "Pet" }, {}, "invalid-type"],
  [{ allof: [text] }, { allOf: [text] }, "misspelt-keyword"],
  [{ propertes: { a: text } }, { properties: { a: text } }, "misspelt-keyword"],
  [{ Description: text }, { Description: text }],
  [
    { properties: { a: { required: true } }, required: ["b"] },
    { properties: { a: {} }, required: ["b", "a"] },
    "misplaced-keyword",
  ],
  [{ properties: { a: "string", b: null } }, { properties: { a: text, b: {} } }, "invalid-value", "invalid-value"],
  [{ items: [text] }, { items: text }, "invalid-value"],
  [{ items: [text, true], additionalItems: false }, { prefixItems: [text, {}], items: { not: {} } }, "invalid-value"],
  [{ nullable: "true" }, { nullable: true }, "invalid-value"],
  [{ oneOf: text }, { oneOf: [text] }, "invalid-value"],
  [{ enum: [] }, {}, "invalid-value"],
  [{ not: null }, {}, "invalid-value"],
  [{ $ref: "#/components/schemas/constructor", description: "Kept" }, { description: "Kept" }, "dangling-ref"],
  [{ discriminator: { propertyName: "k", mapping: { a: "Gone" } } }, {
    discriminator: { propertyName: "k", mapping: {} },
  }, "dangling-ref"],
];

for (const [written, normal, ...codes] of CASES) {
  Deno.test(`${JSON.stringify(written)} is read as ${JSON.stringify(normal)}`, async () => {
    const { slice, warnings } = await sliceDocument(returning(written));
    assert.deepEqual([returned(slice), codesOf(warnings)], [normal, codes]);
  });
}
