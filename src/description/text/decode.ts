/** Turns bytes into text, whichever way an editor saved them. */
import { Buffer, isUtf8 } from "node:buffer";

export interface Decoded {
  readonly text: string;
  /** The bytes weren't Unicode, so the code page is a guess. */
  readonly guessed: boolean;
}

/** What Windows-1252 has at 0x80 to 0x9F. Some Node versions decode that label as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function decode(bytes: Uint8Array): Decoded {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const wide = decodeWide(buffer);
  const guessed = wide === undefined && !isUtf8(buffer);
  const text = wide ?? (guessed ? decodeLegacy(buffer) : new TextDecoder().decode(buffer));
  return { text: trimEnds(text), guessed };
}

/** UTF-16 and UTF-32, told by a byte-order mark or by the zeros around a first ASCII character (YAML 1.2, 5.2). */
function decodeWide(buffer: Buffer): string | undefined {
  const [a, b, c, d] = buffer;
  const littleEndian = (a === 0xff && b === 0xfe) || (a !== 0 && b === 0);
  const bigEndian = (a === 0xfe && b === 0xff) || a === 0;
  if (!littleEndian && !bigEndian) return undefined;
  const is32 = littleEndian ? c === 0 && d === 0 : a === 0 && b === 0;
  if (!is32) return new TextDecoder(littleEndian ? "utf-16le" : "utf-16be").decode(buffer);
  const characters: string[] = [];
  for (let offset = 0; offset + 4 <= buffer.length; offset += 4) {
    const code = littleEndian ? buffer.readUInt32LE(offset) : buffer.readUInt32BE(offset);
    // Nothing that holds a zero or a number beyond Unicode is text.
    if (code === 0 || code > 0x10ffff) return "\0";
    characters.push(String.fromCodePoint(code));
  }
  return characters.join("");
}

/** A file that several editors have touched mixes both, so what is valid UTF-8 is read as that. */
function decodeLegacy(buffer: Buffer): string {
  return buffer.toString("latin1").replace(/[\x80-\xff]+/g, (run) => {
    const bytes = Buffer.from(run, "latin1");
    if (isUtf8(bytes)) return bytes.toString("utf8");
    return run.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
  });
}

/** Drops byte-order marks, and the end-of-file mark or padding that some Windows tools append. */
function trimEnds(text: string): string {
  let [start, end] = [0, text.length];
  while (text[start] === "\ufeff") start++;
  while (end > start + 1 && (text[end - 1] === "\x1a" || text[end - 1] === "\0")) end--;
  return text.slice(start, end);
}
