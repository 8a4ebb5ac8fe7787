import type { Codecs } from "./codecs.ts";
import type { Content, Plan, RouteTable } from "./table.ts";
import type { Bytes } from "./values.ts";

/** A request body, ready to send. */
export interface Payload {
  /** Its text or bytes. */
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
  /** The client's codecs. */
  readonly codecs: readonly Codecs[];
  /** Applies the content's plan to one value. */
  prepare(value: unknown): unknown;
}

/** What a feature needs to read a stream of items. */
export interface Reading {
  /** The response's `Content-Type`. */
  readonly type: string;
  /** Parses one item's JSON and applies the content's plan, or throws a `DecodeError`. */
  parse(text: string): unknown;
  /** Gives the error to throw when the stream breaks. */
  broken(cause: unknown): unknown;
}

/** Writes a request body in one format. */
export type Writer = (value: unknown, writing: Writing) => Payload;

/** Reads a response as a stream of items. */
export type Reader = (body: ReadableStream<Uint8Array>, reading: Reading) => AsyncIterable<unknown>;

/** An optional part of the runtime. A route table lists the ones that it needs; their members are not for users. */
export interface Feature {
  /** Writes the format `form`. */
  readonly writeForm?: Writer;
  /** Writes the format `multipart`. */
  readonly writeMultipart?: Writer;
  /** Writes the format `lines`. */
  readonly writeLines?: Writer;
  /** Reads the format `lines`. */
  readonly readLines?: Reader;
  /** Reads the format `events`. */
  readonly readEvents?: Reader;
  /** Reads the format `jsonEvents`. */
  readonly readJsonEvents?: Reader;
  /** Mends what `JSON.parse` made of `text`. Gives `undefined` if no integer was rounded. */
  parseExact?(text: string, rounded: unknown): unknown;
  /** Follows a plan, for a request or for a response. */
  convert?(value: unknown, plan: Plan, plans: RouteTable["plans"], isRequest: boolean): unknown;
  /** Remembers the models of a response. */
  track?(data: unknown): void;
  /** For a remembered model, gives its changes and a function to call once the server has accepted them. */
  diff?(model: unknown, prepare: (value: unknown) => unknown): { patch: unknown; commit(): void } | undefined;
}
