/** What Microsoft's schemas allow in the parts of an API plugin manifest that apigen writes. */
import type { JsonObject } from "../../description/json.ts";
import { SCHEMA_VERSIONS, type SchemaVersion, VAULT_TYPES } from "../options.ts";
import {
  among,
  anyObject,
  anything,
  flag,
  listOf,
  mapOf,
  object,
  reading,
  type Shape,
  text,
  textLike,
} from "../shape.ts";
import { emailOf, urlOf } from "../values.ts";

export const LATEST_VERSION: SchemaVersion = SCHEMA_VERSIONS[SCHEMA_VERSIONS.length - 1];

export const CITATION_FIELDS: readonly string[] = [
  "title",
  "subtitle",
  "url",
  "thumbnail_url",
  "information_protection_label",
  "template_selector",
];

export const SCALAR_TYPES: readonly string[] = ["string", "boolean", "integer", "number"];

export function capabilitiesShape(version: SchemaVersion): Shape<JsonObject> {
  const since = (first: SchemaVersion, shape: Shape): Shape | undefined => version >= first ? shape : undefined;
  const handling = among("GetPublicData", "GetPrivateData", "DataTransform", "ResourceStateUpdate");
  return object({
    confirmation: object({
      type: among("None", "AdaptiveCard"),
      title: text,
      body: text,
      isNonConsequential: since("v2.4", flag),
    }),
    response_semantics: object({
      data_path: text,
      properties: object(Object.fromEntries(CITATION_FIELDS.map((key) => [key, text]))),
      static_template: anyObject,
      oauth_card_path: text,
    }, "data_path"),
    security_info: since("v2.2", object({ data_handling: listOf(handling) })),
  });
}

export function manifestShape(version: SchemaVersion): Shape<JsonObject> {
  const name = textLike(/^\w+$/);
  const url = reading(urlOf);
  const scalar = { type: among(...SCALAR_TYPES), enum: listOf(text), description: text, default: anything };
  const parameter = object({ ...scalar, type: among(...SCALAR_TYPES, "array"), items: object(scalar, "type") }, "type");
  const state = object({ instructions: listOf(text) });
  const pluginFunction = object({
    name,
    description: text,
    parameters: object({ type: among("object"), properties: mapOf(parameter), required: listOf(name) }, "properties"),
    states: object({ reasoning: state, responding: state }),
    capabilities: capabilitiesShape(version),
  }, "name");
  const runtime = {
    type: among("OpenApi"),
    auth: object({ type: among<string>("None", ...VAULT_TYPES), reference_id: textLike(/\S/) }, "type"),
    spec: object({ url: text }, "url"),
    run_for_functions: listOf(name),
  };
  const required = {
    schema_version: among(version),
    name_for_human: textLike(/\S/),
    namespace: textLike(/^[A-Za-z0-9]+$/),
    description_for_human: text,
    functions: listOf(pluginFunction),
    runtimes: listOf(object(runtime, ...Object.keys(runtime))),
  };
  const optional = {
    $schema: url,
    description_for_model: text,
    contact_email: reading(emailOf),
    logo_url: url,
    legal_info_url: url,
    privacy_policy_url: url,
  };
  return object({ ...required, ...optional }, ...Object.keys(required));
}
