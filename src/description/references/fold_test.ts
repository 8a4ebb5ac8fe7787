import assert from "node:assert/strict";
import { join } from "node:path";
import {
  codesOf,
  INFO,
  type Loose,
  refTo,
  refusal,
  returned,
  returning,
  sliceDocument,
} from "../../testing/descriptions.ts";

const text = { type: "string" };
const number = { type: "number" };

async function schemasOf(root: object, files: Record<string, object | string> = {}): Promise<Loose> {
  const { slice, warnings } = await sliceDocument(root, {}, files);
  assert.deepEqual(warnings, []);
  return Object.fromEntries(slice.schemas);
}

Deno.test("references are resolved against the file that holds them, through cycles", async () => {
  const schemas = await schemasOf(returning({ $ref: "models/pet.yaml" }, { Id: text }), {
    "models/pet.yaml": { properties: { owner: { $ref: "../my%20common.yaml#/components/schemas/Owner" } } },
    "my common.yaml": {
      components: {
        schemas: {
          Owner: { allOf: [{ $ref: "models/pet.yaml" }, refTo("Id"), { $ref: "openapi.yaml#/components/schemas/Id" }] },
          Id: number,
        },
      },
    },
  });
  assert.deepEqual(schemas, {
    pet: { properties: { owner: refTo("Owner") } },
    Owner: { allOf: [refTo("pet"), refTo("my_common_Id"), refTo("Id")] },
    my_common_Id: number,
    Id: text,
  });
});

Deno.test("a component that only refers to another file becomes that schema", async () => {
  const root = returning({ $ref: "pet.yaml" }, { Animal: { $ref: "index.yaml#/Pet" } });
  const { slice } = await sliceDocument(root, {}, { "pet.yaml": text, "index.yaml": { Pet: { $ref: "pet.yaml" } } });
  assert.deepEqual([[...slice.schemas], slice.description.hoistedSchemas.size], [[["Animal", text]], 0]);
});

Deno.test("made-up names depend on neither key order nor what else is kept", async () => {
  const files = { "a/pet.yaml": text, "b/pet.yaml": number };
  const properties = [["a", { $ref: "a/pet.yaml" }], ["b", { $ref: "b/pet.yaml" }]];
  for (const entries of [properties, properties.toReversed()]) {
    assert.deepEqual(await schemasOf(returning({ properties: Object.fromEntries(entries) }), files), {
      pet: text,
      b_pet: number,
    });
  }
  assert.deepEqual(
    await schemasOf(returning({ $ref: "b/pet.yaml" }, { Unused: { items: { $ref: "a/pet.yaml" } } }), files),
    { b_pet: number },
  );
});

const SAME_FILE: [claim: string, ref: string, schemas: object, expected: object][] = [
  ["escapes in a name", "#/components/schemas/a~1b~0c%20d", { "a/b~c d": text }, { "a/b~c d": text }],
  ["a deep pointer", "#/components/schemas/Pet/properties/id", { Pet: { properties: { id: text } } }, { Pet_id: text }],
  ["a pointer through a reference", "#/components/schemas/A/items", { A: refTo("B"), B: { items: text } }, {
    B_items: text,
  }],
  ["$defs", "#/components/schemas/Pet/$defs/Tag", { Pet: { $defs: { Tag: text } } }, { Tag: text }],
  ["a boolean schema", "#/components/schemas/Pet/$defs/Any", { Pet: { $defs: { Any: true } } }, { Any: {} }],
  ["$anchor", "#tag", { Tag: { $anchor: "tag" } }, { Tag: { $anchor: "tag" } }],
  ["$id", "urn:pet#/$defs/Tag", {
    Pet: { $id: "urn:pet", $defs: { Tag: { items: { $ref: "#/$defs/Id" } }, Id: text } },
  }, { Tag: { items: refTo("Id") }, Id: text }],
];
for (const [claim, $ref, schemas, expected] of SAME_FILE) {
  Deno.test(`a reference may use ${claim}`, async () =>
    assert.deepEqual(await schemasOf(returning({ $ref }, schemas)), expected));
}

