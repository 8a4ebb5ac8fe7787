/** An API Manifest: https://datatracker.ietf.org/doc/draft-miller-api-manifest/ */
import type { JsonObject } from "../description/json.ts";
import type { Warn } from "../diagnostics/warnings.ts";
import type { Operation, Slice } from "../slice/types.ts";
import { type About, warnPlaceholder } from "./about.ts";
import { credentialFor } from "./auth.ts";
import { fileNames } from "./names.ts";
import { serverUrl } from "./openapi/operation.ts";
import type { SlicedDescription } from "./openapi/types.ts";
import type { PluginSettings } from "./options.ts";
import { assertShape, listOf, mapOf, object, reading, text, textLike } from "./shape.ts";
import { defined, emailOf, textOf } from "./values.ts";

const PLACEHOLDER_NAME = "publisher-name";

const MANIFEST = object({
  applicationName: text,
  publisher: object({ name: text, contactEmail: reading(emailOf) }, "name", "contactEmail"),
  apiDependencies: mapOf(object({
    apiDescriptionUrl: text,
    apiDescriptionVersion: text,
    apiDeploymentBaseUrl: textLike(/\/$/),
    authorizationRequirements: object({ access: listOf(text) }),
    requests: listOf(object({ method: text, uriTemplate: text }, "method", "uriTemplate")),
  }, "requests")),
}, "applicationName");

export function apiManifest(
  slice: Slice,
  { document, functions }: SlicedDescription,
  about: About,
  settings: PluginSettings,
  warn: Warn,
): JsonObject {
  const { info } = slice.description.document;
  const names = fileNames(settings.name);
  const publisher = textOf(info.contact?.name);
  if (publisher === undefined) warnPlaceholder(warn, "publisher", PLACEHOLDER_NAME, "info.contact.name", info);

  const [base] = (document.servers ?? functions[0].written.servers ?? []).map((one) => withSlash(serverUrl(one)));
  const scopes = new Set(functions.flatMap(({ source }) => scopesOf(source, slice)));
  const requests = functions.map(({ source: { entry }, written }) => {
    const own = written.servers && withSlash(serverUrl(written.servers[0]));
    return { method: entry.method, uriTemplate: (own && own !== base ? own : "") + entry.path.replace(/^\//, "") };
  });
  const manifest = {
    applicationName: settings.name,
    publisher: { name: publisher ?? PLACEHOLDER_NAME, contactEmail: about.email },
    apiDependencies: {
      [settings.name]: defined({
        apiDescriptionUrl: settings.descriptionUrl ?? names.description,
        apiDescriptionVersion: info.version,
        apiDeploymentBaseUrl: base,
        authorizationRequirements: scopes.size === 0 ? undefined : { access: [...scopes].sort() },
        requests,
      }),
    },
  };
  assertShape(names.apiManifest, MANIFEST, manifest);
  return manifest;
}

/** Those of one alternative are enough: the one that the other manifests use, else the first. */
function scopesOf(operation: Operation, slice: Slice): readonly string[] {
  return credentialFor(operation, slice, () => {})?.scopes ?? Object.values(operation.security[0] ?? {}).flat();
}

function withSlash(url: string): string {
  return url.endsWith("/") ? url : `${url}/`;
}
