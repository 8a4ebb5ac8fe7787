/**
 * The normal form: the layout of OpenAPI 3.2 in one document. These types hold for whatever a slice has reached,
 * because slicing checks and repairs it. Elsewhere the document is as its author left it.
 */

/** Parsed JSON. An integer beyond 2^53 in `enum`, `const` or `default` is a `bigint`. */
export type Json = null | boolean | number | bigint | string | Json[] | { [key: string]: Json };

export interface Extensible {
  [extension: `x-${string}`]: unknown;
}

export type SchemaType = "string" | "number" | "integer" | "boolean" | "array" | "object" | "null";

/** `true` has become `{}`, and `false` has become `{ not: {} }`, except where a boolean is listed here. */
export interface Schema extends Extensible {
  /** Always resolves, through `Description.schemaName`, to a key of `components.schemas`. Siblings count. */
  $ref?: string;
  /** A list has two or more types and never `null`, which has become `nullable`. */
  type?: SchemaType | SchemaType[];
  nullable?: boolean;
  format?: string;
  title?: string;
  description?: string;
  deprecated?: boolean;
  readOnly?: boolean;
  writeOnly?: boolean;
  default?: Json;
  const?: Json;
  enum?: Json[];
  contentMediaType?: string;
  contentEncoding?: string;
  contentSchema?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  patternProperties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  unevaluatedProperties?: Schema | boolean;
  dependentSchemas?: Record<string, Schema>;
  items?: Schema;
  prefixItems?: Schema[];
  unevaluatedItems?: Schema | boolean;
  minItems?: number;
  maxItems?: number;
  allOf?: Schema[];
  oneOf?: Schema[];
  anyOf?: Schema[];
  not?: Schema;
  if?: Schema;
  then?: Schema;
  else?: Schema;
  discriminator?: Discriminator;
}

export interface Discriminator {
  propertyName: string;
  /** Every value is a reference that resolves like a schema's `$ref`. */
  mapping?: Record<string, string>;
  defaultMapping?: string;
}

export type Style =
  | "simple"
  | "label"
  | "matrix"
  | "form"
  | "cookie"
  | "spaceDelimited"
  | "pipeDelimited"
  /** Swagger's `tsv`, which OpenAPI 3 can't say. */
  | "tabDelimited"
  | "deepObject";

export interface Parameter extends Extensible {
  name: string;
  in: "path" | "query" | "querystring" | "header" | "cookie";
  description?: string;
  required?: boolean;
  deprecated?: boolean;
  style?: Style;
  explode?: boolean;
  allowReserved?: boolean;
  schema?: Schema;
  content?: Record<string, MediaType>;
}

export interface Encoding extends Extensible {
  contentType?: string;
  style?: Style;
  explode?: boolean;
  allowReserved?: boolean;
}

/** Never a reference. */
export interface MediaType extends Extensible {
  schema?: Schema;
  itemSchema?: Schema;
  encoding?: Record<string, Encoding>;
}

export interface RequestBody extends Extensible {
  description?: string;
  required?: boolean;
  content: Record<string, MediaType>;
}

export interface Response extends Extensible {
  description?: string;
  content?: Record<string, MediaType>;
}

export interface Server extends Extensible {
  /** Absolute if the description came from a URL that a relative one can be resolved against. */
  url: string;
  description?: string;
  variables?: Record<string, { default?: string; enum?: string[]; description?: string }>;
}

export type SecurityRequirement = Record<string, string[]>;

export interface SecurityScheme extends Extensible {
  type: string;
  description?: string;
  name?: string;
  in?: string;
  scheme?: string;
}

/** The members of an operation that need no resolving. The slice has the others. */
export interface OperationObject extends Extensible {
  operationId?: string;
  summary?: string;
  description?: string;
  deprecated?: boolean;
  tags?: string[];
  externalDocs?: { url?: string };
}

export interface Info extends Extensible {
  title: string;
  version: string;
  summary?: string;
  description?: string;
  termsOfService?: string;
  contact?: { name?: string; url?: string; email?: string };
}

/** `info`, `servers`, `security` and the containers are sound after loading. */
export interface Document extends Extensible {
  openapi: string;
  info: Info;
  servers?: Server[];
  security?: SecurityRequirement[];
  paths: Record<string, unknown>;
  webhooks?: Record<string, unknown>;
  components: { schemas: Record<string, Schema>; [section: string]: Record<string, unknown> | undefined };
}
