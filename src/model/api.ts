/** The API model: all that an emitter needs, with nothing of any language in it. */
import type { Json, Style } from "../description/openapi.ts";
import type { Docs, Shape } from "./shape.ts";

export interface Api {
  readonly title: string;
  readonly version: string;
  readonly server: Server | undefined;
  readonly securitySchemes: readonly SecurityScheme[];
  /** The description's own, which most operations share. */
  readonly security: Security;
  /** Whether a caller has to think about credentials. */
  readonly needsAuth: boolean;
  /** Headers that the client supplies for every operation that takes them. */
  readonly clientHeaders: readonly Parameter[];
  readonly operations: readonly Operation[];
  /** Requests that the API makes of its user: webhooks and callbacks. */
  readonly events: readonly Operation[];
  /** By id, which is the description's name for the schema, in order of id. */
  readonly definitions: ReadonlyMap<string, Definition>;
  /** Definitions with a read-only or write-only property somewhere inside, so that requests need a variant. */
  readonly directional: ReadonlySet<string>;
  readonly outline: Outline;
}

/** What the whole description names, slice or no slice. Names planned against it don't depend on the slice. */
export interface Outline {
  readonly schemas: readonly string[];
  /** Schemas that the description didn't name itself. */
  readonly unnamedSchemas: ReadonlySet<string>;
  readonly endpoints: readonly { readonly path: string; readonly method: string }[];
  readonly owners: readonly Owner[];
}

/** An operation or a component, which its inline schemas are named after. */
export interface Owner {
  readonly name: string;
  /** The lowest rank wins a clash of names, and then the least key. */
  readonly rank: number;
  readonly key: string;
}

export interface Server {
  readonly url: string;
  readonly variables: readonly ServerVariable[];
}

export interface ServerVariable {
  readonly name: string;
  readonly default: string | undefined;
  readonly values: readonly string[];
  readonly docs: Docs | undefined;
}

export interface SecurityScheme {
  readonly name: string;
  /** Where an API key travels. */
  readonly key: { readonly in: "query" | "header" | "cookie"; readonly name: string } | undefined;
}

/** Alternatives, each listing the schemes that must all be sent. */
export type Security = readonly (readonly string[])[];

export interface Definition {
  readonly id: string;
  readonly shape: Shape;
  readonly docs: Docs | undefined;
  readonly default: Json | undefined;
  readonly guard: Guard | undefined;
  readonly subtypes: Subtypes | undefined;
}

/** A value is of a definition if any of the tags matches. */
export interface Guard {
  readonly tags: readonly Tag[];
  /** What is then known of the value. */
  readonly shape: Shape;
  /** Some union or base leads to it, of which `shape` is not a subtype: their tags differ, say. */
  readonly isNoSubtype: boolean;
}

export interface Tag {
  readonly property: string;
  /** As text. */
  readonly values: readonly string[];
  /** Any URL with one of these fragments matches too. */
  readonly fragments: readonly string[];
}

/** The id of the definition that each value of a discriminator selects. */
export interface Subtypes {
  readonly property: string;
  readonly byValue: ReadonlyMap<string, string>;
  readonly byFragment: ReadonlyMap<string, string>;
}

export interface Operation {
  readonly owner: Owner;
  readonly method: string;
  readonly path: string;
  readonly id: string | undefined;
  readonly docs: Docs | undefined;
  readonly parameters: readonly Parameter[];
  readonly body: Body | undefined;
  /** Exact statuses in order, then ranges, then `default`. At least one is a success. */
  readonly responses: readonly Response[];
  readonly security: Security;
  readonly server: Server | undefined;
  readonly paging: Paging | undefined;
}

export type Location = "path" | "query" | "querystring" | "header" | "cookie";

/** How a value becomes text. A member is set only where it differs from the default for its place. */
export interface Serialization {
  readonly style?: Style | undefined;
  readonly explode?: boolean | undefined;
  readonly allowReserved?: boolean | undefined;
  readonly contentType?: string | undefined;
  /** What joins the items of a list inside the list, level by level. Only Swagger can say this. */
  readonly innerDelimiters?: readonly string[] | undefined;
}

export interface Parameter extends Serialization {
  readonly in: Location;
  readonly name: string;
  readonly shape: Shape;
  /** The request can't go without it. */
  readonly required: boolean;
  /** What is sent when a required one is left out. */
  readonly fill: Json | undefined;
  /** It comes from the client's headers unless the call has its own. */
  readonly fromClient: boolean;
  readonly default: Json | undefined;
  readonly docs: Docs | undefined;
}

export interface Body {
  readonly required: boolean;
  /** The default first. */
  readonly contents: readonly Content[];
  /** Set if it is a component, which then names its inline schemas in place of the operation. */
  readonly owner: Owner | undefined;
}

export interface Response {
  readonly status: string;
  readonly isSuccess: boolean;
  /** `default` may be both. */
  readonly isError: boolean;
  readonly description: string | undefined;
  /** The preferred first. */
  readonly contents: readonly Content[];
  /** A success that declares no content, though its status may carry some. */
  readonly hasUndeclaredContent: boolean;
  readonly owner: Owner | undefined;
}

export type Format =
  | "json"
  | "text"
  | "number"
  | "boolean"
  | "bytes"
  | "form"
  | "multipart"
  | "events"
  | "jsonEvents"
  | "lines"
  | "codec";

export interface Content {
  readonly mediaType: string;
  readonly format: Format;
  /** Of the body; for a sequence, of each line or each event's data. */
  readonly shape: Shape;
  /** The definition that `shape` is a copy of, made to give a multipart body its files. */
  readonly definition?: string | undefined;
  /** By field of a form, or part of a multipart body. */
  readonly encoding?: ReadonlyMap<string, Serialization> | undefined;
  /** Set if only some events hold JSON: the names of those that are known to hold text. */
  readonly textEvents?: readonly string[] | undefined;
  /** The keys that lead to an error's message. */
  readonly messagePath?: readonly string[] | undefined;
}

export interface Paging {
  /** The property that holds the items. */
  readonly items: string;
  readonly nextLink: string | undefined;
  readonly token: { readonly in: "query" | "body"; readonly name: string } | undefined;
}
