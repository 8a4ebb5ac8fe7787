/** What the objects of a description have in common: extensions, example data and links to documentation. */
import type { JsonObject } from "../../description/json.ts";
import type { Warn } from "../../diagnostics/warnings.ts";
import { object, reading, type Shape, text } from "../shape.ts";
import { fieldsOf, uriReferenceOf } from "../values.ts";

export const KNOWN_EXTENSIONS: ReadonlySet<string> = new Set([
  "x-ai-adaptive-card",
  "x-ai-auth-reference-id",
  "x-ai-capabilities",
  "x-ai-description",
  "x-ai-reasoning-instructions",
  "x-ai-responding-instructions",
  "x-enum-varnames",
  "x-legal-info-url",
  "x-logo",
  "x-ms-deprecation",
  "x-ms-enum",
  "x-ms-enum-flags",
  "x-ms-pageable",
  "x-ms-primary-error-message",
  "x-ms-reserved-parameter",
  "x-openai-isConsequential",
  "x-privacy-info-url",
  "x-privacy-policy-url",
]);

export function knownExtensions(node: object): JsonObject {
  const kept: JsonObject = {};
  for (const key in node) {
    const value = (node as JsonObject)[key];
    if (KNOWN_EXTENSIONS.has(key) && !looksLikeReference(value)) kept[key] = value;
  }
  return kept;
}

/** Microsoft's tools follow a `$ref` wherever it stands, even in an example, and give up if it leads nowhere. */
export function looksLikeReference(data: unknown): boolean {
  if (typeof data !== "object" || data === null) return false;
  return typeof fieldsOf(data).$ref === "string" || Object.values(data).some(looksLikeReference);
}

/** A member that holds data, such as `example`, unless it would be taken for a reference. */
export function dataAt(node: object, key: string | number, warn: Warn): unknown {
  const data = (node as JsonObject)[key];
  if (!looksLikeReference(data)) return data;
  warn({
    code: "plugin-reference-in-data",
    message: 'A value that holds "$ref" is left out of the plugin, as tools would take it for a reference',
    hint: "Write the value out in full",
    node,
    key,
  });
  return undefined;
}

/** Reports something of Swagger 2.0, OpenAPI 3.1 or 3.2 that 3.0 has no words for. */
export function warnUnsayable(warn: Warn, what: string, outcome: string, node: object, key?: string): void {
  warn({
    code: "plugin-not-in-openapi-3.0",
    message: `OpenAPI 3.0, which plugins use, cannot say ${what}: ${outcome}`,
    hint: "If the model must know it, say it in a description, or leave the operation out with --exclude-path",
    node,
    key,
  });
}

export const uriReference: Shape<string> = reading(uriReferenceOf);
export const externalDocs: Shape<JsonObject> = object({ description: text, url: uriReference }, "url");
