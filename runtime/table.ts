/**
 * The route table: what a generated client tells the runtime about its API. Clients are stored and the runtime is
 * upgraded under them, so a field's meaning never changes. An addition that an older runtime would misread raises
 * `format`.
 *
 * @module
 */
import type { Codecs } from "./codecs.ts";
import type { Feature } from "./feature.ts";

/** Everything that the runtime knows about one API. */
export interface RouteTable {
  /** The version of this table's layout. */
  readonly format: number;
  /** The description's first server. */
  readonly server?: Server;
  /** The header and query parameter that each `apiKey` security scheme uses, so that keys can be kept private. */
  readonly apiKeys?: readonly { readonly in: Location; readonly name: string }[];
  /** The security of routes that have none of their own. */
  readonly security?: Security;
  /** The optional parts of the runtime that this API needs. The others stay out of the bundle. */
  readonly features?: readonly Feature[];
  /** Codecs from the `--serializer` and `--deserializer` modules. The client's `codecs` option wins over them. */
  readonly codecs?: readonly Codecs[];
  /** Plans that other plans name. */
  readonly plans?: { readonly [name: string]: Plan };
  /** One entry for each path key. */
  readonly paths: readonly PathEntry[];
}

/**
 * A base URL, possibly relative, with `{name}` variables.
 *
 * @ignore
 */
export interface Server {
  /** The URL template. */
  readonly url: string;
  /** The default of each variable that has one. */
  readonly variables?: { readonly [name: string]: string };
}

/**
 * Alternatives, each listing the schemes that must all be sent. An empty alternative allows anonymous calls.
 *
 * @ignore
 */
export type Security = readonly (readonly string[])[];

/**
 * A path key and its operations.
 *
 * @ignore
 */
export interface PathEntry {
  /** The key as the description has it. A `?query` is sent; a `#fragment` is not. */
  readonly path: string;
  /**
   * The members that lead from the client to this path's builder, with the number of arguments of those that are
   * called: `users.byUserId(1).messages`. Empty for the client itself. The arguments fill the `{placeholders}` of
   * `path` in order, those of its query included.
   */
  readonly builder: string;
  /** The operations. Each is the builder's member named by its method in lower case, unless it gives `member`. */
  readonly routes: readonly Route[];
}

/** One operation. */
export interface Route {
  /** The HTTP method, as it is sent. */
  readonly method: string;
  /** The builder's member, for a method outside OpenAPI's fixed ones. */
  readonly member?: string;
  /** The `operationId`. */
  readonly id?: string;
  /** The operation's own server. It is the base URL unless the client was given `baseUrl`. */
  readonly server?: Server;
  /** Replaces the table's `security`. */
  readonly security?: Security;
  /** Only the parameters that differ from an optional one in its location's default style. */
  readonly parameters?: readonly Parameter[];
  /** The request body. */
  readonly body?: Body;
  /** Declared responses. Exact statuses come first, in order, then ranges, then `default`. */
  readonly responses?: readonly Reply[];
  /** How to page through the results, where the description tells. */
  readonly paging?: Paging;
}

/**
 * Where a parameter travels. `querystring` is OpenAPI 3.2's whole query, given as the `query` option itself.
 *
 * @ignore
 */
export type Location = "path" | "query" | "querystring" | "header" | "cookie";

/** OpenAPI's styles, and Swagger's `tsv` as `tabDelimited`. */
export type Style =
  | "simple"
  | "label"
  | "matrix"
  | "form"
  | "cookie"
  | "spaceDelimited"
  | "pipeDelimited"
  | "tabDelimited"
  | "deepObject";

/** How a value becomes text in a URL, a header or a form. */
export interface Serialization {
  /** Default: `simple` in paths and headers, else `form`. */
  readonly style?: Style;
  /** Default: true for `form` and `cookie`, else false. */
  readonly explode?: boolean;
  /** Reserved characters are sent as they are. */
  readonly allowReserved?: boolean;
  /** What joins the items of a list inside the list, level by level. Only Swagger can say this. */
  readonly innerDelimiters?: readonly string[];
  /** The value is written in this media type instead of a style. */
  readonly contentType?: string;
}

/** A parameter of an operation. */
export interface Parameter extends Serialization {
  /** Its location. */
  readonly in: Location;
  /** Its wire name. */
  readonly name: string;
  /** A call without it is refused. Path parameters always are required and don't say so. */
  readonly required?: boolean;
  /** Sent when the caller gives no value. */
  readonly fill?: unknown;
  /** `fill` as it is written in `contentType`, if it holds an integer that the table can only keep as a string. */
  readonly fillText?: string;
}

