import type { KeyGuard } from "./auth_provider.ts";
import type { Codecs } from "./codecs.ts";
import type { Api, Operation } from "./operation.ts";
import type { ClientOptions } from "./options.ts";
import type { CompoundPlan, Content, Parameter, Plan, Route, RouteTable } from "./table.ts";
import type { Bytes } from "./values.ts";

/** A request body, ready to send. */
export interface Payload {
  readonly data: string | Bytes;
  /** Its `Content-Type`. */
  readonly type: string;
}

/** What a feature needs to write a body. */
export interface Writing {
  /** The declaration that was chosen. */
  readonly content: Content;
  /** The concrete media type. */
  readonly type: string;
  readonly codecs: readonly Codecs[];
  readonly features: Feature;
  /** Applies the content's plan to one value. */
  prepare(value: unknown): unknown;
}

/** What a feature needs to read a stream of items. */
export interface Reading {
  /** The response's `Content-Type`. */
  readonly type: string;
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

/** One value's way through its plans. */
export interface Conversion extends Pick<Api, "features" | "table"> {
  readonly isRequest: boolean;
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
 * @internal
 */
export interface Feature {
  /** Gives the function that finds an operation's base URL. */
  locate?(table: RouteTable, options: ClientOptions): (route: Route) => URL;
  guardKeys?(table: RouteTable): KeyGuard[];

  /** One text for a path or a header, and otherwise a `name=value` for each pair. */
  writeParameter?(operation: Operation, parameter: Parameter, value: unknown): string[];
  /** Gives `undefined` unless the operation has a `querystring` parameter. */
  writeWholeQuery?(operation: Operation, query: unknown): string[] | undefined;
  writeCookies?(operation: Operation, cookies: object | undefined, headers: Map<string, string>): void;

  /** The body's own media type, if it has one that is declared. */
  typeOfBlob?(declared: readonly Content[], body: unknown): string | undefined;
  /** A request can't be labelled with a range. */
  concreteType?(type: string, content: Content, body: unknown): string;
  readonly writeBody?: Writer;
  readonly writeForm?: Writer;
  readonly writeMultipart?: Writer;
  readonly writeLines?: Writer;

  /** Gives `undefined` for a format that is read whole. */
  readStream?(api: Api, response: Response, receiving: Receiving): Promise<unknown> | undefined;
  /** Decodes a scalar, and throws if a codec is missing. Gives `undefined` for the rest. */
  decodeOther?(api: Api, text: string, content: Content, type: string): unknown;
  readonly readLines?: Reader;
  readonly readEvents?: Reader;
  readonly readJsonEvents?: Reader;

  /** Mends what `JSON.parse` made of `text`. Gives `undefined` if no integer was rounded. */
  parseExact?(text: string, rounded: unknown): unknown;
  convert?(value: unknown, plans: readonly Plan[], conversion: Conversion): unknown;
  /** The steps of a plan, by its tag and its variants. */
  followUnion?(plan: CompoundPlan, value: unknown, branches: Branches): Plan[];
  /** Gives `undefined` for what isn't an RFC 3339 date-time. */
  toDate?(value: unknown): Date | undefined;

  /** Remembers the models of a response. */
  track?(data: unknown): void;
  /** For a remembered model, gives its changes and a function to call once the server has accepted them. */
  diff?(model: unknown, prepare: (value: unknown) => unknown): { patch: unknown; commit(): void } | undefined;
}
