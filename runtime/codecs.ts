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
  const able = codecs.flatMap((set) => Object.entries(set)).filter(([key, codec]) => codec[job] && covers(key, type));
  return (able.filter(([key]) => !key.includes("*")).pop() ?? able.pop())?.[1];
}

export function missingCodec(type: string): TypeError {
  return new TypeError(`No codec for "${type}": add one to the "codecs" option`);
}
