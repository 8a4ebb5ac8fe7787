/** The normal form of parameters, request bodies and responses, and of what they hold. */
import { isObject, type JsonObject, quote } from "../json.ts";
import type { MediaType, Parameter, RequestBody, Response, Style } from "../openapi.ts";
import type { Checker } from "./checker.ts";
import { type Kind, resolve, resolveMembers } from "./resolve.ts";
import { checkSchemaAt } from "./schema.ts";
import { moveSchemaKeywords } from "./swagger_schema.ts";

const LOCATIONS: readonly string[] = ["path", "query", "querystring", "header", "cookie"];
const QUERY_STYLES: readonly Style[] = ["form", "spaceDelimited", "pipeDelimited", "tabDelimited", "deepObject"];
/** Swagger lets a path or a header be delimited in any way. */
const DELIMITED: readonly Style[] = ["spaceDelimited", "pipeDelimited", "tabDelimited"];
const STYLES: Readonly<Record<string, readonly Style[]>> = {
  path: ["simple", "label", "matrix"],
  query: QUERY_STYLES,
  querystring: [],
  header: ["simple"],
  cookie: ["form", "cookie"],
};
const IGNORED = "it is ignored";

const asItIs = (_: Checker, node: JsonObject): JsonObject => node;
const EXAMPLE: Kind<JsonObject> = { section: "examples", reading: IGNORED, check: asItIs };
const LINK: Kind<JsonObject> = { section: "links", reading: IGNORED, check: asItIs };

export function jsonContent(schema: unknown): JsonObject {
  return { "application/json": { schema } };
}

const MEDIA_TYPE: Kind<MediaType> = {
  section: "mediaTypes",
  reading: "any content is allowed",
  aroundSchema: (schema) => ({ schema }),
  check(checker, node): MediaType {
    if (node.schema !== undefined) checkSchemaAt(checker, node, "schema");
    if (node.itemSchema !== undefined) checkSchemaAt(checker, node, "itemSchema");
    if (node.examples !== undefined) resolveMembers(checker, node, "examples", EXAMPLE);
    checkEncodings(checker, node);
    return node as MediaType;
  },
};

const ENCODING: Kind<JsonObject> = {
  section: "encodings",
  reading: IGNORED,
  check(checker, node): JsonObject {
    checker.text(node, "contentType");
    checkStyle(checker, node, QUERY_STYLES);
    resolveMembers(checker, node, "headers", HEADER);
    checkEncodings(checker, node);
    return node;
  },
};

function checkEncodings(checker: Checker, node: JsonObject): void {
  if (node.encoding !== undefined) resolveMembers(checker, node, "encoding", ENCODING);
  if (node.itemEncoding === undefined && node.prefixEncoding === undefined) return;
  for (const encoding of [checker.object(node, "itemEncoding"), ...checker.list(node, "prefixEncoding") ?? []]) {
    if (isObject(encoding)) ENCODING.check(checker, encoding);
  }
}

function checkContent(checker: Checker, node: JsonObject): void {
  const content = checker.object(node, "content");
  if (!content) return;
  if (typeof content.$ref === "string") return checker.drop(node, "content", "a map of media types");
  for (const name in content) {
    // `application/json:` with nothing after it still says the media type.
    const value = (content[name] === null ? undefined : resolve(checker, content, name, MEDIA_TYPE)) ?? {};
    if (value !== content[name]) checker.origins.replace(content, name, value);
  }
}

/** A `schema` where OpenAPI 3 wants `content`. */
function adoptSchema(checker: Checker, node: JsonObject): void {
  if (node.schema === undefined) return;
  const schema = checker.origins.remove(node, "schema");
  if (node.content !== undefined || !isObject(schema)) return;
  const message = '"schema" belongs under "content" and a media type, so it is read as that of JSON content';
  checker.warn("misplaced-keyword", node, "schema", message, "Move it to content.application/json.schema.");
  node.content = jsonContent(schema);
}

