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

/** The last codec that can do `job` for `type`. One for the very type goes before one for a range. */
export function findCodec(codecs: readonly Codecs[], type: string, job: keyof Codec): Codec | undefined {
  let found: Codec | undefined;
  let isExact = false;
  for (const set of codecs) {
    for (const [key, codec] of Object.entries(set)) {
      if (!codec[job] || !covers(key, type) || (isExact && key.includes("*"))) continue;
      found = codec;
      isExact = !key.includes("*");
    }
  }
  return found;
}

export function missingCodec(type: string): TypeError {
  return new TypeError(`No codec for "${type}": add one to the "codecs" option`);
}
