/** Brings one kept operation into normal form. */
import type { OperationEntry } from "../description/description.ts";
import { isObject, type JsonObject } from "../description/json.ts";
import type { Checker } from "../description/normal/checker.ts";
import { jsonContent, REQUEST_BODY } from "../description/normal/content.ts";
import { declaredParameters, parametersOf } from "../description/normal/parameters.ts";
import { resolve } from "../description/normal/resolve.ts";
import { responsesOf } from "../description/normal/responses.ts";
import { checkRequirements, usableRequirements } from "../description/normal/security.ts";
import { checkServers } from "../description/normal/servers.ts";
import { isText, Vocabulary } from "../description/normal/spelling.ts";
import type { RequestBody } from "../description/openapi.ts";
import { callbackAt } from "../description/operations.ts";
import type { Operation } from "./types.ts";

const KEYWORDS = new Vocabulary({
  parameters: Array.isArray,
  requestBody: isObject,
  responses: isObject,
  security: Array.isArray,
  description: isText,
});
const OTHER_KEYWORDS = new Set([
  "operationId",
  "summary",
  "tags",
  "externalDocs",
  "deprecated",
  "servers",
  "callbacks",
]);

const NO_SECURITY: Operation["security"] = [];

export function checkOperation(checker: Checker, entry: OperationEntry): Operation {
  const { pathItem } = entry;
  const node = entry.node as JsonObject;
  // Path items that refer to the same one share their operations.
  const { parameters, requestBody, responses, security, servers } = checker.shared("operation", node, () => {
    checkMembers(checker, node);
    return {
      parameters: declaredParameters(checker, node),
      requestBody: requestBodyOf(checker, node),
      responses: responsesOf(checker, node),
      security: checkRequirements(checker, node) ?? checker.document.security,
      servers: checkServers(checker, node),
    };
  });
  return {
    entry,
    parameters: parametersOf(checker, entry, parameters),
    requestBody,
    responses,
    security: security ? usableRequirements(checker, security) : NO_SECURITY,
    servers: servers ??
      (pathItem.servers === undefined
        ? undefined
        : checker.shared("servers", pathItem, () => checkServers(checker, pathItem))),
  };
}

function checkMembers(checker: Checker, node: JsonObject): void {
  checker.reach(node);
  if (typeof node.$ref === "string") checker.dangling(node, "$ref", "pathItems", "nothing is known of the operation");
  KEYWORDS.correctAll(checker, node, OTHER_KEYWORDS);
  checker.text(node, "operationId");
  checker.text(node, "summary");
  checker.text(node, "description");
  checker.flag(node, "deprecated");
  checker.texts(node, "tags");
  const externalDocs = checker.object(node, "externalDocs");
  if (externalDocs) checker.text(externalDocs, "url");
  const callbacks = checker.object(node, "callbacks");
  for (const name in callbacks) callbackAt(checker, callbacks, name);
}

function requestBodyOf(checker: Checker, node: JsonObject): RequestBody | undefined {
  if (!checker.object(node, "requestBody")) return undefined;
  return resolve(checker, node, "requestBody", REQUEST_BODY) ?? { content: jsonContent({}) } as RequestBody;
}
