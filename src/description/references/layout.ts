/** Where references can stand. Anywhere else, as in an example, `$ref` is only data. */

export type Kind =
  | "document"
  | "components"
  | "pathItem"
  | "operation"
  | "callback"
  | "parameter"
  | "header"
  | "requestBody"
  | "response"
  | "mediaType"
  | "encoding"
  | "schema"
  | "example"
  | "link"
  | "securityScheme"
  /** Holds no references itself, but authors move it to a file of its own. */
  | "plain";

export interface Slot {
  readonly kind: Kind;
  readonly shape: "one" | "list" | "map";
  /** In this map, `x-` keys are extensions and not members. */
  readonly hasExtensions?: boolean;
}

/** The section of `components` for each kind that OpenAPI lets a reference stand for. */
export const SECTIONS: Readonly<Partial<Record<Kind, string>>> = {
  schema: "schemas",
  parameter: "parameters",
  header: "headers",
  requestBody: "requestBodies",
  response: "responses",
  mediaType: "mediaTypes",
  example: "examples",
  link: "links",
  callback: "callbacks",
  pathItem: "pathItems",
  securityScheme: "securitySchemes",
};

export const one = (kind: Kind): Slot => ({ kind, shape: "one" });
const list = (kind: Kind): Slot => ({ kind, shape: "list" });
const map = (kind: Kind): Slot => ({ kind, shape: "map" });
const extensibleMap = (kind: Kind): Slot => ({ kind, shape: "map", hasExtensions: true });
const each = (keys: readonly string[], slot: Slot): Record<string, Slot> =>
  Object.fromEntries(keys.map((key) => [key, slot]));

export const SCHEMA_KEYWORDS = {
  one: [
    ...["items", "additionalProperties", "unevaluatedProperties", "additionalItems", "unevaluatedItems"],
    ...["not", "if", "then", "else", "contains", "propertyNames", "contentSchema"],
  ],
  list: ["allOf", "oneOf", "anyOf", "prefixItems"],
  map: ["properties", "patternProperties", "dependentSchemas"],
} as const;

const VALUE = { schema: one("schema"), items: one("schema"), content: map("mediaType"), examples: map("example") };
const ENCODINGS = { encoding: map("encoding"), itemEncoding: one("encoding"), prefixEncoding: list("encoding") };

const MEMBERS: Readonly<Partial<Record<Kind, Record<string, Slot>>>> = {
  document: {
    ...each(["paths", "x-ms-paths"], extensibleMap("pathItem")),
    ...each(["servers", "tags", "security"], list("plain")),
    info: one("plain"),
    webhooks: map("pathItem"),
    components: one("components"),
  },
  components: Object.fromEntries(Object.entries(SECTIONS).map(([kind, section]) => [section, map(kind as Kind)])),
  pathItem: {
    ...each(["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"], one("operation")),
    additionalOperations: map("operation"),
    parameters: list("parameter"),
    servers: list("plain"),
  },
  operation: {
    ...each(["servers", "security"], list("plain")),
    parameters: list("parameter"),
    requestBody: one("requestBody"),
    responses: extensibleMap("response"),
    callbacks: map("callback"),
  },
  parameter: VALUE,
  header: VALUE,
  requestBody: { schema: one("schema"), content: map("mediaType") },
  response: { schema: one("schema"), content: map("mediaType"), headers: map("header"), links: map("link") },
  mediaType: { schema: one("schema"), itemSchema: one("schema"), examples: map("example"), ...ENCODINGS },
  encoding: { headers: map("header"), ...ENCODINGS },
  schema: {
    ...each(SCHEMA_KEYWORDS.one, one("schema")),
    ...each(SCHEMA_KEYWORDS.list, list("schema")),
    ...each(SCHEMA_KEYWORDS.map, map("schema")),
  },
};

/** By key in lower case, since slicing will correct `allof` and then need its references. */
const SLOTS = new Map(
  Object.entries(MEMBERS).map(([kind, members]) => [
    kind,
    new Map(Object.entries(members).map(([key, slot]) => [key.toLowerCase(), slot])),
  ]),
);

export function slotOf(kind: Kind, key: string): Slot | undefined {
  if (kind === "callback") return key.startsWith("x-") ? undefined : one("pathItem");
  const slots = SLOTS.get(kind);
  return slots?.get(key) ?? slots?.get(key.toLowerCase().replaceAll("_", ""));
}
