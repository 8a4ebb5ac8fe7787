/** The parts of the OpenAPI 3.0 output that the manifests are made from. */
import type { JsonObject } from "../../description/json.ts";
import type { Operation } from "../../slice/types.ts";

export interface Schema30 extends JsonObject {
  $ref?: string;
  type?: string;
  description?: string;
  readOnly?: boolean;
  enum?: unknown[];
  properties?: Record<string, Schema30>;
  required?: string[];
  additionalProperties?: Schema30 | boolean;
  items?: Schema30;
  allOf?: Schema30[];
  oneOf?: Schema30[];
  anyOf?: Schema30[];
  not?: Schema30;
  discriminator?: { propertyName: string; mapping?: Record<string, string> };
}

export type Content30 = Record<string, JsonObject & { schema?: Schema30 }>;

/** A header, or a parameter without its name and place. */
export interface Value30 extends JsonObject {
  description?: string;
  required?: boolean;
  schema?: Schema30;
  content?: Content30;
}

export interface Parameter30 extends Value30 {
  name: string;
  in: string;
}

export interface Server30 extends JsonObject {
  url: string;
  variables?: Record<string, { default: string }>;
}

export interface Operation30 extends JsonObject {
  operationId: string;
  summary?: string;
  description?: string;
  tags?: string[];
  parameters?: Parameter30[];
  requestBody?: JsonObject & { required?: boolean; content: Content30 };
  responses: Record<string, JsonObject & { content?: Content30 }>;
  servers?: Server30[];
}

/** An operation of the slice, and what was written for it. Its `operationId` is the function's name. */
export interface PluginFunction {
  readonly source: Operation;
  readonly written: Operation30;
}

export interface SlicedDescription {
  readonly document: JsonObject & { servers?: Server30[] };
  readonly functions: readonly PluginFunction[];
  /** By `$ref`. None of them is itself a reference. */
  readonly schemas: ReadonlyMap<string, Schema30>;
}
