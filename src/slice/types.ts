import type { Description, OperationEntry } from "../description/description.ts";
import type {
  Parameter,
  RequestBody,
  Response,
  Schema,
  SecurityRequirement,
  SecurityScheme,
  Server,
} from "../description/openapi.ts";

/** A kept operation, with everything but schemas resolved. Objects that the description shares stay shared. */
export interface Operation {
  /** The same object as in `Description.operations` or `Description.events`. */
  readonly entry: OperationEntry;
  /** The path item's and the operation's, once each. Every placeholder of the path has one; no other is `in: path`. */
  readonly parameters: readonly Parameter[];
  readonly requestBody: RequestBody | undefined;
  /** Keys are `200`, `4XX` or `default`. In an object, the engine would make room for every number below them. */
  readonly responses: ReadonlyMap<string, Response>;
  /** The operation's own, else the root's. */
  readonly security: readonly SecurityRequirement[];
  /** The operation's or the path item's, if either has any. */
  readonly servers: readonly Server[] | undefined;
}

/** The kept operations and what they reach, all in normal form. Nothing is copied. */
export interface Slice {
  /** The whole description, against which names are planned. */
  readonly description: Description;
  readonly operations: readonly Operation[];
  /** The callbacks of kept operations, and the webhooks that the patterns keep. */
  readonly events: readonly Operation[];
  /** By key of `components.schemas`. A schema holds a cycle only through `$ref`, and nests at most 500 deep. */
  readonly schemas: ReadonlyMap<string, Schema>;
  readonly securitySchemes: ReadonlyMap<string, SecurityScheme>;
}
