import type { KeyGuard } from "./auth_provider.ts";
import type { Base } from "./base_url.ts";
import type { CodecList } from "./codecs.ts";
import type { Api, Operation } from "./operation.ts";
import type { ClientOptions } from "./options.ts";
import type { CompoundPlan, Content, Location, Plan, Reply, Route, RouteTable } from "./table.ts";
import type { Bytes } from "./values.ts";

/** A request body, ready to send. */
export interface Payload {
  readonly data: string | Bytes;
  /** Its `Content-Type`. */
  readonly type: string;
}

/** What a feature needs to write a body. */
export interface Writing {
  /** The declaration that was chosen, with the media type to send. */
  readonly content: Content;
  readonly codecs: CodecList;
  readonly features: Feature;
  /** Applies the content's plan to one value. */
  prepare(value: unknown): unknown;
}

/** What a feature needs to read a stream of items. */
export interface Reading {
  /** The response's `Content-Type`. */
  readonly type: string;
  /** The content's `textEvents`. */
  readonly textEvents?: readonly string[] | undefined;
  /** Parses one item's JSON and applies the content's plan, or throws a `DecodeError`. */
  parse(text: string): unknown;
  /** Throws the error for a stream that broke. */
  broken(cause: unknown): never;
}

/** What a feature needs to read a body. */
export interface Receiving extends Omit<Reading, "parse"> {
  /** The declaration that applies. */
  readonly content: Content;
  /** Turns what `decode` throws into a `DecodeError`. */
  parse(text: string, decode: (api: Api, text: string, content: Content) => unknown): unknown;
}

/** How to go on from a compound plan. */
export interface Branches {
  /** The steps of another plan, for the same value. */
  follow(plan: Plan | undefined): Plan[];
  /** The plan's own steps, whatever its tag and variants say. */
  steps(): Plan[];
  /** Its tag has already led back to it. */
  readonly isRevisit: boolean;
}

type Writer = (value: unknown, writing: Writing) => Payload;
type Reader = (body: ReadableStream<Uint8Array>, reading: Reading) => AsyncIterable<unknown>;

/**
 * An optional part of the runtime. A route table lists the ones that it needs; their members are not for users.
 *
 * @ignore
 */
export interface Feature {
  /** Gives the function that finds an operation's base URL. */
  locate?(table: RouteTable, options: ClientOptions): (route: Route) => Base;
  keyGuards?(table: RouteTable): KeyGuard[];

  /** Adds the values that are filled in, and refuses a call that lacks a required one. */
  complete?(
    operation: Operation,
    location: Location,
    given: Iterable<[string, unknown]>,
    isSupplied?: (name: string) => boolean,
  ): Map<string, unknown>;
  /** One text for a path or a header, and otherwise a `name=value` for each pair. */
  writeParameter?(operation: Operation, location: Location, name: string, value: unknown): string[];
  /** Gives `undefined` unless the operation has a `querystring` parameter. */
  writeWholeQuery?(operation: Operation, query: unknown): string[] | undefined;
  writeCookies?(operation: Operation, cookies: object | undefined, headers: Map<string, string>): void;

  /** Refuses a method, or a body with it, that `fetch` forbids. */
  checkMethod?(operation: Operation, body: unknown): void;
  /** Also heeds a `Blob`'s own media type, and replaces a range with a concrete one. */
  chooseContent?(declared: readonly Content[], type: string | undefined, body: unknown): Content | undefined;
  readonly writeBody?: Writer;
  readonly writeForm?: Writer;
  readonly writeMultipart?: Writer;
  readonly writeLines?: Writer;

  /** The `Accept` header for several media types. */
  acceptOf?(route: Route): string;
  /** The stream that a success is read as although its media type isn't declared, if any. */
  chooseStream?(reply: Reply | undefined, type: string): Content | undefined;
  /** Gives `undefined` for a format that is read whole. */
  readStream?(api: Api, response: Response, receiving: Receiving): Promise<unknown> | undefined;
  /** Decodes a scalar, and throws if a codec is missing. Gives `undefined` for the rest. */
  decodeOther?(api: Api, text: string, content: Content, type: string): unknown;
  readonly readLines?: Reader;
  readonly readEvents?: Reader;
  readonly readJsonEvents?: Reader;

  /** Mends what `JSON.parse` made of `text`. Gives `undefined` if no integer was rounded. */
  parseExact?(text: string, rounded: unknown): unknown;
  /** Follows a plan that has only `properties` and `items`, and only turns bigints into numbers. */
  round?(value: unknown, plan: Plan, api: Api): unknown;
  /** Follows any plan. */
  convert?(value: unknown, plan: Plan, api: Api, isRequest: boolean): unknown;
  /** The steps of a plan, by its tag and its variants. */
  followUnion?(plan: CompoundPlan, value: unknown, branches: Branches): Plan[];
  /** Gives `undefined` for what isn't an RFC 3339 date-time. */
  toDate?(value: unknown): Date | undefined;

  /** Remembers the models of a response. */
  track?(data: unknown): void;
  /** For a remembered model in a PATCH, gives its changes and a function to call once the server has accepted them. */
  diff?(
    operation: Operation,
    model: unknown,
    prepare: (value: unknown) => unknown,
  ): { patch: unknown; commit(): void } | undefined;
}
