import assert from "node:assert/strict";
import ajvDraft04 from "ajv-draft-04";
import * as fc from "fast-check";
import { api, operation, type Parsed, ref, testPlugin } from "../../testing/plugins.ts";

/** Writes `schema` as the body of a response. */
async function convert(schema: unknown, schemas: object = {}, openapi = "3.1.0") {
  const responses = { 200: { description: "OK", content: { "application/json": { schema } } } };
  const paths = { "/a": { get: operation({ operationId: "a", responses }) } };
  const { description, warnings } = await testPlugin(api({ openapi, paths, components: { schemas } }), {
    types: ["openai"],
  });
  return {
    schema: description.paths["/a"].get.responses[200].content["application/json"].schema,
    schemas: description.components?.schemas ?? {},
    messages: warnings.map(({ message }) => message).join("\n"),
  };
}

const string = { type: "string" };
const integer = { type: "integer" };
const onlyNull = { type: "string", nullable: true, enum: [null] };

const EXACT: [string, unknown, unknown][] = [
  ["a nullable type", { type: ["string", "null"] }, { type: "string", nullable: true }],
  ["the null type", { type: "null" }, onlyNull],
  ["const", { type: "string", const: "a" }, { type: "string", enum: ["a"] }],
  ["examples", { examples: ["a", "b"] }, { example: "a" }],
  ["base64", { type: "string", contentEncoding: "base64" }, { type: "string", format: "byte" }],
  ["a file", { type: "string", contentMediaType: "image/png" }, { type: "string", format: "binary" }],
  ["an array of anything", { type: "array" }, { type: "array", items: {} }],
  ["a false schema", { properties: { a: false } }, { properties: { a: { not: {} } } }],
  ["exclusive bounds", { exclusiveMinimum: 0, minimum: -1, exclusiveMaximum: 9, maximum: 5 }, {
    minimum: 0,
    exclusiveMinimum: true,
    maximum: 5,
  }],
  ["a list of types", { type: ["string", "array", "null"], items: integer, maxLength: 3 }, {
    maxLength: 3,
    anyOf: [{ type: "string", nullable: true }, { type: "array", items: integer }],
  }],
  ["a union with null", { description: "d", anyOf: [{ type: "string", enum: ["a"] }, { type: "null" }] }, {
    type: "string",
    description: "d",
    nullable: true,
    enum: ["a", null],
  }],
  [
    "unevaluatedProperties over allOf",
    { allOf: [{ properties: { a: string } }], properties: { b: string }, unevaluatedProperties: false },
    { properties: { a: string, b: string }, additionalProperties: false },
  ],
  [
    "the limits of all members",
    {
      allOf: [{ type: "number", minimum: 1, multipleOf: 2, enum: [4, 8] }, { ...integer, multipleOf: 4, enum: [8, 9] }],
    },
    { type: "integer", minimum: 1, multipleOf: 4, enum: [8] },
  ],
  [
    "a property that two members define",
    { allOf: [{ properties: { a: { ...string, maxLength: 9 } } }, { properties: { a: { maxLength: 3 } } }] },
    { properties: { a: { type: "string", maxLength: 3 } } },
  ],
  ["two patterns", { allOf: [{ pattern: "a" }, { pattern: "b" }] }, { pattern: "a", allOf: [{ pattern: "b" }] }],
  ["malformed limits", { minimum: "3", maximum: "x", minLength: -1, multipleOf: 0, uniqueItems: 1 }, { minimum: 3 }],
  ["keywords of no version", { $comment: "c", $id: "urn:a", nonsense: 1, "x-mine": 1, required: [] }, {}],
];

for (const [name, source, expected] of EXACT) {
  Deno.test(`a plugin's schema says ${name} in 3.0, with no warning`, async () => {
    const { schema, messages } = await convert(source);
    assert.deepEqual([schema, messages], [expected, ""]);
  });
}

