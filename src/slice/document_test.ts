import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { own } from "../description/json.ts";
import { fromPointer } from "../description/pointer.ts";
import { parseFile } from "../description/text/parse.ts";
import { type Content, loadDocument, type Loose, members, refTo, sliceDocument } from "../testing/descriptions.ts";
import { slicedDocument } from "./document.ts";
import { sliceDescription } from "./slice.ts";

const [LIBRARY, SWAGGER] = ["library.yaml", "library_swagger.yaml"]
  .map((name) => readFileSync(new URL(`../../testdata/input/${name}`, import.meta.url)));
const parsed = async (bytes: Uint8Array): Promise<Loose> => (await parseFile(bytes, "file")).value;
const sliced = async (root: Content, ...include: string[]): Promise<Loose> =>
  slicedDocument((await sliceDocument(root, { include })).slice);

function danglingIn(document: object) {
  return [...members(document)].filter(([, key, ref]) =>
    key === "$ref" && fromPointer(String(ref)).reduce<unknown>(own, document) === undefined
  );
}

Deno.test("a slice of everything is the description itself", async () => {
  assert.deepEqual(await sliced(LIBRARY), await parsed(LIBRARY));
});

Deno.test("a slice holds what its operations need and no more", async () => {
  const contents = ({ components }: Loose) => Object.values<object>(components).flatMap(Object.keys).join(" ");
  const books = await sliced(LIBRARY, "/books/**");
  assert.equal(contents(books), "Item Book Shelf Id ETag Novel Problem key");
  assert.deepEqual([books.tags, books.webhooks], [[{ name: "books" }], undefined]);
  assert.deepEqual(Object.keys(books.paths["/books/{id}"].get.responses[200].links), ["again"]);
  const loans = await sliced(LIBRARY, "/loans");
  // The callback inherits the root's security.
  assert.equal(contents(loans), "Loan Loan Due key oauth");
  assert.deepEqual([danglingIn(books), danglingIn(loans)], [[], []]);
});

Deno.test("Swagger is sliced into OpenAPI 3.0 with valid keys and the same discriminator values", async () => {
  const document = await sliced(SWAGGER);
  assert.deepEqual([document.openapi, document.security, danglingIn(document)], ["3.0.3", [{ my_key: [] }], []]);
  assert.deepEqual(document.components.schemas.Item.discriminator.mapping, { "Set«Book»": refTo("Set_Book").$ref });
  assert.equal(document.paths["/books/{id}"].put.parameters[0]["x-collectionFormat"], "tsv");
  assert.deepEqual(await sliced(document), document);
});

Deno.test("no slice has a dangling reference", async () => {
  for (const root of [LIBRARY, SWAGGER]) {
    const { description } = await loadDocument(root);
    const patterns = description.operations.map(({ path, method }) => `${path}#${method}`);
    fc.assert(
      fc.property(fc.subarray(patterns, { minLength: 1 }), fc.boolean(), (include, subtypes) => {
        const slice = sliceDescription(description, { include, subtypes }, () => {});
        assert.equal(slice.operations.length, include.length);
        assert.deepEqual(danglingIn(slicedDocument(slice)), []);
      }),
      { seed: 1, numRuns: 30 },
    );
  }
});
