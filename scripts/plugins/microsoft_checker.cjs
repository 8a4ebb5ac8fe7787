/**
 * Reads descriptions as a JSON list on stdin, and prints what the checker in the folder `argv[2]` objects to in each.
 * It runs on Node, since Deno would give the checker this project's copies of its dependencies.
 */
const { readFileSync } = require("node:fs");
const process = require("node:process");
const { ProjectType, SpecParser, Utils } = require(process.argv[2]);

const OPTIONS = {
  projectType: ProjectType.Copilot,
  allowMethods: ["get", "put", "post", "delete", "options", "head", "patch", "trace"],
  allowMissingId: false,
  allowSwagger: false,
  allowAPIKeyAuth: true,
  allowBearerTokenAuth: true,
  allowOauth2: true,
  allowMultipleParameters: true,
};

async function objections(document) {
  const parser = new SpecParser(document, OPTIONS);
  const { errors, warnings } = await parser.validate();
  const invalid = errors.find(({ type }) => type === "spec-not-valid");
  if (invalid) return [/environment variable/.test(invalid.content) ? "environment-variable" : invalid.content];

  // "no-supported-api" only sums up the reasons that each operation gives.
  const found = [...errors, ...warnings].map(({ type }) => type).filter((type) => type !== "no-supported-api");
  for (const { reason } of (await parser.list()).APIs) found.push(...reason);
  for (const operation of Object.values(document.paths).flatMap(Object.values)) {
    // The checker overlooks an empty alternative, which lets Copilot call without credentials.
    const isOptional = (operation.security ?? document.security ?? []).some((one) => Object.keys(one).length === 0);
    const isUnsupported = Utils.isNotSupportedAuth(Utils.getAuthArray(operation.security, document));
    if (isUnsupported && !isOptional) found.push("unsupported-auth-type");
  }
  return [...new Set(found)];
}

Promise.all(JSON.parse(readFileSync(0, "utf8")).map(objections)).then((all) => console.log(JSON.stringify(all)));
