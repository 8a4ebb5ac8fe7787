/** An operation's parameters: the path item's and its own, matched with the placeholders of its path. */
import type { OperationEntry } from "../description.ts";
import { type JsonObject, quote } from "../json.ts";
import type { Parameter } from "../openapi.ts";
import type { Checker } from "./checker.ts";
import { PARAMETER } from "./content.ts";
import { resolve } from "./resolve.ts";

const PLACEHOLDER = /\{([^{}]+)\}/g;

export function parametersOf(checker: Checker, entry: OperationEntry): Parameter[] {
  const inherited = pathItemParameters(checker, entry.pathItem);
  const declared = declaredParameters(checker, entry.node as JsonObject);
  const all = [...(inherited.size === 0 ? declared : new Map([...inherited, ...declared])).values()];
  // The key of a webhook or callback is no template.
  return entry.eventName === undefined ? matchPath(checker, entry, all) : all.filter((one) => one.in !== "path");
}

export function pathItemParameters(checker: Checker, pathItem: JsonObject): ReadonlyMap<string, Parameter> {
  return checker.shared("path item", pathItem, () => {
    checker.reach(pathItem);
    return declaredParameters(checker, pathItem);
  });
}

/** By location and name. */
function declaredParameters(checker: Checker, holder: JsonObject): Map<string, Parameter> {
  const parameters = new Map<string, Parameter>();
  if (holder.parameters === null) return parameters;
  const list = checker.list(holder, "parameters") ?? [];
  for (const index of list.keys()) {
    const parameter = resolve(checker, list, index, PARAMETER);
    if (!parameter) continue;
    const identity = `${parameter.in} ${parameter.in === "header" ? parameter.name.toLowerCase() : parameter.name}`;
    if (parameters.has(identity)) {
      const message = `The ${parameter.in} parameter ${quote(parameter.name)} is declared twice, so the last is used`;
      checker.warn("duplicate-parameter", list, index, message, "Remove one of them.");
    }
    parameters.set(identity, parameter);
  }
  return parameters;
}

function matchPath(checker: Checker, { path, node }: OperationEntry, parameters: Parameter[]): Parameter[] {
  const undeclared = new Set(path.match(PLACEHOLDER)?.map((placeholder) => placeholder.slice(1, -1)));
  const unused = new Set(parameters.filter((one) => one.in === "path" && !undeclared.delete(one.name)));
  for (const name of undeclared) {
    // `{userId}` for `user_id`, `{key+}` for `key`, or `?q={q}` for a query parameter.
    const isInQuery = path.includes("?") && path.indexOf(`{${name}}`) > path.indexOf("?");
    const meant = [...unused].find((one) => letters(one.name) === letters(name)) ??
      parameters.find((one) => isInQuery && one.in === "query" && one.name === name);
    const reading = meant ? `the ${meant.in} parameter ${quote(meant.name)} is used for it` : "it is read as a string";
    const message = `The path ${quote(path)} has no parameter for {${name}}, so ${reading}`;
    const hint = `Declare a parameter named ${quote(name)} with "in: path".`;
    checker.warn("undeclared-path-parameter", node, undefined, message, hint);
    const parameter: Parameter = { ...meant ?? { schema: { type: "string" } }, name, in: "path", required: true };
    if (meant?.in === "query") delete parameter.style;
    if (meant) {
      unused.delete(meant);
      parameters[parameters.indexOf(meant)] = checker.origins.note(parameter, meant);
    } else parameters.push(parameter);
  }
  for (const parameter of unused) {
    const message = `The path ${quote(path)} has no {${parameter.name}}, so that parameter is left out`;
    checker.warn("unused-path-parameter", parameter, "name", message, "Add it to the path, or remove it.");
  }
  return unused.size === 0 ? parameters : parameters.filter((one) => !unused.has(one));
}

function letters(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}
