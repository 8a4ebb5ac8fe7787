/** A slice as a description of its own, which loses nothing that its operations need. */
import { entriesOf, isExtension, isObject, itemsOf, type JsonObject, own, setOwn } from "../description/json.ts";
import { pathItemParameters } from "../description/normal/parameters.ts";
import type { Parameter, SecurityRequirement, Server } from "../description/openapi.ts";
import { callbackAt, METHODS, pathItemAt } from "../description/operations.ts";
import { Components } from "./standalone/components.ts";
import { ContentWriter } from "./standalone/content.ts";
import { SchemaWriter } from "./standalone/schemas.ts";
import type { Operation, Slice } from "./types.ts";

const omit = (): undefined => undefined;

/** It declares the source's version, or 3.0 for Swagger, and shares no object with the slice. */
export function slicedDocument(slice: Slice): JsonObject {
  return new DocumentWriter(slice).write();
}

class DocumentWriter {
  readonly #slice: Slice;
  readonly #version: string;
  readonly #components: Components;
  readonly #schemas: SchemaWriter;
  readonly #content: ContentWriter;
  /** The operations of callbacks, by their path item and method. */
  readonly #callbacks = new Map<object, Map<string, Operation>>();

  constructor(slice: Slice) {
    const { sourceVersion, document } = slice.description;
    this.#slice = slice;
    this.#version = sourceVersion === "2.0" ? "3.0" : sourceVersion;
    this.#components = new Components(document);
    this.#schemas = new SchemaWriter(slice, this.#components, this.#version === "3.0");
    this.#content = new ContentWriter(slice, this.#components, this.#schemas);
    for (const event of slice.events.filter(({ entry }) => entry.owner)) {
      const { pathItem, method } = event.entry;
      this.#callbacks.set(pathItem, (this.#callbacks.get(pathItem) ?? new Map()).set(method, event));
    }
  }

