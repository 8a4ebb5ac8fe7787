import { isObject, type JsonObject } from "../../description/json.ts";
import type { Response, Server } from "../../description/openapi.ts";
import type { Operation } from "../../slice/types.ts";
import { packagePath } from "../app/paths.ts";
import { anyObject, anything, listOf, object, text } from "../shape.ts";
import { defined, fieldsOf, mapFields, textOf, unlessEmpty } from "../values.ts";
import { externalDocs, knownExtensions, looksLikeReference } from "./common.ts";
import { type ContentContext, writeContent, writeHeaders, writeParameter } from "./content.ts";
import type { Operation30, Server30 } from "./types.ts";

export interface OperationContext extends ContentContext {
  /** The function names of the kept operations, by the ids that the description gave them. */
  readonly functionsById: ReadonlyMap<string, string>;
}

const link = object({ description: text, parameters: anyObject, requestBody: anything });

/** Everything but `security`. */
export function writeOperation(source: Operation, name: string, context: OperationContext): Operation30 {
  const { node } = source.entry;
  const body = source.requestBody;
  const responses = mapFields(
    Object.fromEntries(source.responses),
    (one, status) => writeResponse(one, status, name, context),
  );
  return defined({
    operationId: name,
    summary: textOf(node.summary),
    description: textOf(node.description),
    tags: unlessEmpty([...new Set(listOf(text)(node.tags))]),
    externalDocs: externalDocs(node.externalDocs),
    deprecated: node.deprecated === true || undefined,
    servers: writeServers(source.servers),
    parameters: unlessEmpty(source.parameters.flatMap((one) => writeParameter(one, name, context) ?? [])),
    requestBody: body && defined({
      description: textOf(body.description),
      required: body.required === true || undefined,
      content: writeContent(body.content, `${name}_request`, context),
    }),
    responses: unlessEmpty(responses) ?? { default: { description: "The response" } },
    ...mapFields(knownExtensions(node), (value) => namesCardOutside(value) ? undefined : value),
  });
}

/** Tools that rebuild a manifest from this description must not be led out of the package either. */
function namesCardOutside(extension: unknown): boolean {
  const { file, response_semantics: semantics } = fieldsOf(extension);
  const card = file ?? fieldsOf(fieldsOf(semantics).static_template).file;
  return typeof card === "string" && packagePath(card) === undefined;
}

function writeResponse(source: Response, status: string, name: string, context: OperationContext): JsonObject {
  const { summary, headers, links } = fieldsOf(source);
  const label = `${name}_response`;
  return defined({
    description: textOf(source.description) ?? textOf(summary) ?? `The ${status} response`,
    headers: writeHeaders(headers, label, context),
    content: unlessEmpty(writeContent(source.content ?? {}, label, context)),
    links: unlessEmpty(mapFields(fieldsOf(links), (one) => writeLink(one, context))),
  });
}

/** A link is kept if it leads to a kept operation by its id. */
function writeLink(source: unknown, context: OperationContext): JsonObject | undefined {
  if (!isObject(source) || typeof source.operationId !== "string" || looksLikeReference(source)) return undefined;
  const operationId = context.functionsById.get(source.operationId);
  return operationId === undefined ? undefined : { operationId, ...link(source) };
}

export function writeServers(servers: readonly Server[] | undefined): Server30[] | undefined {
  return unlessEmpty(
    servers?.map(({ url, description, variables }) =>
      defined({
        url,
        description: textOf(description),
        variables: unlessEmpty(mapFields(variables ?? {}, (variable) =>
          defined({
            default: String(variable.default ?? variable.enum?.[0] ?? ""),
            enum: unlessEmpty(variable.enum?.map(String)),
            description: textOf(variable.description),
          }))),
      })
    ),
  );
}

/** A server's URL, with the defaults in place of its variables. */
export function serverUrl({ url, variables = {} }: Server30): string {
  return url.replace(
    /\{([^{}]*)\}/g,
    (whole, name) => Object.hasOwn(variables, name) ? variables[name].default : whole,
  );
}
