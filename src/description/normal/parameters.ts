/** An operation's parameters: the path item's and its own, matched with the placeholders of its path. */
import type { OperationEntry } from "../description.ts";
import { type JsonObject, quote } from "../json.ts";
import type { Parameter } from "../openapi.ts";
import type { Checker } from "./checker.ts";
import { PARAMETER } from "./content.ts";
import { resolve } from "./resolve.ts";

const PLACEHOLDER = /\{([^{}]+)\}/g;

const NONE: readonly Parameter[] = [];
/** Up to this many, comparing each parameter with each is quicker than an index. */
const FEW = 16;

/** `declared` are the operation's own. */
export function parametersOf(
  checker: Checker,
  entry: OperationEntry,
  declared: readonly Parameter[],
): readonly Parameter[] {
  const inherited = pathItemParameters(checker, entry.pathItem);
  const all = inherited.length === 0
    ? declared
    : declared.length === 0
    ? inherited
    : distinct(inherited.concat(declared));
  // The key of a webhook or callback is no template.
  if (entry.eventName !== undefined) return all.filter((one) => one.in !== "path");
  return fitsPath(entry.path, all) ? all : matchPath(checker, entry, [...all]);
}

export function pathItemParameters(checker: Checker, pathItem: JsonObject): readonly Parameter[] {
  checker.reach(pathItem);
  if (!("parameters" in pathItem) && !checker.known("path item", pathItem)) return NONE;
  return checker.shared("path item", pathItem, () => declaredParameters(checker, pathItem));
}

export function declaredParameters(checker: Checker, holder: JsonObject): readonly Parameter[] {
  const list = holder.parameters === null ? undefined : checker.list(holder, "parameters");
  if (!list) return NONE;
  const resolved = list.map((_, index) => resolve(checker, list, index, PARAMETER));
  return distinct(resolved, (parameter, index) => {
    const message = `The ${parameter.in} parameter ${quote(parameter.name)} is declared twice, so the last is used`;
    checker.warn("duplicate-parameter", list, index, message, "Remove one of them.");
  });
}

/** Of those with one location and name, the last takes the place of the first. */
function distinct(
  parameters: readonly (Parameter | undefined)[],
  onRepeat?: (parameter: Parameter, index: number) => void,
): readonly Parameter[] {
  if (parameters.length <= FEW && areClearlyDistinct(parameters)) return parameters;
  const byIdentity = new Map<string, Parameter>();
  for (const [index, parameter] of parameters.entries()) {
    if (!parameter) continue;
    const identity = `${parameter.in} ${parameter.in === "header" ? parameter.name.toLowerCase() : parameter.name}`;
    if (byIdentity.has(identity)) onRepeat?.(parameter, index);
    byIdentity.set(identity, parameter);
  }
  return [...byIdentity.values()];
}

function areClearlyDistinct(parameters: readonly (Parameter | undefined)[]): parameters is readonly Parameter[] {
  for (let index = 0; index < parameters.length; index++) {
    const one = parameters[index];
    if (!one) return false;
    for (let earlier = 0; earlier < index; earlier++) {
      const other = parameters[earlier];
      if (other?.in !== one.in) continue;
      if (one.in === "header" ? one.name.length === other.name.length : one.name === other.name) return false;
    }
  }
  return true;
}

/** Whether the path's placeholders are just its parameters, as they nearly always are. */
function fitsPath(path: string, parameters: readonly Parameter[]): boolean {
  let unmatched = 0;
  for (let brace = path.indexOf("{"); brace !== -1; brace = path.indexOf("{", brace + 1)) unmatched++;
  for (const { in: location, name } of parameters) {
    if (location !== "path") continue;
    if (/[{}]/.test(name) || !path.includes(`{${name}}`)) return false;
    unmatched--;
  }
  return unmatched === 0;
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
