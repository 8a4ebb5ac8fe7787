/** Writes parameters, request bodies and responses. What was a component becomes a reference to one again. */
import type { OperationEntry } from "../../description/description.ts";
import { isObject, itemsOf, type JsonObject, mapValues } from "../../description/json.ts";
import { percentDecode, toPointer } from "../../description/pointer.ts";
import type { Slice } from "../types.ts";
import type { Components } from "./components.ts";
import type { SchemaWriter, Writers } from "./schemas.ts";

const COLLECTION_FORMATS = new Map([["tabDelimited", "tsv"], ["spaceDelimited", "ssv"], ["pipeDelimited", "pipes"]]);

export class ContentWriter {
  readonly #components: Components;
  readonly #schemas: SchemaWriter;
  /** The ids and pointers of the operations that the slice leaves out. */
  readonly #dropped = new Set<unknown>();
  readonly #writers: Writers = {
    schema: (schema) => this.#schemas.schema(schema),
    itemSchema: (schema) => this.#schemas.schema(schema),
    content: (content) => mapValues(content, (node) => this.#components.refer("mediaTypes", node, this.#part)),
    encoding: (encodings) => mapValues(encodings, this.#encoding),
    itemEncoding: (encoding) => this.#encoding(encoding),
    prefixEncoding: (encodings) => itemsOf(encodings).map(this.#encoding),
    examples: (examples) => mapValues(examples, (node) => this.#components.refer("examples", node, this.#plain)),
    headers: (headers) => mapValues(headers, (node) => this.#components.refer("headers", node, this.#value)),
    links: (links) => this.#links(links),
  };

  constructor(slice: Slice, components: Components, schemas: SchemaWriter) {
    this.#components = components;
    this.#schemas = schemas;
    const namesOf = ({ operationId, path, method }: OperationEntry): string[] => [
      `#${toPointer(["paths", path, method.toLowerCase()])}`,
      ...operationId === undefined ? [] : [operationId],
    ];
    for (const name of slice.description.operations.flatMap(namesOf)) this.#dropped.add(name);
    for (const name of slice.operations.flatMap(({ entry }) => namesOf(entry))) this.#dropped.delete(name);
  }

  parameter(node: object): unknown {
    return this.#components.refer("parameters", node, this.#value);
  }

  requestBody(node: object): unknown {
    return this.#components.refer("requestBodies", node, (body) => this.#only(body, ["content"]));
  }

  response(node: object): unknown {
    return this.#components.refer("responses", node, (response) => ({
      description: "",
      ...this.#only(response, ["content", "headers", "links"]),
    }));
  }

  /** Only the members that slicing has checked for this kind of object are given to their writers. */
  #only(node: JsonObject, keys: readonly string[]): JsonObject {
    return this.#schemas.object(node, Object.fromEntries(keys.map((key) => [key, this.#writers[key]])));
  }

  readonly #plain = (node: JsonObject): JsonObject => this.#schemas.object(node);

  readonly #part = (node: JsonObject): JsonObject =>
    this.#only(node, ["schema", "itemSchema", "examples", "encoding", "itemEncoding", "prefixEncoding"]);

  readonly #encoding = (node: unknown): unknown =>
    isObject(node)
      ? withValidStyle(this.#only(node, ["headers", "encoding", "itemEncoding", "prefixEncoding"]), true)
      : {};

  readonly #value = (node: JsonObject): JsonObject => {
    const result = this.#only(node, ["schema", "content", "examples"]);
    if (result.content === undefined) result.schema ??= {};
    return withValidStyle(result, node.in === "query");
  };

  /** A link to an operation that was left out would dangle. */
  #links(links: unknown): JsonObject | undefined {
    const kept = Object.entries(links as Record<string, JsonObject>).filter(([, { operationId, operationRef }]) =>
      !this.#dropped.has(operationId) &&
      !this.#dropped.has(typeof operationRef === "string" && percentDecode(operationRef))
    );
    if (kept.length === 0) return undefined;
    return Object.fromEntries(kept.map(([name, link]) => [name, this.#components.refer("links", link, this.#plain)]));
  }
}

/** A delimiter of Swagger's that OpenAPI 3 can't say in this place is kept as an extension. */
function withValidStyle(node: JsonObject, isQuery: boolean): JsonObject {
  const format = COLLECTION_FORMATS.get(String(node.style));
  if (format === undefined || (isQuery && format !== "tsv")) return node;
  const { style: _, ...rest } = node;
  return { ...rest, "x-collectionFormat": format };
}