function checkStyle(checker: Checker, node: JsonObject, styles: readonly Style[]): void {
  checker.flag(node, "explode");
  checker.flag(node, "allowReserved");
  const style = checker.text(node, "style");
  if (style === undefined || styles.includes(style as Style)) return;
  if (checker.isSwagger && DELIMITED.includes(style as Style)) return;
  const meant = styles.find((name) => name.toLowerCase() === style.toLowerCase());
  const reading = meant ? `it is read as ${quote(meant)}` : "the default is used";
  const hint = styles.length > 0
    ? `Use one of: ${styles.filter((name) => name !== "tabDelimited").join(", ")}.`
    : "Remove it.";
  checker.warn("invalid-style", node, "style", `The style ${quote(style)} can't be used here, so ${reading}`, hint);
  if (meant) node.style = meant;
  else delete node.style;
}

/** What parameters and headers have in common. */
function checkValue(checker: Checker, node: JsonObject, styles: readonly Style[]): void {
  if (node.schema === undefined && node.content === undefined && node.type !== undefined) {
    const message = '"type" belongs under "schema" in OpenAPI 3, and is read as if it were there';
    checker.warn("misplaced-keyword", node, "type", message, 'Move it under "schema".');
    node.schema = moveSchemaKeywords(node, checker.origins);
  }
  checker.text(node, "description");
  checker.flag(node, "required");
  checker.flag(node, "deprecated");
  checkStyle(checker, node, styles);
  if (node.schema !== undefined) checkSchemaAt(checker, node, "schema");
  if (node.content !== undefined) checkContent(checker, node);
  if (node.examples !== undefined) resolveMembers(checker, node, "examples", EXAMPLE);
}

const HEADER: Kind<JsonObject> = {
  section: "headers",
  reading: IGNORED,
  aroundSchema: (schema) => ({ schema }),
  check(checker, node): JsonObject {
    checkValue(checker, node, STYLES.header);
    return node;
  },
};

export const PARAMETER: Kind<Parameter> = {
  section: "parameters",
  reading: "the parameter is left out",
  check(checker, node): Parameter | undefined {
    const name = checker.text(node, "name");
    const location = checker.text(node, "in")?.toLowerCase() ?? "";
    if (!name) {
      checker.warn(
        "invalid-parameter",
        node,
        undefined,
        "A parameter has no name, so it is left out",
        'Give it a "name".',
      );
      return undefined;
    }
    if (!LOCATIONS.includes(location)) {
      const where = location ? `is in ${quote(location)}` : 'has no "in"';
      const message = `The parameter ${quote(name)} ${where}, so it is left out`;
      const hint = 'Set "in" to path, query, header or cookie. A body belongs in "requestBody".';
      checker.warn("invalid-parameter", node, "in", message, hint);
      return undefined;
    }
    node.in = location;
    checkValue(checker, node, STYLES[location]);
    if (location === "path") node.required = true;
    return node as unknown as Parameter;
  },
};

export const REQUEST_BODY: Kind<RequestBody> = {
  section: "requestBodies",
  reading: "any JSON body is allowed",
  aroundSchema: (schema) => ({ content: jsonContent(schema) }),
  check(checker, node): RequestBody {
    checker.text(node, "description");
    checker.flag(node, "required");
    adoptSchema(checker, node);
    checkContent(checker, node);
    if (node.content === undefined) {
      const message = `The request body has no "content", so ${this.reading}`;
      checker.warn("missing-member", node, undefined, message, 'List its media types under "content".');
      node.content = jsonContent({});
    }
    return node as unknown as RequestBody;
  },
};

export const RESPONSE: Kind<Response> = {
  section: "responses",
  reading: "nothing is known of the response",
  aroundSchema: (schema) => ({ content: jsonContent(schema) }),
  check(checker, node): Response {
    checker.text(node, "description");
    adoptSchema(checker, node);
    checkContent(checker, node);
    if (node.headers !== undefined) resolveMembers(checker, node, "headers", HEADER);
    if (node.links !== undefined) resolveMembers(checker, node, "links", LINK);
    return node as Response;
  },
};