const LOSSY: [string, unknown, unknown][] = [
  ["if", { if: string, then: { minLength: 1 } }, {}],
  ["contains", { contains: string }, {}],
  ["propertyNames", { propertyNames: { maxLength: 2 } }, {}],
  ["dependentRequired", { dependentRequired: { a: ["b"] } }, {}],
  ["patternProperties", { patternProperties: { "^a": string }, additionalProperties: false }, {
    additionalProperties: string,
  }],
  ["prefixItems", { type: "array", prefixItems: [string, integer, string], items: false }, {
    type: "array",
    maxItems: 3,
    items: { anyOf: [string, integer] },
  }],
  ["unevaluatedProperties", { oneOf: [string, integer], unevaluatedProperties: false }, { oneOf: [string, integer] }],
  ["pattern", { pattern: "(?i)a" }, {}],
  ["$ref", { example: { $ref: "https://songs.test/a" } }, {}],
  ["type", { allOf: [string, integer] }, integer],
];

for (const [keyword, source, expected] of LOSSY) {
  Deno.test(`what a plugin's schema loses of ${keyword} is named in a warning`, async () => {
    const { schema, messages } = await convert(source);
    assert.deepEqual(schema, expected);
    assert.ok(messages.includes(keyword), messages);
  });
}

Deno.test("a bound beyond 2^53 keeps its digits", async () => {
  const parameters = [{ name: "a", in: "query", schema: { ...integer, maximum: 9223372036854775807n } }];
  const { files } = await testPlugin(api({ paths: { "/a": { get: operation({ parameters }) } } }));
  assert.match(String(files.get("songs-openapi.yml")), /maximum: 9223372036854775807\n/);
});

Deno.test("allOf is merged with every required, and a base that nothing else needs is dropped", async () => {
  const { schemas } = await convert(ref("Dog"), {
    Pet: { type: "object", title: "Pet", required: ["id"], properties: { id: integer } },
    Dog: { required: ["age"], allOf: [ref("Pet"), { required: ["bark"], properties: { bark: string } }] },
  });
  const properties = { id: integer, bark: string };
  assert.deepEqual(schemas, { Dog: { type: "object", required: ["id", "bark", "age"], properties } });
});

Deno.test("the siblings of a reference are merged with what it names", async () => {
  const properties = { a: { ...ref("Id"), description: "Mine", maxLength: 3 }, b: ref("Id") };
  const { schema } = await convert({ properties }, { Id: { ...string, description: "An id" } });
  assert.deepEqual(schema.properties, { a: { ...string, description: "Mine", maxLength: 3 }, b: ref("Id") });
});

Deno.test("both of 3.0's idioms for a nullable reference stay nullable", async () => {
  const properties = { a: { nullable: true, allOf: [ref("Id")] }, b: { allOf: [ref("Id"), { nullable: true }] } };
  const { schema } = await convert({ properties }, { Id: string }, "3.0.3");
  assert.deepEqual(schema.properties, { a: { ...string, nullable: true }, b: { ...string, nullable: true } });
});

Deno.test("a subtype of a base that lists its subtypes offers no choice", async () => {
  const discriminator = { propertyName: "kind" };
  const { schemas } = await convert(ref("Cat"), {
    Pet: { properties: { kind: string }, oneOf: [ref("Cat"), ref("Dog")], discriminator },
    Cat: { allOf: [ref("Pet")] },
    Dog: { allOf: [ref("Pet")] },
  });
  assert.deepEqual(schemas, { Cat: { properties: { kind: string } } });
});

Deno.test("a discriminator keeps only the mappings to kept schemas", async () => {
  const mapping = { cat: ref("Cat").$ref, dog: ref("Dog").$ref };
  const { schemas } = await convert({ properties: { pet: ref("Pet"), cat: ref("Cat") } }, {
    Pet: { properties: { kind: string }, discriminator: { propertyName: "kind", mapping } },
    Cat: { allOf: [ref("Pet"), { properties: { lives: integer } }] },
    Dog: { allOf: [ref("Pet"), { properties: { bark: string } }] },
  });
  assert.deepEqual(Object.keys(schemas), ["Cat", "Pet"]);
  assert.deepEqual(schemas.Pet.discriminator, { propertyName: "kind", mapping: { cat: mapping.cat } });
  assert.equal(schemas.Cat.discriminator, undefined);
});

Deno.test("a component's name is made legal, and a discriminator still finds it", async () => {
  const union = { oneOf: [ref("A%20b"), ref("A_b")], discriminator: { propertyName: "kind" } };
  const { schema } = await convert(union, { "A b": { type: "object" }, A_b: { type: "object" } });
  assert.deepEqual(schema.oneOf, [ref("A_b_2"), ref("A_b")]);
  assert.deepEqual(schema.discriminator.mapping, { "A b": ref("A_b_2").$ref });
});

