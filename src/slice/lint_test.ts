import assert from "node:assert/strict";
import { refTo, returning, sliceDocument } from "../testing/descriptions.ts";
import { lint, LINT_RULES } from "./lint.ts";

const content = (schema: object, type = "application/json") => ({ content: { [type]: { schema } } });
const served = (root: object) => ({ ...root, servers: [{ url: "https://api.example" }] });
const withOperation = (pathItem: object) => served({ ...returning({}), paths: { "/a": pathItem } });

const BREACHES: Record<string, object> = {
  NoServerEntry: returning({}),
  MultipleServerEntries: { ...returning({}), servers: [{ url: "/a" }, { url: "/b" }] },
  GetWithBody: withOperation({ get: { requestBody: content({}) } }),
  NoContentWithBody: withOperation({ get: { responses: { 204: content({}) } } }),
  KnownAndNotSupportedFormats: served(returning({ items: { type: "string", format: "email" } })),
  InconsistentTypeFormatPair: served(returning({ type: "boolean", format: "int32" })),
  UrlFormEncodedComplex: withOperation({
    post: { requestBody: content({ properties: { a: { type: "object" } } }, "application/x-www-form-urlencoded") },
  }),
  DivergentResponseSchema: withOperation({
    get: { responses: { 200: content({ type: "string" }), 201: content({}) } },
  }),
  MissingDiscriminator: served(returning({ oneOf: [refTo("A"), { type: "object" }] }, { A: { properties: {} } })),
};

for (const rule of LINT_RULES) {
  Deno.test(`${rule} warns of its own breach alone`, async () => {
    const { slice } = await sliceDocument(BREACHES[rule]);
    const found: string[] = [];
    lint(slice, ({ code }) => found.push(code));
    assert.deepEqual(found, [rule]);
  });
}
