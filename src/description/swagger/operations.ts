/** Upgrades Swagger's operations. */
import { entriesOf, isExtension, isObject, itemsOf, type JsonObject, own, quote } from "../json.ts";
import type { Checker } from "../normal/checker.ts";
import { follow } from "../normal/resolve.ts";
import { METHODS } from "../operations.ts";
import { bodyOf, formOf, responseOf, upgradeValue } from "./bodies.ts";
import { serversOf } from "./servers.ts";

const DOWNLOAD = /^(image|audio|video|font)\/|^text\/(csv|event-stream)|^application\/(octet-stream|pdf|g?zip|x-tar)/i;

export class OperationUpgrader {
  readonly #checker: Checker;
  readonly #root: JsonObject;
  readonly #upgraded = new Set<object>();
  /** Lists may be shared, so body parameters leave them only at the end. */
  readonly #parameterLists = new Set<unknown[]>();

  constructor(checker: Checker, root: JsonObject) {
    this.#checker = checker;
    this.#root = root;
  }

  upgradePathItem(pathItem: JsonObject): void {
    const inherited = this.#parametersOf(pathItem);
    for (const [key, operation] of entriesOf(pathItem)) {
      if (!METHODS.has(key.toLowerCase()) || !isObject(operation) || this.#upgraded.has(operation)) continue;
      this.#upgraded.add(operation);
      this.#upgradeRequest(operation, [...inherited, ...this.#parametersOf(operation)], inherited.length);
      this.#upgradeResponses(operation);
      const servers = operation.schemes === undefined
        ? undefined
        : serversOf(this.#root, operation.schemes, this.#checker.url);
      const usual = serversOf(this.#root, this.#root.schemes, this.#checker.url);
      if (servers && servers[0].url !== usual?.[0].url) operation.servers = servers;
      for (const old of ["consumes", "produces", "schemes"]) delete operation[old];
    }
  }

  finish(): void {
    const { origins, document: { components } } = this.#checker;
    for (const list of this.#parameterLists) origins.filter(list, (item) => !isInBody(this.#resolved(item)));
    const produces = mediaTypes(this.#root.produces);
    for (const [name, response] of entriesOf(components.responses)) {
      if (!isObject(response) || response.$ref !== undefined) continue;
      origins.replace(components.responses ?? {}, name, responseOf(response, produces, origins));
    }
    for (const [, header] of entriesOf(components.headers)) if (isObject(header)) upgradeValue(header, origins);
  }

  #parametersOf(holder: JsonObject): JsonObject[] {
    if (Array.isArray(holder.parameters)) this.#parameterLists.add(holder.parameters);
    const parameters = itemsOf(holder.parameters).map((item) => this.#resolved(item)).filter(isObject);
    for (const parameter of parameters) if (!isInBody(parameter)) upgradeValue(parameter, this.#checker.origins);
    return parameters;
  }

  #upgradeRequest(operation: JsonObject, parameters: readonly JsonObject[], inheritedCount: number): void {
    const { origins, flaws } = this.#checker;
    const consumes = mediaTypes(operation.consumes ?? this.#root.consumes);
    const body = parameters.findLast((parameter) => parameter.in === "body");
    const fields = new Map(parameters.filter(isField).map((field) => [field.name, field]));
    if (body) operation.requestBody = bodyOf(body, consumes, origins);
    else if (fields.size > 0) {
      operation.requestBody = origins.note(formOf([...fields.values()], consumes, origins), operation);
    }
    for (const [index, node] of parameters.entries()) {
      if (!body || node === body || !isInBody(node) || (node.in === "body" && index < inheritedCount)) continue;
      const message = `An operation has one body, so the parameter ${quote(String(own(node, "name")))} is left out`;
      const hint = "Keep one body parameter, or only formData parameters.";
      flaws.addWarning(operation, { code: "invalid-parameter", message, hint, node });
    }
  }

  #upgradeResponses(operation: JsonObject): void {
    const { origins } = this.#checker;
    const { responses } = operation;
    if (!isObject(responses) || this.#upgraded.has(responses)) return;
    this.#upgraded.add(responses);
    const produces = mediaTypes(operation.produces ?? this.#root.produces);
    const usual = mediaTypes(this.#root.produces).join();
    // `produces` describes the download. An error beside it is no PDF or image, and comes as JSON.
    const hasSuccess = Object.keys(responses).some((status) => status.startsWith("2"));
    const ofErrors = hasSuccess ? produces.filter((name) => !DOWNLOAD.test(name)) : produces;
    for (const [status, declared] of Object.entries(responses)) {
      const response = isExtension(status) ? undefined : this.#resolved(declared);
      const types = status.startsWith("2") ? produces : ofErrors;
      if (!response || (response !== declared && types.join() === usual)) continue;
      origins.replace(responses, status, responseOf(response, types, origins));
    }
  }

  /** A reference that leads nowhere stays in place, and is reported if a slice reaches it. */
  #resolved(node: unknown): JsonObject | undefined {
    if (!isObject(node)) return undefined;
    return this.#checker.silently(() => follow(this.#checker, node, { section: "", reading: "" }));
  }
}

function isField(parameter: JsonObject): boolean {
  return parameter.in === "formData" && typeof parameter.name === "string";
}

function isInBody(parameter: JsonObject | undefined): boolean {
  return parameter !== undefined && (parameter.in === "body" || isField(parameter));
}

function mediaTypes(declared: unknown): string[] {
  return [declared].flat().filter((name) => typeof name === "string").filter((name) => name.trim() !== "");
}