  write(): JsonObject {
    const { description: { document }, operations, events, schemas } = this.#slice;
    const all = [...operations, ...events];
    const heir = all.find(({ entry }) => own(entry.node, "security") === undefined);
    const isExact = /^\d\.\d\.\d+$/.test(document.openapi) && document.openapi.startsWith(this.#version);
    const result: JsonObject = {
      openapi: isExact ? document.openapi : `${this.#version}.0`,
      ...this.#schemas.object(document, {
        ...Object.fromEntries(
          ["openapi", "swagger", "$self", "paths", "webhooks", "components"].map((key) => [key, omit]),
        ),
        // These belong to operations that no pattern can select.
        "x-webhooks": omit,
        definitions: omit,
        info: (info) => this.#schemas.object(info as object),
        servers: (servers) => this.#servers(servers as Server[]),
        security: () => heir && this.#security(heir.security),
        tags: (tags) => this.#tags(itemsOf(tags).filter(isObject), all),
      }),
      paths: this.#pathItems(operations, ({ entry }) => entry.path.startsWith("/") ? entry.path : `/${entry.path}`),
    };
    const webhooks = events.filter(({ entry }) => !entry.owner);
    if (webhooks.length > 0) {
      result[this.#version === "3.0" ? "x-webhooks" : "webhooks"] = this.#pathItems(
        webhooks,
        ({ entry }) => entry.eventName ?? "",
      );
    }
    for (const name of schemas.keys()) this.#schemas.reference(name);
    const components = this.#components.finish();
    if (Object.keys(components).length > 0) result.components = components;
    return result;
  }

  #pathItems(operations: readonly Operation[], keyOf: (operation: Operation) => string): JsonObject {
    const groups = new Map<string, Operation[]>();
    for (const operation of operations) {
      groups.set(keyOf(operation), [...groups.get(keyOf(operation)) ?? [], operation]);
    }
    return Object.fromEntries([...groups].map(([key, group]) => [key, this.#pathItem(group)]));
  }

  #pathItem(operations: readonly Operation[]): JsonObject {
    const { checker } = this.#slice.description;
    const { pathItem } = operations[0].entry;
    const shared = checker.silently(() => pathItemParameters(checker, pathItem))
      .filter((parameter) => operations.every(({ parameters }) => parameters.includes(parameter)));
    const heir = operations.find(({ entry, servers }) => servers && own(entry.node, "servers") === undefined);
    const remarks = entriesOf(pathItem).filter(([key]) =>
      key === "summary" || key === "description" || isExtension(key)
    );
    const result = this.#schemas.object(Object.fromEntries(remarks));
    if (heir?.servers) result.servers = this.#servers(heir.servers);
    if (shared.length > 0) result.parameters = shared.map((parameter) => this.#content.parameter(parameter));
    for (const operation of operations) {
      const { method } = operation.entry;
      const written = this.#operation(operation, shared);
      if (METHODS.get(method.toLowerCase()) === method) result[method.toLowerCase()] = written;
      else setOwn(result.additionalOperations ??= {}, method, written);
    }
    return result;
  }

  #operation(operation: Operation, shared: readonly Parameter[]): JsonObject {
    const { entry: { node }, requestBody, security, servers = [] } = operation;
    const parameters = operation.parameters.filter((parameter) => !shared.includes(parameter));
    const responses = [...operation.responses];
    // Version 3.0 demands a response, and later ones that `responses` not be empty.
    if (responses.length === 0 && this.#version === "3.0") responses.push(["default", {}]);
    const extensions = entriesOf(own(node, "responses")).filter(([key]) => isExtension(key));
    const { responses: _, ...members } = node as JsonObject;
    return this.#schemas.object({ ...members, parameters, requestBody, responses }, {
      $ref: omit,
      parameters: () => parameters.length > 0 ? parameters.map((one) => this.#content.parameter(one)) : undefined,
      requestBody: () => requestBody && this.#content.requestBody(requestBody),
      responses: () =>
        responses.length === 0 ? undefined : {
          ...Object.fromEntries(responses.map(([status, response]) => [status, this.#content.response(response)])),
          ...this.#schemas.object(Object.fromEntries(extensions)),
        },
      callbacks: (callbacks) => this.#callbacksOf(callbacks as JsonObject),
      security: () => this.#security(security),
      servers: () => this.#servers(servers),
    });
  }

  #callbacksOf(callbacks: JsonObject): JsonObject {
    const { checker } = this.#slice.description;
    const result: JsonObject = {};
    for (const name of Object.keys(callbacks)) {
      const callback = checker.silently(() => callbackAt(checker, callbacks, name));
      if (callback) setOwn(result, name, this.#components.refer("callbacks", callback, (node) => this.#callback(node)));
    }
    return result;
  }

  #callback(callback: JsonObject): JsonObject {
    const writers = Object.keys(callback).filter((key) => !isExtension(key)).map((expression) => [expression, () => {
      const operations = this.#callbacks.get(pathItemAt(this.#slice.description.checker, callback, expression));
      return operations && this.#pathItem([...operations.values()]);
    }]);
    return this.#schemas.object(callback, Object.fromEntries(writers));
  }

  #security(requirements: readonly SecurityRequirement[]): JsonObject[] {
    return requirements.map((requirement) =>
      Object.fromEntries(
        Object.entries(requirement).map(([name, scopes]) => {
          this.#components.add(
            "securitySchemes",
            name,
            () => this.#schemas.object(this.#slice.securitySchemes.get(name) ?? {}),
          );
          return [this.#components.keyOf("securitySchemes", name), [...scopes]];
        }),
      )
    );
  }

  #servers(servers: readonly Server[]): JsonObject[] {
    return servers.map((server) => {
      const result = this.#schemas.object(server);
      for (const [, variable] of entriesOf(result.variables)) {
        if (isObject(variable)) variable.default ??= itemsOf(variable.enum)[0] ?? "";
      }
      return result;
    });
  }

  /** Those that the operations have, and the tags that these lie under. */
  #tags(tags: readonly JsonObject[], operations: readonly Operation[]): JsonObject[] | undefined {
    const parents = new Map(tags.map((tag) => [tag.name, tag.parent]));
    const used = new Set<unknown>(operations.flatMap(({ entry }) => entry.node.tags ?? []));
    for (const name of used) if (parents.get(name) !== undefined) used.add(parents.get(name));
    const kept = tags.filter((tag) => used.delete(tag.name));
    return kept.length > 0 ? kept.map((tag) => this.#schemas.object(tag)) : undefined;
  }
}
