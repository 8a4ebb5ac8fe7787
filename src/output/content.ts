/** Contents pass in pieces through one buffer, since a copy of a large one costs more than hashing or writing it. */
import { closeSync, openSync, readSync, writeFileSync } from "node:fs";

/** A list is a text in parts. */
export type Content = string | Uint8Array | readonly string[];

const PIECE_LENGTH = 1 << 16;
/** Room for a piece of text, whose every UTF-16 unit takes at most three bytes. */
const buffer = new Uint8Array(PIECE_LENGTH * 3);
const encoder = new TextEncoder();

export function toBytes(content: Content): Uint8Array {
  if (content instanceof Uint8Array) return content;
  return encoder.encode(typeof content === "string" ? content : content.join(""));
}

/** Each piece is valid only until the next one is asked for, of any content. */
export function* piecesOf(content: Content): Generator<Uint8Array> {
  if (typeof content !== "string" && !(content instanceof Uint8Array)) {
    for (const part of content) yield* piecesOf(part);
    return;
  }
  for (let start = 0, end; start < content.length; start = end) {
    end = start + PIECE_LENGTH;
    if (typeof content !== "string") {
      yield content.subarray(start, end);
      continue;
    }
    const splitsPair = (content.codePointAt(end - 1) ?? 0) > 0xffff;
    if (splitsPair) end--;
    yield buffer.subarray(0, encoder.encodeInto(content.slice(start, end), buffer).written);
  }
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
