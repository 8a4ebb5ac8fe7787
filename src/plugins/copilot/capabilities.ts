/** A function's confirmation, card and security notes, from the extensions of its operation. */
import { isObject, type JsonObject } from "../../description/json.ts";
import type { OperationObject } from "../../description/openapi.ts";
import type { Warn } from "../../diagnostics/warnings.ts";
import { packagePath } from "../app/paths.ts";
import type { ReadFile, SchemaVersion } from "../options.ts";
import { defined, fieldsOf, mapFields, textOf, unlessEmpty } from "../values.ts";
import { capabilitiesShape, CITATION_FIELDS, LATEST_VERSION } from "./shapes.ts";

const CAPABILITIES = "x-ai-capabilities";
const CARD = "x-ai-adaptive-card";
const CONSEQUENTIAL = "x-openai-isConsequential";

const latestShape = capabilitiesShape(LATEST_VERSION);

/** What `x-ai-capabilities` and `x-ai-adaptive-card` ask for, as far as any version can hold it. */
export function readCapabilities(node: OperationObject, read: ReadFile, warn: Warn): JsonObject {
  const take = (key: string, value: unknown): JsonObject =>
    value === undefined ? {} : latestShape(value, (path) => warnInvalid(node, key, path, warn)) ?? {};

  const asked = take(CAPABILITIES, node[CAPABILITIES]);
  const key = asked.response_semantics ? CAPABILITIES : CARD;
  const semantics = asked.response_semantics ?? take(CARD, cardAsCapabilities(node[CARD])).response_semantics;
  if (!isObject(semantics)) return asked;
  const { file } = fieldsOf(semantics.static_template);
  const template = file === undefined ? semantics.static_template : cardFile(file, read, { node, key }, warn);
  return { ...asked, response_semantics: defined({ ...semantics, static_template: template }) };
}

export function versionFor(node: OperationObject, capabilities: JsonObject): SchemaVersion {
  const confirmsLess = "isNonConsequential" in fieldsOf(capabilities.confirmation) || node[CONSEQUENTIAL] === false;
  if (confirmsLess || hasCardFile(capabilities)) return "v2.4";
  return capabilities.security_info ? "v2.2" : "v2.1";
}

/** The capabilities as `version` can hold them. */
export function fitCapabilities(
  node: OperationObject,
  asked: JsonObject,
  version: SchemaVersion,
  warn: Warn,
): JsonObject {
  const tooNew = (message: string): void =>
    warn({ code: "plugin-schema-version", message, hint: "Pin a later --schema-version, or none", node });

  const fitted = capabilitiesShape(version)(asked, (path) => {
    tooNew(`A ${version} manifest cannot hold "${path.split("/").at(-1)}", so it is left out`);
  })!;
  if (version < "v2.4" && hasCardFile(asked)) {
    tooNew(`Before v2.4 a card in a file works only if a packaging tool copies it into the ${version} manifest`);
  }

  // Whatever the version, Copilot also finds this extension in the sliced description.
  const consequential = node[CONSEQUENTIAL];
  if (typeof consequential === "boolean") {
    fitted.confirmation = defined({
      type: consequential ? "AdaptiveCard" : undefined,
      isNonConsequential: version >= "v2.4" ? !consequential : undefined,
      ...fieldsOf(fitted.confirmation),
    });
  }
  return mapFields(fitted, (capability) => unlessEmpty(fieldsOf(capability)));
}

export function warnInvalid(node: OperationObject, key: string, path: string, warn: Warn): void {
  const member = key === CARD ? path.split("/").at(-1) : path.slice(1);
  warn({
    code: "plugin-invalid-extension",
    message: `${member ? `"${member}" in ${key} is missing or` : `${key} is`} not valid in a plugin, so it is ignored`,
    hint: `Correct ${key}. The manual's page on plugins lists what it takes`,
    node,
    key,
  });
}

function hasCardFile(capabilities: JsonObject): boolean {
  return "file" in fieldsOf(fieldsOf(capabilities.response_semantics).static_template);
}

/** An empty `x-ai-adaptive-card` asks for no card. */
function cardAsCapabilities(card: unknown): unknown {
  if (!isObject(card)) return card;
  const semantics = unlessEmpty(defined({
    data_path: card.data_path,
    properties: unlessEmpty(defined(Object.fromEntries(CITATION_FIELDS.map((key) => [key, card[key]])))),
    static_template: card.file === undefined ? undefined : { file: card.file },
  }));
  return semantics && { response_semantics: semantics };
}

function cardFile(
  file: unknown,
  read: ReadFile,
  place: { node: object; key: string },
  warn: Warn,
): JsonObject | undefined {
  const path = packagePath(textOf(file) ?? "");
  if (path === undefined) {
    warn({
      code: "plugin-card-outside",
      message: `The card ${JSON.stringify(String(file))} is not a file inside the app package, so it is left out`,
      hint: 'Put the card in the output folder, and name it by a relative path without ".."',
      ...place,
    });
    return undefined;
  }
  if (read(path) === undefined) {
    warn({
      code: "plugin-card-missing",
      message: `The card "${path}" is not in the output folder`,
      hint: 'Put it there before you run "apigen plugin package"',
      ...place,
    });
  }
  return { file: path };
}
