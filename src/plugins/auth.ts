/** Chooses how a function authenticates. */
import type { JsonObject } from "../description/json.ts";
import type { SecurityScheme } from "../description/openapi.ts";
import type { Warn } from "../diagnostics/warnings.ts";
import type { Operation, Slice } from "../slice/types.ts";
import type { VaultType } from "./options.ts";
import { fieldsOf } from "./values.ts";

export interface Credential {
  readonly name: string;
  readonly scheme: SecurityScheme;
  readonly vault: VaultType;
  readonly scopes: readonly string[];
}

export const AUTH_FLAGS = "--authentication-type and --authentication-ref-id";

/** The first alternative that a plugin supports. There is none to give for anonymous access. */
export function credentialFor(operation: Operation, slice: Slice, warn: Warn): Credential | undefined {
  for (const requirement of operation.security) {
    const [name, ...others] = Object.keys(requirement);
    if (name === undefined) return undefined;
    const scheme = slice.securitySchemes.get(name);
    const vault = scheme && vaultFor(scheme);
    if (vault && others.length === 0) return { name, scheme, vault, scopes: requirement[name] };
  }
  if (operation.security.length > 0) warnUnsupported(operation, slice, warn);
  return undefined;
}

export function authorizationCodeFlow(scheme: SecurityScheme): JsonObject | undefined {
  const flow = fieldsOf(fieldsOf(scheme).flows).authorizationCode;
  return flow === undefined ? undefined : fieldsOf(flow);
}

function vaultFor({ type, scheme }: SecurityScheme): VaultType | undefined {
  if (type === "oauth2") return "OAuthPluginVault";
  const isBearer = type === "http" && scheme?.toLowerCase() === "bearer";
  return isBearer || type === "apiKey" || type === "openIdConnect" ? "ApiKeyPluginVault" : undefined;
}

function warnUnsupported({ entry, security }: Operation, slice: Slice, warn: Warn): void {
  const describe = (name: string): string => {
    const { type = "undefined", scheme } = slice.securitySchemes.get(name) ?? {};
    return `"${name}" (${type === "http" ? `http ${scheme}` : type})`;
  };
  const needs = security.map((requirement) => Object.keys(requirement).map(describe).join(" together with "));
  warn({
    code: "plugin-unsupported-auth",
    message: `${entry.method} ${entry.path} needs ${needs.join(" or ")}, which a plugin does not support, ` +
      "so it is called without credentials",
    hint: `Offer one oauth2, apiKey or http bearer scheme on its own, or pass ${AUTH_FLAGS}`,
    node: entry.node,
  });
}
