import type { JsonObject } from "../../description/json.ts";
import type { SecurityScheme } from "../../description/openapi.ts";
import type { Warn } from "../../diagnostics/warnings.ts";
import type { Slice } from "../../slice/types.ts";
import { AUTH_FLAGS, authorizationCodeFlow, type Credential, credentialFor } from "../auth.ts";
import { fileNames } from "../names.ts";
import type { PluginFunction } from "../openapi/types.ts";
import type { PluginSettings } from "../options.ts";
import { textOf } from "../values.ts";

/** Matches a `reference_id` that nobody has filled in. */
export const PLACEHOLDER_ID = /^\{.*_REGISTRATION_ID\}$/s;

/** One runtime for each distinct way to authenticate. */
export function runtimesOf(
  slice: Slice,
  functions: readonly PluginFunction[],
  { name, authentication }: PluginSettings,
  warn: Warn,
): JsonObject[] {
  const byScheme = new Map<string, JsonObject>();
  const authOf = ({ source }: PluginFunction): JsonObject => {
    if (authentication) return { type: authentication.type, reference_id: authentication.referenceId };
    const credential = credentialFor(source, slice, warn);
    if (!credential) return { type: "None" };
    if (!byScheme.has(credential.name)) byScheme.set(credential.name, vaultAuth(credential, warn));
    return byScheme.get(credential.name)!;
  };

  const spec = { url: fileNames(name).description };
  const runtimes = new Map<string, JsonObject & { run_for_functions: string[] }>();
  for (const one of functions) {
    const auth = authOf(one);
    const key = JSON.stringify(auth);
    if (!runtimes.has(key)) runtimes.set(key, { type: "OpenApi", auth, spec, run_for_functions: [] });
    runtimes.get(key)!.run_for_functions.push(one.written.operationId);
  }
  return [...runtimes.values()];
}

function vaultAuth({ name, scheme, vault }: Credential, warn: Warn): JsonObject {
  const limit = limitOf(scheme);
  if (limit) {
    warn({
      code: "plugin-unsupported-auth",
      message: `Copilot may not be able to use the security scheme "${name}": ${limit}`,
      hint: "Offer an oauth2 authorizationCode flow, a bearer token, or a key in a header, as the first alternative",
      node: scheme,
    });
  }
  const given = textOf(scheme["x-ai-auth-reference-id"]);
  const placeholder = `{${name}_REGISTRATION_ID}`;
  if (given === undefined) {
    warn({
      code: "plugin-placeholder",
      message: `The reference_id for the security scheme "${name}" is the placeholder "${placeholder}"`,
      hint: "Register the OAuth client or API key in the Teams Developer Portal, then give its ID with " +
        `${AUTH_FLAGS}, or as x-ai-auth-reference-id on the scheme. Don't edit the plugin's file: each run replaces it`,
      node: scheme,
    });
  }
  return { type: vault, reference_id: given ?? placeholder };
}

function limitOf(scheme: SecurityScheme): string | undefined {
  if (scheme.type === "openIdConnect") return "it signs nobody in with openIdConnect, and sends a stored token instead";
  if (scheme.type === "apiKey" && scheme.in === "cookie") return "it sends no key in a cookie";
  if (scheme.type === "oauth2" && !authorizationCodeFlow(scheme)) return "it needs an authorizationCode flow";
  return undefined;
}
