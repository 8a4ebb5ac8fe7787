import { covers } from "./media_type.ts";

/** Writes and reads one format, such as XML. Either half may be left out. */
export interface Codec {
  /** Turns a request's value into its body. */
  encode?(value: unknown): string | Uint8Array;
  /** Turns a response's text into its value. */
  decode?(text: string): unknown;
}

/** Codecs by media type. A key may be a range, such as `application/*+xml`. */
export type Codecs = { readonly [mediaType: string]: Codec };

/** A client's codecs with their media types. Later ones win. */
export type CodecList = readonly (readonly [mediaType: string, codec: Codec])[];

/** The last codec that can do `job` for `type`. One for the very type goes before one for a range. */
export function findCodec(codecs: CodecList, type: string, job: keyof Codec): Codec | undefined {
  let exact: Codec | undefined;
  let ranged: Codec | undefined;
  for (const [key, codec] of codecs) {
    if (!codec[job] || !covers(key, type)) continue;
    if (key.includes("*")) ranged = codec;
    else exact = codec;
  }
  return exact ?? ranged;
}

export function missingCodec(type: string): TypeError {
  return new TypeError(`No codec for "${type}": add one to the "codecs" option`);
}
