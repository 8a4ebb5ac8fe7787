/** Shapes: what a value can be, in no particular language. Every name in them is a wire name. */
import type { Discriminator, Json } from "../description/openapi.ts";

export interface Docs {
  readonly text: string | undefined;
  /** `true`, or what to use instead. */
  readonly deprecated: boolean | string;
  readonly link?: string | undefined;
}

export type Literal = string | number | bigint | boolean;

export interface EnumMember {
  readonly value: Literal;
  /** The name that the description gives it. */
  readonly name?: string | undefined;
  readonly description?: string | undefined;
}

export interface EnumShape {
  readonly kind: "enum";
  readonly members: readonly EnumMember[];
  readonly int64?: boolean;
}

export interface StringShape {
  readonly kind: "string";
  readonly format?: "date-time" | "binary";
  /** The string holds JSON of this shape. */
  readonly content?: Shape;
}

export interface Property {
  readonly name: string;
  readonly shape: Shape;
  readonly required: boolean;
  /** The one direction that it travels in, if it is read-only or write-only. */
  readonly only?: Direction | undefined;
  /** It is named by `required` alone. */
  readonly undeclared?: boolean;
  readonly default?: Json | undefined;
  readonly isErrorMessage?: boolean;
  readonly docs?: Docs | undefined;
  /** The place to name in a warning. */
  readonly origin?: object | undefined;
}

export interface ObjectShape {
  readonly kind: "object";
  /** Definitions whose properties it has too. They are objects without `rest`, and `properties` only narrows them. */
  readonly bases: readonly string[];
  readonly properties: readonly Property[];
  /** What the description says of other properties, if anything: `never` when they are forbidden. */
  readonly rest?: Shape | undefined;
  /** The schema has object keywords but no `type`, so it rules out no other type. */
  readonly implied?: boolean;
}

export interface TupleShape {
  readonly kind: "tuple";
  readonly items: readonly Shape[];
  /** How many of `items` must be there. */
  readonly required: number;
  readonly rest: Shape | undefined;
}

export interface UnionShape {
  readonly kind: "union";
  readonly members: readonly Shape[];
  /** Gone from a finished model, where each member carries its tag instead. */
  readonly discriminator?: Discriminator | undefined;
}

/** In a finished model, only what can't be merged: an object beside unions, say. */
export interface IntersectionShape {
  readonly kind: "intersection";
  readonly parts: readonly Shape[];
  readonly origin?: object | undefined;
}

export type Shape =
  | { readonly kind: "any" }
  | { readonly kind: "never" }
  | { readonly kind: "null" }
  | { readonly kind: "boolean" }
  | { readonly kind: "number"; readonly format: "float" | "integer" | "int64" }
  | StringShape
  /** Any URL that ends in this fragment, `#` included. */
  | { readonly kind: "url"; readonly fragment: string }
  /** A binary part of a multipart body. */
  | { readonly kind: "file" }
  | EnumShape
  | { readonly kind: "list"; readonly item: Shape }
  | TupleShape
  | ObjectShape
  | UnionShape
  | IntersectionShape
  | { readonly kind: "ref"; readonly id: string };

export type Direction = "request" | "response";

/** Gives the shape of a definition. */
export type Lookup = (id: string) => Shape;

export const ANY: Shape = { kind: "any" };
export const NEVER: Shape = { kind: "never" };
export const NULL: Shape = { kind: "null" };
export const BOOLEAN: Shape = { kind: "boolean" };
export const STRING: Shape = { kind: "string" };
export const FILE: Shape = { kind: "file" };
