import type { Lines } from "./body_types.ts";
import type { Feature, Payload, Reading, Writing } from "./feature.ts";
import { stringifyJson } from "./json.ts";
import { decoderFor, essence } from "./media_type.ts";
import { readItems, streamFrom } from "./streams.ts";

/** The feature that reads and writes NDJSON, JSON Lines and JSON text sequences. */
export const lines: Feature = { readLines, writeLines };

/** RFC 7464 starts each value with this character, and lets a value span lines. */
const RECORD_SEPARATOR = "\x1e";

function isSequence(type: string): boolean {
  return essence(type).endsWith("json-seq");
}

function readLines(body: ReadableStream<Uint8Array>, reading: Reading): AsyncIterable<unknown> {
  const parse = isSequence(reading.type) ? parseSequence : parseLines;
  const items = (pieces: AsyncIterable<[string, boolean]>) => parse(pieces, reading);
  return readItems(body, reading, { decoder: decoderFor(reading.type), separator: /\r?\n/, items });
}

async function* parseLines(pieces: AsyncIterable<[string, boolean]>, { parse }: Reading): AsyncGenerator<unknown> {
  for await (const [line] of pieces) if (line.trim()) yield parse(line);
}

/** Gives each value as soon as it is complete, without waiting for the separator that starts the next. */
async function* parseSequence(pieces: AsyncIterable<[string, boolean]>, { parse }: Reading): AsyncGenerator<unknown> {
  let pending = "";
  let depth = 0;
  for await (const [line, isLast] of pieces) {
    for (const [index, part] of line.split(RECORD_SEPARATOR).entries()) {
      if (index > 0 && pending.trim()) yield parse(pending);
      if (index > 0) [pending, depth] = ["", 0];
      pending += `${part}\n`;
      for (const [token] of part.matchAll(/"(?:\\.|[^"\\])*"|[[\]{}]/g)) {
        if (token.length === 1) depth += "[{".includes(token) ? 1 : -1;
      }
    }
    if (depth > 0 && !isLast) continue;
    if (pending.trim()) yield parse(pending);
    pending = "";
  }
}

function writeLines(items: unknown, { content: { type }, prepare }: Writing): Payload {
  if (typeof items === "string") return { type, data: items };
  const start = isSequence(type) ? RECORD_SEPARATOR : "";
  const toLine = (item: unknown) => `${start}${stringifyJson(prepare(item))}\n`;
  if (Array.isArray(items)) return { type, data: items.map(toLine).join("") };
  if (!(Symbol.iterator in Object(items) || Symbol.asyncIterator in Object(items))) {
    throw new TypeError(`A body of type "${type}" must be an array or another iterable`);
  }
  async function* chunks(): AsyncGenerator<Uint8Array, void> {
    const encoder = new TextEncoder();
    for await (const item of items as Lines<unknown>) yield encoder.encode(toLine(item));
  }
  return { type, data: streamFrom(chunks()) };
}
