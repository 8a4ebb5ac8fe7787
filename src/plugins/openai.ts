/** The OpenAI plugin manifest. */
import type { JsonObject } from "../description/json.ts";
import type { Warn } from "../diagnostics/warnings.ts";
import type { Slice } from "../slice/types.ts";
import type { About } from "./about.ts";
import { authorizationCodeFlow, type Credential, credentialFor } from "./auth.ts";
import { fileNames, withoutAccents } from "./names.ts";
import type { PluginFunction } from "./openapi/types.ts";
import type { PluginSettings } from "./options.ts";
import { among, anyObject, assertShape, object, reading, text, textLike } from "./shape.ts";
import { defined, emailOf, fieldsOf, textOf, urlOf } from "./values.ts";

const MANIFEST = object(
  {
    schema_version: among("v1"),
    name_for_human: text,
    name_for_model: textLike(/^\w+$/, 50),
    description_for_human: text,
    description_for_model: text,
    auth: anyObject,
    api: object({ type: among("openapi"), url: text }, "type", "url"),
    logo_url: reading(urlOf),
    contact_email: reading(emailOf),
    legal_info_url: reading(urlOf),
  },
  "name_for_model",
  "auth",
  "api",
);

const BEARER = { type: "user_http", authorization_type: "bearer" };

export function openAiManifest(
  slice: Slice,
  functions: readonly PluginFunction[],
  about: About,
  settings: PluginSettings,
  warn: Warn,
): JsonObject {
  const names = fileNames(settings.name);
  const manifest = defined({
    schema_version: "v1",
    name_for_human: about.title,
    name_for_model: withoutAccents(about.title).replace(/\W/g, "").slice(0, 50) || "Plugin",
    description_for_human: about.forHuman,
    description_for_model: about.forModel,
    auth: authOf(slice, functions, settings, warn),
    api: { type: "openapi", url: names.description },
    logo_url: about.logoUrl,
    contact_email: about.email,
    legal_info_url: about.legalUrl,
  });
  assertShape(names.openAi, MANIFEST, manifest);
  return manifest;
}

/** The manifest has room for one way to authenticate. */
function authOf(slice: Slice, functions: readonly PluginFunction[], settings: PluginSettings, warn: Warn): JsonObject {
  const forced = settings.authentication?.type;
  if (forced === "ApiKeyPluginVault") return BEARER;
  // An API plugin has already reported the schemes that no plugin supports.
  const report: Warn = forced || settings.types.includes("apiplugin") ? () => {} : warn;
  const credentials = functions.flatMap(({ source }) => credentialFor(source, slice, report) ?? [])
    .filter(({ vault }) => forced === undefined || vault === forced);
  const first: Credential | undefined = credentials[0];
  const other = credentials.find(({ name }) => name !== first?.name);
  if (other) {
    warn({
      code: "plugin-unsupported-auth",
      message: `An OpenAI plugin has one way to authenticate, so "${first?.name}" is used in place of "${other.name}"`,
      hint: "Make a plugin for each scheme, with --include-path",
      node: other.scheme,
    });
  }
  if (forced || first?.vault === "OAuthPluginVault") {
    return oauth(credentials.filter(({ name }) => name === first?.name), warn);
  }
  if (first?.scheme.type === "apiKey" && first.scheme.name?.toLowerCase() !== "authorization") {
    warn({
      code: "plugin-unsupported-auth",
      message: `An OpenAI plugin sends the key of "${first.name}" as a bearer token, not as "${first.scheme.name}"`,
      hint: "Have the API accept the key in the Authorization header too",
      node: first.scheme,
    });
  }
  return first ? BEARER : { type: "none" };
}

function oauth(credentials: readonly Credential[], warn: Warn): JsonObject {
  const scheme = credentials.at(0)?.scheme;
  const flow = fieldsOf(scheme && authorizationCodeFlow(scheme));
  const hasUrls = textOf(flow.authorizationUrl) && textOf(flow.tokenUrl);
  warn({
    code: "plugin-placeholder",
    message: `The OpenAI manifest has no verification token${hasUrls ? "" : ", and placeholders for its OAuth URLs"}`,
    hint: (hasUrls ? "" : "Give an oauth2 scheme an authorizationCode flow. ") +
      "Add the token that the host issues to auth.verification_tokens in the copy that you publish",
    node: scheme,
  });
  return {
    type: "oauth",
    client_url: textOf(flow.authorizationUrl) ?? "https://example.com/authorize",
    scope: [...new Set(credentials.flatMap(({ scopes }) => scopes))].join(" "),
    // Despite its name, this is where the code is exchanged for a token.
    authorization_url: textOf(flow.tokenUrl) ?? "https://example.com/token",
    authorization_content_type: "application/x-www-form-urlencoded",
    verification_tokens: {},
  };
}
