/** Contents are compared and hashed in pieces, since filling fresh memory with a large one takes as long as either. */
import { Buffer } from "node:buffer";
import { fileSystem, readFile } from "../system/files.ts";
import { withUnixLineEnds } from "./line_ends.ts";

/** A list is a text in parts. */
export type Content = string | Uint8Array | readonly string[];

/** Bytes in memory, or in the file at an absolute path. */
export type Held = Uint8Array | { readonly file: string };

/** Stored hashes depend on it. */
const PIECE_LENGTH = 1 << 20;
const encoder = new TextEncoder();

export function toBytes(content: Content): Uint8Array {
  if (content instanceof Uint8Array) return content;
  const parts = typeof content === "string" ? [content] : content;
  // Joining the parts would be one more copy. Of the room for the worst case, what stays untouched costs nothing.
  const bytes = Buffer.allocUnsafeSlow(3 * parts.reduce((sum, part) => sum + part.length, 0));
  let length = 0;
  for (const part of parts) length += encoder.encodeInto(part, bytes.subarray(length)).written;
  return bytes.subarray(0, length);
}

/** The whole content, with CRLF as LF. */
export function normalized(held: Held): Uint8Array {
  return withUnixLineEnds(held instanceof Uint8Array ? held : readFile(held.file));
}

/** Full pieces, and then a shorter one, which may be empty. Each is valid until the next is asked for. */
export function* piecesOf(held: Held): Generator<Uint8Array, void> {
  if (held instanceof Uint8Array) {
    for (let start = 0; start <= held.length; start += PIECE_LENGTH) yield held.subarray(start, start + PIECE_LENGTH);
    return;
  }
  const file = fileSystem.open(held.file, "read");
  try {
    const piece = Buffer.allocUnsafeSlow(PIECE_LENGTH);
    for (let length = PIECE_LENGTH; length === PIECE_LENGTH;) {
      length = 0;
      for (let count; length < PIECE_LENGTH && (count = file.read(piece.subarray(length))) > 0;) length += count;
      yield piece.subarray(0, length);
    }
  } finally {
    file.close();
  }
}

/** Texts that differ only in their line ends count as the same. */
export function isSameContent(a: Held, b: Held): boolean {
  return isSameToTheByte(a, b) || Buffer.compare(normalized(a), normalized(b)) === 0;
}

function isSameToTheByte(a: Held, b: Held): boolean {
  const others = piecesOf(b);
  try {
    for (const piece of piecesOf(a)) if (Buffer.compare(piece, others.next().value!) !== 0) return false;
    return true;
  } finally {
    others.return();
  }
}
