import assert from "node:assert/strict";
import type { Warning } from "../diagnostics/warnings.ts";
import { codesOf, INFO, loadDocument, refTo, refusal, returning, sliceDocument } from "../testing/descriptions.ts";
import { kiotaDifferences } from "./kiota.ts";
import { sliceDescription } from "./slice.ts";

const PATHS = ["/a", "/a/{id}", "/a/{id}.json", "/a/b/c", "/ab", "/#Action=Run"];
const API = {
  openapi: "3.1.0",
  info: INFO,
  paths: { ...Object.fromEntries(PATHS.map((path) => [path, { get: {} }])), "/a": { get: {}, post: {} } },
};
const name = ({ method, path }: { method: string; path: string }) => method === "GET" ? path : `${method} ${path}`;

const PATTERNS: [include: string[], exclude: string[], kept: string[]][] = [
  [["/a/**"], [], ["/a", "POST /a", "/a/{id}", "/a/{id}.json", "/a/b/c"]],
  [["a/*"], [], ["/a/{id}", "/a/{id}.json"]],
  [["/a/{anything}"], [], ["/a/{id}"]],
  [["**/{x}.json", "/a/**/b/c"], [], ["/a/{id}.json", "/a/b/c"]],
  [["/a*#get, Put"], [], ["/a", "/ab"]],
  [["/a", "/a#GET"], [], ["/a", "POST /a"]],
  [["/#Action=Run"], [], ["/#Action=Run"]],
  [["/#Action=*#GET"], [], ["/#Action=Run"]],
  [[], ["**#GET"], ["POST /a"]],
  [["/a/**#GET"], ["/a/*/**"], ["/a"]],
];
for (const [include, exclude, kept] of PATTERNS) {
  Deno.test(`including [${include}] and excluding [${exclude}] keeps ${kept}`, async () => {
    const { slice } = await sliceDocument(API, { include, exclude });
    assert.deepEqual(slice.operations.map(({ entry }) => name(entry)), kept);
  });
}

Deno.test("a pattern that matches nothing names the nearest path, and an empty result is an error", async () => {
  const { warnings } = await sliceDocument(API, { include: ["/a", "/a/b/x", "/ab#PUT"] });
  assert.match(warnings[0].hint, /"\/a\/b\/c"/);
  assert.match(warnings[1].hint, /"\/ab", which has GET/);
  assert.equal((await refusal(sliceDocument(API, { include: ["/z"] }))).code, "empty-selection");
});

Deno.test("a pattern in another notation is told what to write", async () => {
  const document = {
    ...API,
    paths: {
      "/a": { get: {} },
      "/a/{id}": { get: { parameters: [{ name: "id", in: "path", required: true, schema: {} }] } },
    },
  };
  const { warnings } = await sliceDocument(document, {
    include: ["/a", "GET /a/:id", "/a#FETCH", "/a,/a/{id}", "/{a,b}/x/y", "!/a"],
  });
  assert.deepEqual(warnings.map(({ hint }) => hint), [
    'Write it as "/a/{id}#GET".',
    '"FETCH" is no HTTP method.',
    "Repeat the flag for each pattern.",
    "Repeat the flag for each pattern.",
    "Leave out the ! and give the pattern to --exclude-path.",
  ]);
});

Deno.test("differences from Kiota's patterns are listed", async () => {
  const { description } = await loadDocument(API);
  const differences = (include: string[], exclude: string[] = []) =>
    Object.values(kiotaDifferences(description, { include, exclude })).map((entries) => entries.map(name));
  assert.deepEqual(differences(["/a/{x}", "**/c#GET"]), [[], []]);
  assert.deepEqual(differences(["/a/**"]), [["/a", "POST /a"], []]);
  assert.deepEqual(differences(["/a", "/a#GET", "ab"]), [["POST /a", "/ab"], []]);
  assert.deepEqual(differences(["/a*#GET"], ["/ab"]), [[], ["/ab"]]);
});

Deno.test("webhooks alone are a description, and patterns select them by name", async () => {
  const root = { openapi: "3.1.0", info: INFO, webhooks: { born: { post: {} }, died: { post: {} } } };
  assert.equal((await sliceDocument(root)).slice.events.length, 2);
  assert.deepEqual(
    (await sliceDocument(root, { include: ["born"] })).slice.events.map(({ entry }) => entry.eventName),
    ["born"],
  );
});

Deno.test("a discriminated base brings its subtypes, unless they are unwanted", async () => {
  const root = returning(refTo("Cat"), {
    Pet: { discriminator: { propertyName: "kind", mapping: { fish: "Fish" } } },
    Cat: { allOf: [refTo("Pet"), refTo("Named")] },
    Dog: { allOf: [refTo("Pet")] },
    Puppy: { allOf: [refTo("Dog")] },
    Fish: {},
    Named: {},
    Town: { allOf: [refTo("Named")], type: "Flawed" },
  });
  const { slice, warnings } = await sliceDocument(root);
  assert.deepEqual([[...slice.schemas.keys()].sort(), warnings], [["Cat", "Dog", "Fish", "Named", "Pet", "Puppy"], []]);
  assert.deepEqual([...(await sliceDocument(root, { subtypes: false })).slice.schemas.keys()], ["Cat", "Pet", "Named"]);
});

Deno.test("slicing again gives the same slice and the same warnings", async () => {
  const { description } = await loadDocument(returning(refTo("A"), { A: { type: "Int" } }));
  const [first, second] = [1, 2].map(() => {
    const warnings: Warning[] = [];
    return {
      schemas: sliceDescription(description, {}, (one) => warnings.push(one)).schemas,
      codes: codesOf(warnings),
    };
  });
  assert.deepEqual([first.codes, second], [["invalid-type"], first]);
});

Deno.test("parameters are merged, and matched with the path's placeholders", async () => {
  const parameters = [{ name: "q", in: "query" }, { name: "Tag", in: "header" }, { name: "user_id", in: "path" }];
  const own = [{ name: "q", in: "header" }, { name: "tag", in: "header" }, { name: "old", in: "path" }, {
    $ref: "#/components/parameters/Gone",
  }];
  const { slice, warnings } = await sliceDocument({
    ...API,
    paths: { "/{userId}/{key}": { parameters, get: { parameters: own } } },
  });
  assert.deepEqual(slice.operations[0].parameters.map((one) => `${one.in} ${one.name}`), [
    "query q",
    "header tag",
    "path userId",
    "header q",
    "path key",
  ]);
  assert.deepEqual(codesOf(warnings), [
    "undeclared-path-parameter",
    "undeclared-path-parameter",
    "unused-path-parameter",
    "dangling-ref",
  ]);
});

Deno.test("statuses and security are brought into normal form", async () => {
  const get = { responses: { "2xx": {}, "404 Not Found": {}, XXX: {}, ok: {}, "x-note": {} } };
  const { slice, warnings } = await sliceDocument({
    ...API,
    paths: { "/a": { get, put: { security: [] } } },
    security: [{ key: null }, { gone: [] }],
    components: { securitySchemes: { key: { type: "apiKey" }, unused: 1 } },
  });
  assert.deepEqual([...slice.operations[0].responses.keys()].sort(), ["2XX", "404", "default"]);
  assert.deepEqual(slice.operations.map(({ security }) => security), [[{ key: [] }], []]);
  assert.deepEqual([...slice.securitySchemes.keys()], ["key"]);
  assert.deepEqual(codesOf(warnings), ["invalid-status", "invalid-status", "undefined-security-scheme"]);
});
