/** Hashes in which CRLF counts as LF. They are worked out on other threads, so ask early and await late. */
import { Buffer } from "node:buffer";
import { type Held, normalized, piecesOf, toBytes } from "./content.ts";
import { hasCarriageReturn } from "./line_ends.ts";

/** The SHA-256 of a content of one piece. For a longer one, that of the list of its pieces' hashes. */
export async function hashOf(held: Held): Promise<string> {
  let pending: Promise<string>[] = [];
  for (const piece of piecesOf(held)) {
    if (hasCarriageReturn(piece)) {
      pending = Array.from(piecesOf(normalized(held)), sha256);
      break;
    }
    pending.push(sha256(piece));
  }
  const hashes = await Promise.all(pending);
  return hashes.length === 1 ? hashes[0] : await hashOfList(hashes);
}

/** One hash for a list of texts, such as names and other hashes. */
export function hashOfList(items: readonly string[]): Promise<string> {
  return sha256(toBytes(JSON.stringify(items)));
}

/** The bytes are copied at once. */
async function sha256(bytes: Uint8Array): Promise<string> {
  return Buffer.from(await crypto.subtle.digest("SHA-256", bytes as Uint8Array<ArrayBuffer>)).toString("hex");
}
