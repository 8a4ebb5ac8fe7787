/** Contents pass in pieces through one buffer, since a copy of a large one costs more than hashing or writing it. */
import { closeSync, openSync, readSync, writeFileSync } from "node:fs";

/** A list is a text in parts. */
export type Content = string | Uint8Array | readonly string[];

const PIECE_LENGTH = 3 << 16;
const buffer = new Uint8Array(PIECE_LENGTH);
const encoder = new TextEncoder();

export function toBytes(content: Content): Uint8Array {
  if (content instanceof Uint8Array) return content;
  return encoder.encode(typeof content === "string" ? content : content.join(""));
}

/** Each piece is valid only until the next one is asked for, of any content. */
export function* piecesOf(content: Content): Generator<Uint8Array> {
  if (content instanceof Uint8Array) {
    for (let start = 0; start < content.length; start += PIECE_LENGTH) {
      yield content.subarray(start, start + PIECE_LENGTH);
    }
    return;
  }
  let length = 0;
  for (let rest of typeof content === "string" ? [content] : content) {
    for (;;) {
      const { read, written } = encoder.encodeInto(rest, buffer.subarray(length));
      length += written;
      if (read === rest.length) break;
      yield buffer.subarray(0, length);
      [rest, length] = [rest.slice(read), 0];
    }
  }
  if (length > 0) yield buffer.subarray(0, length);
}

/** Like `piecesOf`. */
export function* piecesOfFile(path: string): Generator<Uint8Array> {
  const descriptor = openSync(path, "r");
  try {
    for (let length; (length = readSync(descriptor, buffer, 0, buffer.length, null)) > 0;) {
      yield buffer.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

export function writeContent(path: string, content: Content): void {
  const descriptor = openSync(path, "w");
  try {
    for (const piece of piecesOf(content)) writeFileSync(descriptor, piece);
  } finally {
    closeSync(descriptor);
  }
}
