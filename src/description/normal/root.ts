/** Makes the top of the document sound: `info`, `servers`, `security` and the containers. */
import type { JsonObject } from "../json.ts";
import type { Checker } from "./checker.ts";
import { checkRequirements } from "./security.ts";
import { checkServers } from "./servers.ts";

const SECTIONS = [
  ...["schemas", "responses", "parameters", "examples", "requestBodies", "headers", "securitySchemes", "links"],
  ...["callbacks", "pathItems", "mediaTypes"],
];
const STAND_INS = { title: "API", version: "1.0" };

export function checkRoot(checker: Checker): void {
  const root = checker.document as unknown as JsonObject;
  checkInfo(checker, root);
  root.paths = container(checker, root, "paths") ?? {};
  container(checker, root, "webhooks");
  const components = root.components = container(checker, root, "components") ?? {};
  for (const section of SECTIONS) container(checker, components, section);
  components.schemas ??= {};
  checkRequirements(checker, root);
  // Without servers, an API is at the root of where its description is served (OpenAPI Object, `servers`).
  if (!checkServers(checker, root) && checker.url) root.servers = [{ url: new URL(checker.url).origin }];
}

/** A heading with nothing under it is harmless. */
function container(checker: Checker, holder: JsonObject, key: string): JsonObject | undefined {
  if (holder[key] === null) delete holder[key];
  const members = checker.object(holder, key);
  if (typeof members?.$ref === "string") {
    checker.dangling(members, "$ref", key, `nothing is read from it for "${key}"`);
    delete members.$ref;
  }
  return members;
}

function checkInfo(checker: Checker, root: JsonObject): void {
  const info = root.info = container(checker, root, "info") ?? {};
  for (const key of ["summary", "description", "termsOfService"]) checker.text(info, key);
  for (const [key, standIn] of Object.entries(STAND_INS)) {
    if (checker.text(info, key) !== undefined) continue;
    const message = `The description has no info.${key}, so "${standIn}" is used`;
    checker.warn("missing-member", info, undefined, message, `Add "${key}" to "info".`);
    info[key] = standIn;
  }
  const contact = container(checker, info, "contact");
  if (contact) { for (const key of ["name", "url", "email"]) checker.text(contact, key); }
}