Deno.test("recursion through allOf survives merging", async () => {
  const { schemas } = await convert(ref("Node"), {
    Node: {
      properties: {
        parent: { allOf: [ref("Node")], description: "Above" },
        next: { allOf: [ref("Node"), { required: ["weight"] }] },
      },
    },
  });
  const next = schemas.Node.properties.next;
  assert.deepEqual([schemas.Node.properties.parent, next.required], [ref("Node"), ["weight"]]);
  assert.deepEqual(schemas[next.properties.next.$ref.split("/").at(-1)], next);
});

Deno.test("schemas that extend one another in a ring are merged", async () => {
  const { schemas } = await convert(ref("A"), {
    A: { allOf: [ref("B")], properties: { a: string } },
    B: { allOf: [ref("A")], properties: { b: string } },
  });
  assert.deepEqual(schemas, { A: { properties: { a: string, b: string } } });
});

function chain(length: number, link: (next: object, index: number) => object): object {
  const links = Array.from({ length }, (_, index) => [`S${index}`, link(ref(`S${index + 1}`), index)]);
  return Object.fromEntries([...links, [`S${length}`, { type: "object" }]]);
}

Deno.test("long chains of bases, aliases and properties need no deep stack", async () => {
  const bases = await convert(ref("S0"), chain(10_000, (next, index) => ({ allOf: [next], required: [`p${index}`] })));
  assert.equal(bases.schemas.S0.required.length, 10_000);
  assert.deepEqual((await convert(ref("S0"), chain(10_000, (next) => next))).schemas, { S0: { type: "object" } });
  const nested = await convert(
    ref("S0"),
    chain(3000, (next) => ({ properties: { a: { allOf: [next], title: "t" } } })),
  );
  assert.ok(Object.keys(nested.schemas).length > 2900);
});

Deno.test("merging doesn't double at each level", async () => {
  const twice = (next: object) => ({
    properties: { a: { allOf: [next], required: ["a"] }, b: { allOf: [next], required: ["b"] } },
  });
  const { schemas } = await convert(ref("S0"), chain(60, twice));
  assert.ok(JSON.stringify(schemas).length < 100_000);
});

Deno.test("a merged schema accepts exactly the values that its source does", async () => {
  const names = fc.constantFrom("a", "b");
  const { schema } = fc.letrec<{ schema: Parsed }>((tie) => {
    const members = fc.array(tie("schema"), { minLength: 1, maxLength: 3 });
    const link = fc.constantFrom(ref("A"), ref("B"));
    const inner = fc.oneof(tie("schema"), link, link.map((one) => ({ allOf: [one], required: ["a"] })));
    return {
      schema: fc.oneof(
        { maxDepth: 3 },
        fc.record({ minimum: fc.nat(3), maximum: fc.nat(3), required: fc.subarray(["a", "b"], { minLength: 1 }) }, {
          requiredKeys: [],
        }),
        fc.record({ properties: fc.dictionary(names, inner) }),
        fc.record({ items: inner, maxItems: fc.nat(2) }),
        fc.record({ allOf: members }),
        fc.record({ allOf: members, anyOf: members, oneOf: members, not: tie("schema") }, { requiredKeys: [] }),
      ),
    };
  });
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, fc.nat(4), fc.dictionary(names, tie("value")), fc.array(tie("value"))),
  }));
  const values = (await fc.sample(value, { seed: 1, numRuns: 100 })).map((one) => JSON.parse(JSON.stringify(one)));
  const ajv = new ajvDraft04.default({ strict: false, validateSchema: false, code: { optimize: false } });
  const verdicts = (schemas: object) => {
    const validate = ajv.compile({ ...ref("A"), components: { schemas } });
    return values.map((one) => validate(one));
  };

  await fc.assert(
    fc.asyncProperty(schema, schema, async (own, B) => {
      const source = JSON.parse(JSON.stringify({ A: { allOf: [ref("B"), own] }, B }));
      assert.deepEqual(verdicts((await convert(ref("A"), source)).schemas), verdicts(source));
    }),
    { seed: 1, numRuns: 60 },
  );
});
