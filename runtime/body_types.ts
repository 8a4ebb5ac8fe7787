/** These stand apart from their features, which the copy of the runtime in a client may lack. */

/** One event of a `text/event-stream`. */
export interface ServerEvent<Data = string> {
  /** Its type: `"message"` unless the server named another. */
  event: string;
  /** Its data. */
  data: Data;
  /** The last id that the server set, on this event or an earlier one. Send it as `Last-Event-ID` to resume. */
  id: string | undefined;
}

/** The items of a JSON Lines request. An array is sent whole and can be retried; other iterables are streamed. */
export type Lines<Item> = Iterable<Item> | AsyncIterable<Item>;

/** A multipart body: its declared parts, and others that the caller adds. */
export type Multipart<Parts> = Parts & { readonly [name: string]: unknown };
