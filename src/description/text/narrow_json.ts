/**
 * One character beyond Latin-1 makes the engine hold a whole text in two bytes a character, which takes longer than
 * parsing it. JSON can write such characters as escapes, so a large file with few of them is read as ASCII.
 */
import { Buffer, isAscii, isUtf8 } from "node:buffer";
import type { Position } from "./positions.ts";

export interface NarrowJson {
  readonly text: string;
  /** Corrects the position of an offset in `text` to that in the file. */
  inFile(position: Position, offset: number): Position;
}

const BLOCK = 4096;
const ESCAPE_LENGTH = 6;
/** With more, decoding the whole is quicker. */
const MOST_ESCAPES = 20_000;
const BACKSLASH = 0x5c;

/** Undefined if the bytes are better decoded as they are. */
export function narrowJson(bytes: Uint8Array): NarrowJson | undefined {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (buffer[0] !== 0x7b || !isUtf8(buffer)) return undefined;
  const pieces: Uint8Array[] = [];
  const escapes: number[] = [];
  let [copied, length] = [0, 0];
  for (let start = nextWide(buffer, 0); start < buffer.length; start = nextWide(buffer, copied)) {
    let end = start;
    while (buffer[end] >= 0x80) end++;
    // A backslash before an escape would change what it means.
    if (buffer[start - 1] === BACKSLASH || escapes.length + end - start > MOST_ESCAPES) return undefined;
    length += start - copied;
    const escaped = buffer.toString("utf8", start, end).replace(/[^]/g, (unit) => {
      escapes.push(length);
      length += ESCAPE_LENGTH;
      return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
    });
    pieces.push(buffer.subarray(copied, start), Buffer.from(escaped));
    copied = end;
  }
  return {
    text: (copied === 0 ? buffer : Buffer.concat([...pieces, buffer.subarray(copied)])).toString("latin1"),
    inFile({ line, column }: Position, offset: number): Position {
      const before = escapes.filter((at) => at > offset - column && at < offset).length;
      return { line, column: column - before * (ESCAPE_LENGTH - 1) };
    },
  };
}

/** The offset of the next byte that isn't ASCII, or the length. */
function nextWide(buffer: Buffer, from: number): number {
  let offset = from;
  while (offset < buffer.length && isAscii(buffer.subarray(offset, offset + BLOCK))) offset += BLOCK;
  while (buffer[offset] < 0x80) offset++;
  return offset;
}
