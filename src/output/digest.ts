/** SHA-256 hashes. Git on Windows checks text out with CRLF, which must not make a clone look stale: it counts as LF. */
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { type Content, piecesOf, piecesOfFile } from "./content.ts";
import { isFile } from "./disk.ts";

const CR = 13, LF = 10;
/** As in Git, a content is binary if it has a zero among this many first bytes. */
const SNIFFED_BYTES = 8000;

export function hashOf(content: Content): string {
  // A text is searched many times as fast as bytes are.
  const isPlain = !(content instanceof Uint8Array) && ![content].flat().some((part) => part.includes("\r"));
  if (!isPlain) return hashPieces(piecesOf(content));
  const hash = createHash("sha256");
  for (const piece of piecesOf(content)) hash.update(piece);
  return hash.digest("hex");
}

/** One hash for a list of texts, such as names and other hashes. */
export function hashOfList(items: readonly string[]): string {
  return hashOf(JSON.stringify(items));
}

export function hashOfFile(path: string): string {
  return hashPieces(piecesOfFile(path));
}

/** For a file that is only compared, so that a pipe doesn't block and an unreadable file is no error. */
export function hashIfRegularFile(path: string): string | undefined {
  try {
    return isFile(path) ? hashOfFile(path) : undefined;
  } catch {
    return undefined;
  }
}

function hashPieces(pieces: Iterable<Uint8Array>): string {
  const hash = createHash("sha256");
  let isText: boolean | undefined;
  // Whether the last piece ended in a CR, which waits until the next byte is known.
  let isHolding = false;
  for (const piece of pieces) {
    isText ??= !piece.subarray(0, SNIFFED_BYTES).includes(0);
    if (isHolding && piece[0] !== LF) hash.update("\r");
    isHolding = isText && piece.at(-1) === CR;
    hash.update(isText ? withUnixLineEnds(piece) : piece);
  }
  return hash.update(isHolding ? "\r" : "").digest("hex");
}

/** Also drops a CR at the very end. */
function withUnixLineEnds(piece: Uint8Array): Uint8Array {
  if (!hasCarriageReturn(piece)) return piece;
  const kept = new Uint8Array(piece.length);
  let length = 0;
  for (let index = 0; index < piece.length; index++) {
    if (piece[index] !== CR || (piece[index + 1] ?? LF) !== LF) kept[length++] = piece[index];
  }
  return kept.subarray(0, length);
}

function hasCarriageReturn({ buffer, byteOffset, length }: Uint8Array): boolean {
  const bytes = Buffer.from(buffer, byteOffset, length);
  // Deno searches bytes one at a time, so there it is faster to make a text of them first.
  return "Deno" in globalThis ? bytes.toString("latin1").includes("\r") : bytes.includes(CR);
}
