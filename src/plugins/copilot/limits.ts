/** Warns of what is valid OpenAPI, but more than Copilot or Microsoft's tools for it can take. */
import type { Document } from "../../description/openapi.ts";
import type { Warn } from "../../diagnostics/warnings.ts";
import { SCHEMAS } from "../openapi/schemas.ts";
import type { PluginFunction, Schema30, Server30, SlicedDescription } from "../openapi/types.ts";
import { contentSchemas, isJson, operationSchemas, resolve, subschemas, valueSchemas } from "../openapi/walk.ts";

/** Microsoft advises no more than this, as every function takes room in the model's prompt. */
const MOST_FUNCTIONS = 10;

type Complain = (problem: string, remedy: string) => void;

/** `text` is the sliced description as it is written. */
export function warnOfLimits(description: SlicedDescription, text: string, source: Document, warn: Warn): void {
  const { functions } = description;
  if (functions.length > MOST_FUNCTIONS) {
    warn({
      code: "plugin-too-many-functions",
      message: `The plugin has ${functions.length} functions, and Copilot's answers get worse beyond ${MOST_FUNCTIONS}`,
      hint: "Keep fewer with --include-path and --exclude-path, or share them out among several plugins",
    });
  }
  warnOfServers(description, source, warn);
  warnOfVariables(text, warn);

  const visited = new Map<string, boolean>();
  for (const one of functions) {
    const { node, method, path } = one.source.entry;
    const subject = `${one.written.operationId} (${method} ${path})`;
    if (one.written.description === undefined && one.written.summary === undefined) {
      warn({
        code: "plugin-missing-description",
        message: `${subject} has no description, so the model cannot tell when to call it`,
        hint: "Give the operation a description or a summary",
        node,
      });
    }
    const complain: Complain = (problem, remedy) =>
      warn({
        code: "plugin-unsupported-construct",
        message: `Copilot does not support ${problem}, which ${subject} has`,
        hint: `${remedy}, in the description or with an overlay, or leave the operation out with --exclude-path`,
        node,
      });
    checkInputs(one, description, complain);
    checkSchemas(one, description, visited, complain);
  }
}

function warnOfServers({ document, functions }: SlicedDescription, source: Document, warn: Warn): void {
  const reported = new Set<string>();
  for (const { source: operation, written } of functions) {
    const problem = serverProblem((written.servers ?? document.servers)?.[0]);
    if (problem === undefined || reported.has(problem)) continue;
    reported.add(problem);
    warn({
      code: "plugin-server",
      message: `Copilot cannot call the API: ${problem}`,
      hint: "Put its whole https:// address first in servers, in the description or with an overlay",
      node: (operation.servers ?? source.servers)?.[0] ?? source,
    });
  }
}

function serverProblem(server: Server30 | undefined): string | undefined {
  if (!server) return "the description names no server";
  if (/(?<![${])\{[^{}]+\}/.test(server.url)) return `nothing fills in the variables of the server "${server.url}"`;
  if (server.url.startsWith("${{")) return undefined;
  if (!URL.canParse(server.url)) return `the server "${server.url}" is not an absolute URL`;
  return /^https:/i.test(server.url) ? undefined : `the server "${server.url}" does not use https`;
}

function warnOfVariables(text: string, warn: Warn): void {
  for (const variable of new Set(text.match(/\$\{\{\s*[A-Za-z_]\w*\s*\}\}/g))) {
    warn({
      code: "plugin-placeholder",
      message: `Microsoft's tools read ${variable} in the sliced description as an environment variable`,
      hint: "Define it if you package with the Agents Toolkit, or else replace it with an overlay",
    });
  }
}

function checkInputs({ source, written }: PluginFunction, description: SlicedDescription, complain: Complain): void {
  const holdsObject = (schema: Schema30): boolean => {
    const value = resolve(schema, description);
    const element = value.items ? resolve(value.items, description) : value;
    return element.type === "object" || element.properties !== undefined;
  };
  for (const parameter of written.parameters ?? []) {
    if (valueSchemas(parameter).some(holdsObject)) {
      complain(`an object as the parameter "${parameter.name}"`, "Make each member a parameter");
    }
  }

  const content = written.requestBody?.content;
  if (!content) return;
  const { method } = source.entry;
  if (method === "GET" || method === "HEAD") complain(`a request body with ${method}`, "Use parameters or POST");
  const types = Object.keys(content);
  if (types.length > 0 && !types.some(isJson)) {
    complain(`a request body that is only ${types.join(" or ")}`, "Offer application/json");
  }
  const bodies = contentSchemas(content).map((schema) => resolve(schema, description));
  const nested = bodies.flatMap((body) => Object.entries(body.properties ?? {}))
    .filter(([, schema]) => !resolve(schema, description).readOnly && holdsObject(schema))
    .map(([name]) => `"${name}"`);
  if (bodies.some((body) => body.items && holdsObject(body))) nested.push("its items");
  if (nested.length > 0) {
    complain(`nested objects in a request body (${firstFew(nested)})`, "Flatten the body");
  }
}

/**
 * Searches depth first, without recursion. A component is reported for the first function that reaches it: `visited`
 * is true for those that the search is still inside, so meeting one of them again is a cycle.
 */
function checkSchemas(
  { written }: PluginFunction,
  description: SlicedDescription,
  visited: Map<string, boolean>,
  complain: Complain,
): void {
  const found = new Map<string, string[]>();
  const note = (construct: string, ref: string | undefined): void => {
    if (!found.has(construct)) found.set(construct, []);
    if (ref !== undefined) found.get(construct)!.push(`"${ref.slice(SCHEMAS.length)}"`);
  };

  const stack: { schema?: Schema30; within?: string }[] = operationSchemas(written).map((schema) => ({ schema }));
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { schema, within } = top;
    if (!schema) {
      visited.set(within!, false);
    } else if (schema.$ref === undefined) {
      for (const keyword of ["oneOf", "anyOf", "allOf", "not"]) if (schema[keyword]) note(keyword, within);
      for (const inner of subschemas(schema)) stack.push({ schema: inner, within });
    } else if (visited.get(schema.$ref)) {
      note("a circular reference", schema.$ref);
    } else if (!visited.has(schema.$ref)) {
      visited.set(schema.$ref, true);
      stack.push({ within: schema.$ref }, { schema: resolve(schema, description), within: schema.$ref });
    }
  }
  for (const [construct, places] of found) {
    complain(places.length > 0 ? `${construct} (in ${firstFew(places)})` : construct, "Use one flat schema instead");
  }
}

function firstFew(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  return distinct.slice(0, 3).join(", ") + (distinct.length > 3 ? ` and ${distinct.length - 3} more` : "");
}