Deno.test("$self names a file whose neighbours are still found", async () => {
  const root = { ...returning({ $ref: "pet.yaml" }, { Id: text }, "3.2.0"), $self: "https://example.invalid/api/root" };
  const schemas = await schemasOf(root, { "pet.yaml": { items: { $ref: `${root.$self}#/components/schemas/Id` } } });
  assert.deepEqual(schemas, { pet: { items: refTo("Id") }, Id: text });
});

Deno.test("$dynamicRef is filled by the schema that extends its own", async () => {
  const page = { properties: { first: { $dynamicRef: "#item" } }, $defs: { item: { $dynamicAnchor: "item" } } };
  const pageOf = (name: string) => ({ ...refTo("Page"), $defs: { item: { $dynamicAnchor: "item", ...refTo(name) } } });
  const components = { Page: page, Pets: pageOf("Pet"), Tags: pageOf("Tag"), Pet: text, Tag: number };
  const { Pets, Tags } = await schemasOf(returning({ anyOf: [refTo("Pets"), refTo("Tags")] }, components));
  assert.deepEqual([Pets.allOf[0].properties.first, Tags.allOf[0].properties.first], [refTo("Pet"), refTo("Tag")]);
});

Deno.test("a mapping may name other files", async () => {
  const discriminator = { propertyName: "kind", mapping: { cat: "cat.yaml", dog: "Dog" } };
  const schemas = await schemasOf(returning(refTo("Pet"), { Pet: { discriminator }, Dog: {} }), { "cat.yaml": {} });
  assert.deepEqual(schemas.Pet.discriminator.mapping, { cat: refTo("cat").$ref, dog: refTo("Dog").$ref });
});

Deno.test("whole sections, path items, operations and lists may be in other files", async () => {
  const root = {
    openapi: "3.0.3",
    info: { $ref: "info.yaml" },
    paths: { $ref: "paths/index.yaml" },
    components: { schemas: { $ref: "schemas.yaml" } },
  };
  const { slice, warnings } = await sliceDocument(root, {}, {
    "info.yaml": INFO,
    "paths/index.yaml": { "/a": { $ref: "a.yaml" } },
    "paths/a.yaml": { parameters: { $ref: "parameters.yaml" }, get: { $ref: "get.yaml" } },
    "paths/parameters.yaml": [{ name: "q", in: "query", schema: { $ref: "../schemas.yaml#/Pet" } }],
    "paths/get.yaml": {
      operationId: "getA",
      responses: { 200: { $ref: "#/x-ok", description: "Mine" } },
      "x-ok": { description: "OK" },
    },
    "schemas.yaml": { Pet: { properties: { self: { $ref: "#/Pet" } } } },
  });
  const [{ entry, parameters, responses }] = slice.operations;
  assert.deepEqual([warnings, slice.description.document.info, entry.operationId], [[], INFO, "getA"]);
  assert.deepEqual([parameters[0].schema, Object.fromEntries(responses)], [refTo("Pet"), {
    200: { description: "Mine" },
  }]);
  assert.deepEqual([...slice.schemas], [["Pet", { properties: { self: refTo("Pet") } }]]);
});

Deno.test("$ref in an example is data", async () => {
  const example = { $ref: "nowhere.yaml" };
  const { slice, warnings } = await sliceDocument(returning({ example, default: example }));
  assert.deepEqual([returned(slice), warnings], [{ example, default: example }, []]);
});

Deno.test("a chain of 10,000 references is not nesting", async () => {
  const chain = (link: (n: number) => object) =>
    Object.fromEntries(Array.from({ length: 10_001 }, (_, n) => [`S${n}`, n < 10_000 ? link(n + 1) : text]));
  assert.equal(Object.keys(await schemasOf(returning(refTo("S0"), chain((n) => refTo(`S${n}`))))).length, 10_001);
  assert.deepEqual(
    await schemasOf(returning({ $ref: "chain.json#/S0" }), { "chain.json": chain((n) => ({ $ref: `#/S${n}` })) }),
    { S10000: text },
  );
});

