/** Bytes with unused room behind them, so that they can be widened for a moment without a copy. */
import { Buffer } from "node:buffer";

/** Untouched memory costs nothing. */
export const SPARE_BYTES: number = 1 << 17;

const roomy = new WeakSet<ArrayBufferLike>();

/** Whoever fills this hands on a view of its first `size` bytes. */
export function allocateWithRoom(size: number): Buffer {
  const buffer = Buffer.allocUnsafeSlow(size + SPARE_BYTES);
  roomy.add(buffer.buffer);
  return buffer;
}

/** The bytes followed by room: the very same memory if it has any, and otherwise a copy. */
export function withRoom(bytes: Uint8Array): Buffer {
  const hasRoom = roomy.has(bytes.buffer) && bytes.buffer.byteLength === bytes.length + SPARE_BYTES;
  if (hasRoom) return Buffer.from(bytes.buffer);
  const buffer = Buffer.allocUnsafeSlow(bytes.length + SPARE_BYTES);
  buffer.set(bytes);
  return buffer;
}
