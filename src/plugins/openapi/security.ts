import type { JsonObject } from "../../description/json.ts";
import type { SecurityRequirement, SecurityScheme } from "../../description/openapi.ts";
import type { Warn } from "../../diagnostics/warnings.ts";
import { Components } from "../../slice/standalone/components.ts";
import type { Slice } from "../../slice/types.ts";
import { among, mapOf, object, reading, type Shape, text } from "../shape.ts";
import { defined, fieldsOf, mapFields, textOf, unlessEmpty } from "../values.ts";
import { knownExtensions, uriReference, warnUnsayable } from "./common.ts";

const scopes = mapOf(reading((value) => typeof value === "string" ? value : ""));

function flowWith(...urls: string[]): Shape<JsonObject> {
  const members = Object.fromEntries(urls.map((url) => [url, uriReference]));
  const flow = object({ ...members, refreshUrl: uriReference, scopes }, ...urls);
  return (value) => flow({ ...fieldsOf(value), scopes: fieldsOf(fieldsOf(value).scopes) });
}

const FLOWS = new Map([
  ["implicit", flowWith("authorizationUrl")],
  ["password", flowWith("tokenUrl")],
  ["clientCredentials", flowWith("tokenUrl")],
  ["authorizationCode", flowWith("authorizationUrl", "tokenUrl")],
]);

/** What each type of scheme has, besides `type`, `description` and the flows of `oauth2`. */
const SCHEMES = new Map([
  ["apiKey", object({ name: text, in: among("header", "query", "cookie") }, "name", "in")],
  ["http", object({ scheme: text, bearerFormat: text }, "scheme")],
  ["oauth2", object({})],
  ["openIdConnect", object({ openIdConnectUrl: uriReference }, "openIdConnectUrl")],
]);

/** Writes security requirements, and collects the schemes that they name. */
export class SecurityWriter {
  readonly #slice: Slice;
  readonly #warn: Warn;
  readonly #components: Components;
  readonly #converted = new Map<string, JsonObject | undefined>();
  readonly #used = new Map<string, JsonObject>();

  constructor(slice: Slice, warn: Warn) {
    this.#slice = slice;
    this.#warn = warn;
    this.#components = new Components(slice.description.document);
  }

  /** Leaves out each alternative that needs a scheme that can't be written. */
  write(alternatives: readonly SecurityRequirement[]): SecurityRequirement[] {
    return alternatives
      .filter((requirement) => Object.keys(requirement).every((name) => this.#scheme(name)))
      .map((requirement) => Object.fromEntries(Object.keys(requirement).map((name) => this.#use(requirement, name))));
  }

  finish(): JsonObject {
    return Object.fromEntries(this.#used);
  }

  #use(requirement: SecurityRequirement, name: string): [string, string[]] {
    const scheme = this.#scheme(name)!;
    const key = this.#components.keyOf("securitySchemes", name);
    this.#used.set(key, scheme);
    const hasScopes = scheme.type === "oauth2" || scheme.type === "openIdConnect";
    if (!hasScopes && requirement[name].length > 0) {
      warnUnsayable(this.#warn, `the roles that "${name}" needs`, "they are left out", requirement, name);
    }
    return [key, hasScopes ? requirement[name] : []];
  }

  #scheme(name: string): JsonObject | undefined {
    if (!this.#converted.has(name)) {
      const source = this.#slice.securitySchemes.get(name);
      this.#converted.set(name, source && convertScheme(name, source, this.#warn));
    }
    return this.#converted.get(name);
  }
}

function convertScheme(name: string, source: SecurityScheme, warn: Warn): JsonObject | undefined {
  const members = SCHEMES.get(source.type)?.(source);
  if (!members) {
    const what = `the ${SCHEMES.has(source.type) ? "incomplete " : ""}${source.type} security scheme "${name}"`;
    warnUnsayable(warn, what, "it is left out", source);
    return undefined;
  }
  if (typeof members.scheme === "string") {
    if (members.scheme.toLowerCase() === "bearer") members.scheme = "bearer";
    else members.bearerFormat = undefined;
  }
  if (source.type === "oauth2") {
    const flows = fieldsOf(fieldsOf(source).flows);
    members.flows = unlessEmpty(mapFields(flows, (flow, kind) => {
      const written = FLOWS.get(kind)?.(flow);
      if (!written && !kind.startsWith("x-")) {
        warnUnsayable(warn, `this ${kind} flow of "${name}"`, "it is left out", flows, kind);
      }
      return written;
    })) ?? {};
  }
  return defined({
    type: source.type,
    description: textOf(source.description),
    ...members,
    ...knownExtensions(source),
  });
}
