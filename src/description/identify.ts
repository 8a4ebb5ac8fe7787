/** Tells which version of OpenAPI a parsed file is, or what else it is. */
import { failure } from "../diagnostics/diagnostic.ts";
import type { Warn } from "../diagnostics/warnings.ts";
import type { Description } from "./description.ts";
import { describeValue, isNode, isObject, type JsonObject, own } from "./json.ts";
import type { Origins } from "./origins.ts";

export type Version = Description["sourceVersion"];

const CONVERT = "Convert it to OpenAPI first.";
const GIVE_DESCRIPTION = 'Give a file that has an "openapi" or "swagger" member at its top.';

const LOOKALIKES: readonly [what: string, matches: (root: JsonObject) => unknown, hint: string][] = [
  ["a Postman collection", (root) => isPostman(root) || isPostman(root.collection), CONVERT],
  ["an AsyncAPI description", (root) => root.asyncapi, GIVE_DESCRIPTION],
  ["an Arazzo description", (root) => root.arazzo, "Give one of its sourceDescriptions."],
  ["an overlay", (root) => root.overlay && root.actions, "Pass it with --overlay, beside the description."],
  ["a Swagger 1 description", (root) => root.swaggerVersion, CONVERT],
  ["an Insomnia export", (root) => root._type === "export", CONVERT],
  ["a Google Discovery document", (root) => root.discoveryVersion, CONVERT],
  ["an OpenRPC description", (root) => root.openrpc, GIVE_DESCRIPTION],
  ["an HTTP archive (HAR)", (root) => own(root.log, "entries"), CONVERT],
  ["a GraphQL schema", (root) => root.__schema ?? own(root.data, "__schema"), GIVE_DESCRIPTION],
  ["an API manifest", (root) => root.apiDependencies, "Give the description that its apiDescriptionUrl names."],
  ["a plugin manifest", (root) => root.name_for_human, "Give the description that it points to."],
  ["a lock file", (root) => root.descriptionLocation, "Run apigen update, or give the description that it names."],
  ["a package.json", (root) => root.name && (root.dependencies ?? root.scripts), GIVE_DESCRIPTION],
  ["a JSON Schema", (root) => root.$schema ?? (root.type && root.properties), GIVE_DESCRIPTION],
  ["a server's error message", isErrorReply, "Download it again, with the right address and credentials."],
];

function isErrorReply(root: JsonObject): boolean {
  const keys = Object.keys(root);
  return keys.length <= 6 && keys.some((key) => /^(?:[45]\d\d|errors?|message|detail)$/i.test(key));
}

function isPostman(value: unknown): boolean {
  return Array.isArray(own(value, "item")) && isObject(own(value, "info"));
}

/** Throws unless the value may be a description. */
export function requireDescription(root: unknown, file: string): asserts root is JsonObject {
  const refuse = (what: string, hint: string): never => {
    throw failure({ code: "not-a-description", message: `This is ${what}, not an OpenAPI description`, hint, file });
  };
  if (root === undefined || root === null) return refuse("an empty file", GIVE_DESCRIPTION);
  if (!isObject(root)) return refuse(Array.isArray(root) ? "a list" : "plain text", GIVE_DESCRIPTION);
  if (root.openapi !== undefined || root.swagger !== undefined || (isObject(root.paths) && isObject(root.info))) return;
  const [what, , hint] = LOOKALIKES.find(([, matches]) => matches(root)) ?? [];
  refuse(what ?? 'data without an "openapi" or "swagger" version', hint ?? GIVE_DESCRIPTION);
}

export function versionOf(root: JsonObject, origins: Origins, warn: Warn): Version {
  const key = root.openapi === undefined && root.swagger !== undefined ? "swagger" : "openapi";
  const declared = root[key];
  if (declared === undefined || declared === null) {
    const isSwagger = key === "swagger" || root.definitions !== undefined || root.basePath !== undefined;
    const version = isSwagger ? "2.0" : "3.0";
    warn({
      code: "missing-version",
      message: `The description doesn't say which version of OpenAPI it follows, so it is read as ${version}`,
      hint: isSwagger ? 'Add swagger: "2.0".' : "Add openapi: 3.0.4, or the version that it follows.",
      node: root,
    });
    return version;
  }
  const [, major, minor = "0"] =
    /^v?(\d+)(?:\.(\d+))?(?:$|[.-])/.exec(isNode(declared) ? "" : String(declared).trim()) ?? [];
  const version = `${major}.${minor}`;
  if (version === "2.0" || version === "3.0" || version === "3.1" || version === "3.2") return version;
  const problem = {
    code: "unsupported-version",
    hint: "apigen reads Swagger 2.0 and OpenAPI 3.0 to 3.2.",
    node: root,
    key,
  };
  if (major !== "3") {
    throw origins.error([{ ...problem, message: `Cannot read the version ${describeValue(declared)}` }]);
  }
  warn({ ...problem, message: `The version ${describeValue(declared)} is read as 3.2` });
  return "3.2";
}
