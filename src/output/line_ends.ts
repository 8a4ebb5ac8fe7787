/** Git on Windows checks text out with CRLF, which must not make a clone look stale: it counts as LF. */
import { Buffer } from "node:buffer";
import { IS_DENO } from "../system/host.ts";

const CR = 13, LF = 10;
/** As in Git, a content is binary if it has a zero among this many first bytes. */
const SNIFFED_BYTES = 8000;
const SEARCHED_AT_ONCE = 1 << 16;

/** The very same bytes if they are binary or have no CR. */
export function withUnixLineEnds(bytes: Uint8Array): Uint8Array {
  if (bytes.subarray(0, SNIFFED_BYTES).includes(0) || !hasCarriageReturn(bytes)) return bytes;
  const kept = new Uint8Array(bytes.length);
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    if (bytes[index] !== CR || bytes[index + 1] !== LF) kept[length++] = bytes[index];
  }
  return kept.subarray(0, length);
}

export function hasCarriageReturn({ buffer, byteOffset, length }: Uint8Array): boolean {
  const bytes = Buffer.from(buffer, byteOffset, length);
  if (!IS_DENO) return bytes.includes(CR);
  // Deno searches bytes one at a time, so there it is faster to make texts of them first.
  for (let start = 0; start < length; start += SEARCHED_AT_ONCE) {
    if (bytes.toString("latin1", start, start + SEARCHED_AT_ONCE).includes("\r")) return true;
  }
  return false;
}
