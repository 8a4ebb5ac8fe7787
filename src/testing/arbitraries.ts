/** Random descriptions for property tests: awkward names, hostile text and tangled schemas. */
import * as fc from "fast-check";

const AWKWARD = [
  ...["a", "A", "a-b", "a_b", "aB", "AB", "a.b", "1", "1.0", "", " ", "*", "$", "é", "ß", "名前", "😀", "\u{10400}"],
  ...["get", "then", "delete", "default", "slash", "constructor", "__proto__", "toString", "valueOf", "hasTag"],
  ...["Response", "Error", "Record", "Object", "Date", "Blob", "JsonValue", "JsonObject", "Promise", "globalThis"],
  ...["AInput", "ADefaults", "AResponse", "AQuery", "A_2", "isA", "string", "undefined", "NaN"],
];

/** Each would stop the program, or its compilation, if it got out of the comment or string that holds it. */
const HOSTILE = [
  "*/ throw 1; /*",
  '"; throw 1; "',
  "`${(() => { throw 1; })()}`",
  "\n throw 1; //",
  "\u2028throw 1;",
  "\\",
  "@ts-expect-error",
  "@jsxImportSource ./missing",
  "\ud800",
  "</script>",
  "../../up",
];

const anyName: fc.Arbitrary<string> = fc.oneof(
  { arbitrary: fc.constantFrom(...AWKWARD), weight: 6 },
  fc.constantFrom(...HOSTILE),
  fc.string({ unit: "binary", maxLength: 4 }),
);

type Fields = Record<string, unknown>;

function dictionary<T>(value: fc.Arbitrary<T>, maxLength: number): fc.Arbitrary<Record<string, T>> {
  return fc.array(fc.tuple(anyName, value), { maxLength }).map(Object.fromEntries);
}

function schemas(names: readonly string[]): fc.Arbitrary<Fields> {
  const pointer = (name: string): string =>
    `#/components/schemas/${name.replaceAll("~", "~0").replaceAll("/", "~1").replaceAll("%", "%25")}`;
  const target = fc.constantFrom(...names.map(pointer));
  const value = fc.oneof(anyName, fc.integer(), fc.boolean(), fc.constantFrom(null, [], {}, ["a"], { a: 1 }));
  const annotations = fc.record({
    description: anyName,
    nullable: fc.boolean(),
    readOnly: fc.boolean(),
    deprecated: fc.boolean(),
    default: value,
  }, { requiredKeys: [] });
  return fc.letrec<{ schema: Fields }>((tie) => {
    const list = fc.array(tie("schema"), { minLength: 1, maxLength: 3 });
    const tag = fc.constantFrom("a", "constructor");
    const discriminator = fc.record({ propertyName: tag, mapping: dictionary(target, 2) });
    const object = fc.record({
      type: fc.constant("object"),
      properties: dictionary(tie("schema"), 3),
      required: fc.array(anyName, { maxLength: 2 }),
      additionalProperties: fc.oneof(fc.boolean(), tie("schema")),
      discriminator,
    }, { requiredKeys: ["properties"] });
    const leaf = fc.oneof(
      { arbitrary: fc.record({ $ref: target }), weight: 3 },
      fc.record({
        type: fc.constantFrom("string", "integer", "number", "boolean", "object", "array", "null"),
        format: fc.constantFrom("int64", "date-time", "binary"),
        enum: fc.array(value, { maxLength: 3 }),
      }, { requiredKeys: [] }),
    );
    const shape = fc.oneof(
      { maxDepth: 3 },
      leaf,
      object,
      fc.record({ items: tie("schema"), prefixItems: list }, { requiredKeys: ["items"] }),
      fc.record({ allOf: list }),
      fc.record({ oneOf: list, discriminator }, { requiredKeys: ["oneOf"] }),
      fc.tuple(object, list).map(([own, anyOf]) => ({ ...own, anyOf })),
      fc.tuple(object, target).map(([own, $ref]) => ({ allOf: [{ $ref }, own] })),
    );
    return { schema: fc.tuple(shape, annotations).map(([a, b]) => ({ ...a, ...b })) };
  }).schema;
}

export const anyDescription: fc.Arbitrary<Fields> = fc.uniqueArray(anyName, { minLength: 3, maxLength: 10 }).chain(
  (names) => {
    const schema = schemas(names);
    const mediaType = fc.constantFrom("application/json", "multipart/form-data", "text/plain", "text/event-stream");
    const content = fc.array(fc.tuple(mediaType, fc.record({ schema })), { maxLength: 2 }).map(Object.fromEntries);
    const response = fc.record({ description: anyName, content });
    const operation = fc.record({
      operationId: anyName,
      summary: anyName,
      parameters: fc.array(
        fc.record({ name: anyName, in: fc.constantFrom("query", "header"), required: fc.boolean(), schema }),
        { maxLength: 2 },
      ),
      requestBody: fc.record({ content, required: fc.boolean() }),
      responses: fc.record({ "200": response, "404": response }, { requiredKeys: [] }),
    }, { requiredKeys: ["responses"] });
    const segment = fc.oneof(
      anyName,
      anyName.map((name) => `{${name}}`),
      fc.constantFrom("", "a?b=1", "a#b", "{a}.{b}"),
    );
    const path = fc.array(segment, { maxLength: 3 }).map((segments) => `/${segments.join("/")}`);
    const item = fc.record({ get: operation, post: operation }, { requiredKeys: ["post"] });
    return fc.record({
      openapi: fc.constant("3.1.0"),
      info: fc.record({ title: anyName, version: anyName }),
      paths: fc.array(fc.tuple(path, item), { minLength: 3, maxLength: 8 }).map(Object.fromEntries),
      components: fc.tuple(...names.map(() => schema)).map((list) => {
        return { schemas: Object.fromEntries(names.map((name, index) => [name, list[index]])) };
      }),
    });
  },
);
