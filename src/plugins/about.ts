/** What the manifests say about the API as a whole. */
import type { Info } from "../description/openapi.ts";
import type { Warn } from "../diagnostics/warnings.ts";
import { emailOf, fieldsOf, textOf, urlOf } from "./values.ts";

export const PLACEHOLDER_EMAIL = "publisher-email@example.com";

export interface About {
  readonly title: string;
  readonly forHuman: string;
  readonly forModel: string;
  readonly email: string;
  readonly logoUrl: string | undefined;
  readonly legalUrl: string | undefined;
  readonly privacyUrl: string | undefined;
}

export function aboutApi(info: Info, name: string, warn: Warn): About {
  const title = textOf(info.title) ?? name;
  const forHuman = textOf(info.description) ?? `Description for ${title}`;
  const forModel = textOf(info["x-ai-description"]);
  if (forModel === undefined && textOf(info.description) === undefined) {
    warn({
      code: "plugin-missing-description",
      message: "The API has no description, so the model cannot tell when to use the plugin",
      hint: "Add info.description, or info.x-ai-description for the model alone",
      node: info,
    });
  }
  const email = emailOf(info.contact?.email);
  if (email === undefined) warnPlaceholder(warn, "contact email", PLACEHOLDER_EMAIL, "info.contact.email", info);

  const logo = info["x-logo"];
  const privacyKey = "x-privacy-policy-url" in info ? "x-privacy-policy-url" : "x-privacy-info-url";
  return {
    title,
    forHuman,
    forModel: forModel ?? forHuman,
    email: email ?? PLACEHOLDER_EMAIL,
    logoUrl: typeof logo === "string" ? urlAt(info, "x-logo", warn) : urlAt(fieldsOf(logo), "url", warn),
    legalUrl: urlAt(info, "x-legal-info-url", warn),
    privacyUrl: urlAt(info, privacyKey, warn),
  };
}

export function warnPlaceholder(warn: Warn, what: string, placeholder: string, source: string, node: object): void {
  warn({
    code: "plugin-placeholder",
    message: `The plugin's ${what} is the placeholder "${placeholder}"`,
    hint: `Set ${source} in the description or in an overlay`,
    node,
  });
}

function urlAt(node: object, key: string, warn: Warn): string | undefined {
  const value = fieldsOf(node)[key];
  const url = urlOf(value);
  if (url === undefined && textOf(value) !== undefined) {
    warn({
      code: "plugin-invalid-extension",
      message: `${JSON.stringify(value)} is not an absolute URL, so the manifest leaves it out`,
      hint: "Write the whole URL, starting with https://",
      node,
      key,
    });
  }
  return url;
}
