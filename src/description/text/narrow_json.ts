/**
 * One character beyond Latin-1 makes the engine hold a whole text in two bytes a character, which takes longer than
 * parsing it. JSON can write such characters as escapes, so a large file with few of them is read as ASCII.
 */
import { Buffer, isAscii, isUtf8 } from "node:buffer";
import type { Position } from "./positions.ts";
import { SPARE_BYTES, withRoom } from "./spare_room.ts";

export interface NarrowJson {
  readonly text: string;
  /** Corrects the position of an offset in `text` to that in the file. */
  inFile(position: Position, offset: number): Position;
}

/** A test of any length costs about the same, so long stretches are tried first. */
const BLOCKS = [1 << 18, 1 << 14, 1 << 10];
const ESCAPE_LENGTH = 6;
/** With more, decoding the whole is quicker. */
const MOST_ESCAPES = Math.floor(SPARE_BYTES / ESCAPE_LENGTH);
const BACKSLASH = 0x5c;

/** A run of characters beyond ASCII. */
interface Run {
  readonly start: number;
  readonly original: Uint8Array;
  readonly escaped: Uint8Array;
  /** Where it starts in the text. */
  readonly offset: number;
}

/** Undefined if the bytes are better decoded as they are. */
export function narrowJson(bytes: Uint8Array): NarrowJson | undefined {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (buffer[0] !== 0x7b) return undefined;
  const runs: Run[] = [];
  const escapes: number[] = [];
  let growth = 0;
  for (let start = nextWide(buffer, 0), end; start < buffer.length; start = nextWide(buffer, end)) {
    for (end = start; buffer[end] >= 0x80;) end++;
    // A backslash before an escape would change what it means.
    if (buffer[start - 1] === BACKSLASH || escapes.length + end - start > MOST_ESCAPES) return undefined;
    const original = Buffer.from(buffer.subarray(start, end));
    if (!isUtf8(original)) return undefined;
    const offset = start + growth;
    const escaped = original.toString().replace(/[^]/g, (unit, index: number) => {
      escapes.push(offset + index * ESCAPE_LENGTH);
      return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
    });
    runs.push({ start, original, escaped: Buffer.from(escaped), offset });
    growth += escaped.length - original.length;
  }
  return {
    text: runs.length === 0 ? buffer.toString("latin1") : escapedText(bytes, runs, bytes.length + growth),
    inFile({ line, column }: Position, offset: number): Position {
      const before = escapes.filter((at) => at > offset - column && at < offset).length;
      return { line, column: column - before * (ESCAPE_LENGTH - 1) };
    },
  };
}

/** Moving the bytes apart and back again is ten times as quick as copying them into fresh memory. */
function escapedText(bytes: Uint8Array, runs: readonly Run[], length: number): string {
  const room = withRoom(bytes);
  for (let index = runs.length - 1; index >= 0; index--) {
    const { start, original, escaped, offset } = runs[index];
    room.copyWithin(offset + escaped.length, start + original.length, runs[index + 1]?.start ?? bytes.length);
    room.set(escaped, offset);
  }
  try {
    return room.toString("latin1", 0, length);
  } finally {
    runs.forEach(({ start, original, escaped, offset }, index) => {
      room.set(original, start);
      room.copyWithin(start + original.length, offset + escaped.length, runs[index + 1]?.offset ?? length);
    });
  }
}

/** The offset of the next byte that isn't ASCII, or the length. */
function nextWide(buffer: Buffer, from: number): number {
  let offset = from;
  for (const block of BLOCKS) {
    while (offset < buffer.length && isAscii(buffer.subarray(offset, offset + block))) offset += block;
  }
  while (buffer[offset] < 0x80) offset++;
  return offset;
}
