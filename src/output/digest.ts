import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";

export type Content = string | Uint8Array;

/** Views bytes as a `Buffer` without copying them. */
export function toBuffer(content: Content): Buffer {
  return typeof content === "string"
    ? Buffer.from(content)
    : Buffer.from(content.buffer, content.byteOffset, content.byteLength);
}

/** Git on Windows checks text out with CRLF, which must not make a clone look stale. */
function withUnixLineEnds(bytes: Buffer): Buffer {
  if (!bytes.includes(13)) return bytes;
  return Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1");
}

/** Whether two contents are equal, or are texts that differ only in their line ends. */
export function isSameContent(a: Content, b: Content): boolean {
  const [left, right] = [toBuffer(a), toBuffer(b)];
  return left.equals(right) || (!left.includes(0) && withUnixLineEnds(left).equals(withUnixLineEnds(right)));
}

/** A SHA-256 hash over a sequence of contents. */
export class Digest {
  readonly #hash = createHash("sha256");

  add(content: Content): this {
    const bytes = withUnixLineEnds(toBuffer(content));
    this.#hash.update(`${bytes.length}:`).update(bytes);
    return this;
  }

  hex(): string {
    return this.#hash.digest("hex");
  }
}