/** A request body. */
export interface Body {
  /** A call without it is refused. */
  readonly required?: boolean;
  /** Its media types, the default first. */
  readonly content: readonly Content[];
}

/** A declared response. */
export interface Reply {
  /** `200`, `4XX` or `default`. */
  readonly status: string;
  /** The first line of an error response's description, for the error's message. */
  readonly description?: string;
  /** Its media types, the preferred one first. A success without any is `undefined`, or a stream for `stream`. */
  readonly content?: readonly Content[];
  /** It declares no content, yet its status may carry some, so the caller gets the bytes. */
  readonly stream?: boolean;
}

/**
 * What the caller gives or gets.
 *
 * - `json`: a JSON value.
 * - `text`, `number`, `boolean`: the text, or the scalar that it spells.
 * - `bytes`: raw bytes going out, a stream coming in.
 * - `form`, `multipart`: an object, as a request body.
 * - `events`, `jsonEvents`: server-sent events, with `data` as text or parsed.
 * - `lines`: a sequence of JSON values (NDJSON, JSON Lines, JSON text sequences), in either direction.
 * - `codec`: whatever the codec registered for the media type takes and gives.
 */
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

/** One media type of a body. */
export interface Content {
  /** The media type as declared. It may have parameters, or be a range such as `image/*`. */
  readonly type: string;
  /** Default: `json`. */
  readonly format?: Format;
  /** Applied to the value, or to each line or event's data. */
  readonly plan?: Plan;
  /** The plan has work to do on every response. Without this it only matters once a `bigint` has been read. */
  readonly always?: boolean;
  /** How the fields of a form or the parts of a multipart body are written, by name. */
  readonly encoding?: { readonly [name: string]: Serialization };
  /** Some of the `jsonEvents` hold text: those with these names, and any other whose data isn't JSON. */
  readonly textEvents?: readonly string[];
  /** The keys that lead to an error body's `x-ms-primary-error-message` property. */
  readonly message?: readonly string[];
}

/** What the description says about an operation's pages. */
export interface Paging {
  /** The property that holds the items, unless the body is the array. */
  readonly items?: string;
  /** The property that holds the next page's URL, from `x-ms-pageable`. */
  readonly nextLink?: string;
  /** Where `nextPageToken` is sent back. Default: the query parameter `pageToken`. */
  readonly token?: { readonly in: "query" | "body"; readonly name: string };
}

/**
 * The places where a value differs from its plain JSON. Every step leaves alone a value of another type than it
 * expects, since responses aren't validated.
 *
 * - `"number"`: a `bigint` becomes a number. With exact integers, every unsafe integer is first read as a `bigint`.
 * - `"bigint"`: an integer becomes a `bigint`.
 * - `"date"`: an RFC 3339 date-time becomes a `Date`.
 * - `"omit"`: the property is left out of a request. The caller's object is not changed.
 * - Any other string is a key of `RouteTable.plans`.
 *
 * @ignore
 */
export type Plan = string | CompoundPlan;

/** A plan for an object, an array or a union. */
export interface CompoundPlan {
  /** If the object's tag is listed here, that plan is followed instead of the rest of this one. */
  readonly tag?: TagPlan;
  /** Plans for an object's properties. */
  readonly properties?: { readonly [name: string]: Plan };
  /** The plan for properties that are in neither `properties` nor `declared`. */
  readonly rest?: Plan;
  /** Declared properties that need no plan. */
  readonly declared?: readonly string[];
  /** Plans for an array's first items; `null` where there is nothing to do. */
  readonly tuple?: readonly (Plan | null)[];
  /** The plan for an array's other items. */
  readonly items?: Plan;
  /** Plans that all apply to the same value. */
  readonly all?: readonly Plan[];
  /**
   * A union's object members, where they disagree about a property. Of those that fit the object, the one that
   * declares most of its keys goes first (on a tie, the earlier), and each key is left to the first that declares it.
   */
  readonly variants?: readonly Variant[];
}

/** Plans chosen by a discriminator. */
export interface TagPlan {
  /** The discriminator property. */
  readonly name: string;
  /** The plan for each value, compared as text. */
  readonly values: { readonly [value: string]: Plan };
  /** The plan for any other URL, by its fragment (`#one`). */
  readonly fragments?: { readonly [fragment: string]: Plan };
}

/** One object member of a union without a discriminator. */
export interface Variant {
  /** Every property that it declares. */
  readonly declared: readonly string[];
  /** It fits only an object that has these. */
  readonly required?: readonly string[];
  /** It fits only an object in which each of these properties is absent or has a listed value. */
  readonly values?: { readonly [name: string]: readonly unknown[] };
  /** Absent if it needs no conversion. */
  readonly plan?: Plan;
}