Deno.test("a circle of bare references is broken with a warning", async () => {
  const files = { "a.yaml": { $ref: "b.yaml" }, "b.yaml": { $ref: "a.yaml" } };
  for (const root of [returning(refTo("A"), { A: refTo("B"), B: refTo("A") }), returning({ $ref: "a.yaml" })]) {
    const { slice, warnings } = await sliceDocument(root, {}, files);
    assert.deepEqual([codesOf(warnings), [...slice.schemas.values()]], [["circular-ref"], [{}]]);
  }
});

Deno.test("a file that can't be read matters only to a slice that reaches it", async () => {
  const cases = {
    "../../outside.yaml": "forbidden-ref",
    "https://other.invalid/a": "forbidden-ref",
    "broken.yaml": "invalid-yaml",
  };
  for (const [$ref, code] of Object.entries(cases)) {
    const root = returning({ $ref });
    Object.assign(root.paths, { "/b": { get: {} }, "/c": { $ref } });
    const files = { "broken.yaml": "a: [" };
    assert.deepEqual((await sliceDocument(root, { include: ["/b"] }, files)).warnings, []);
    for (const path of ["/a", "/c"]) {
      assert.equal((await refusal(sliceDocument(root, { include: [path] }, files))).code, code);
    }
  }
});

Deno.test("a reference to a file that doesn't exist only dangles", async () => {
  const root = returning({ $ref: "gone.yaml#/Pet" });
  root.paths["/b"] = { $ref: "gone.yaml" };
  const { slice, warnings } = await sliceDocument(root);
  assert.deepEqual([returned(slice), codesOf(warnings)], [{}, ["dangling-ref", "dangling-ref"]]);
});

Deno.test("allowed origins are matched by whole host and whole segment", async () => {
  const $ref = "https://cdn.example/shared/pet.json";
  const load = (entry: string) =>
    sliceDocument(returning({ $ref }), {}, { [$ref]: text }, { allowedExternalOrigins: [entry] });
  for (
    const entry of [
      "*",
      "cdn.example",
      "https://cdn.example/",
      "https://*.example",
      "https://cdn.example:443/shared",
      "https://cdn.example/*.json",
      $ref,
    ]
  ) {
    assert.equal((await load(entry)).slice.schemas.size, 1);
  }
  for (
    const entry of [
      "https://cdn.exam",
      "http://cdn.example",
      "https://cdn.example/sha",
      "https://*/pet.json",
      "https://*.json",
      "/shared",
    ]
  ) {
    assert.equal((await refusal(load(entry))).code, "forbidden-ref", entry);
  }
});

Deno.test("local files are confined to the allowed folders, links included", async () => {
  const folder = Deno.makeTempDirSync();
  try {
    const cwd = join(folder, "api");
    Deno.mkdirSync(cwd);
    Deno.writeTextFileSync(join(folder, "pet.yaml"), "type: string");
    Deno.symlinkSync(join(folder, "pet.yaml"), join(cwd, "link.yaml"));
    const location = join(cwd, "openapi.yaml");
    for (const $ref of ["../pet.yaml", "link.yaml"]) {
      assert.equal(
        (await refusal(sliceDocument(returning({ $ref }), {}, {}, { location, cwd }))).code,
        "forbidden-ref",
      );
      for (const options of [{ cwd: folder }, { cwd, allowedExternalOrigins: [".."] }]) {
        assert.equal(
          (await sliceDocument(returning({ $ref }), {}, {}, { location, ...options })).slice.schemas.size,
          1,
        );
      }
    }
    const remote = { location: "https://api.example/openapi.json", cwd: folder, allowedExternalOrigins: ["*"] };
    const { message } = await refusal(sliceDocument(returning({ $ref: `file://${folder}/pet.yaml` }), {}, {}, remote));
    assert.match(message, /remote description may not read a local file/);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
});

Deno.test("more than 5,000 files are refused", async () => {
  const files = Object.fromEntries(
    Array.from({ length: 5001 }, (_, n) => [`${n}.json`, `{"items":{"$ref":"${n + 1}.json"}}`]),
  );
  assert.equal((await refusal(sliceDocument(returning({ $ref: "0.json" }), {}, files))).code, "too-many-files");
});
