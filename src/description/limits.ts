/** What apigen refuses to read, so that no input can exhaust time or memory. */
import { Buffer } from "node:buffer";
import { type ApigenError, type Diagnostic, failure } from "../diagnostics/diagnostic.ts";

export const MAX_BYTES = 512 * 1024 * 1024;
export const MAX_DEPTH = 500;
export const MAX_FILES = 5000;
/** How many times its own size a YAML file may grow through aliases. */
export const MAX_EXPANSION = 100;
export const MAX_SILENCE_MS = 60_000;
export const MAX_REDIRECTS = 10;

/** Reads a stream to its end, unless it is too large. */
export async function readAll(
  stream: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  file: string,
  onChunk?: () => void,
): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    onChunk?.();
    size += chunk.length;
    if (size > MAX_BYTES) throw tooLarge(file);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export function tooLarge(file: string): ApigenError {
  return failure({
    code: "too-large",
    message: "The description is larger than the limit of 512 MB",
    hint: "Check that this is the right file, or split the API into several descriptions.",
    file,
  });
}

export function tooDeep(place: Pick<Diagnostic, "file" | "line" | "column">): ApigenError {
  return failure({
    code: "too-deep",
    message: `The nesting is deeper than the limit of ${MAX_DEPTH} levels`,
    hint: "Move the inner part to components and refer to it with $ref.",
    ...place,
  });
}
