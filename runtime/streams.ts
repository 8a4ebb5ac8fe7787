/** Between streams and iterables. Not every browser can iterate a stream, or make one from an iterable. */
import type { Reading } from "./feature.ts";
import { ignore } from "./values.ts";

export function streamFrom(chunks: AsyncIterator<Uint8Array, void>): ReadableStream<Uint8Array> {
  return new ReadableStream<Uint8Array>({
    async pull(controller): Promise<void> {
      const next = await chunks.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
    async cancel(): Promise<void> {
      await chunks.return?.();
    },
  }, { highWaterMark: 0 });
}

export async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.cancel().catch(ignore);
  }
}

/** How a stream of text is cut into items. */
export interface Framing<Item> {
  readonly decoder: InstanceType<typeof TextDecoder>;
  /** What ends a piece. A CRLF that is split between chunks counts once. */
  readonly separator: RegExp;
  /** Makes items of the pieces. The last piece is whatever follows the last separator. */
  items(pieces: AsyncIterable<[text: string, isLast: boolean]>): AsyncIterable<Item>;
}

/** The items of a response's body. Leaving the loop cancels the body, even before the first item or during a wait. */
export function readItems<Item>(
  body: ReadableStream<Uint8Array>,
  { broken }: Reading,
  { decoder, separator, items }: Framing<Item>,
): AsyncIterableIterator<Item> {
  const reader = body.getReader();
  let isCancelled = false;
  const cancel = () => {
    isCancelled = true;
    reader.cancel().catch(ignore);
  };

  async function* pieces(): AsyncGenerator<[string, boolean]> {
    let pending = "";
    let afterReturn = false;
    try {
      while (true) {
        const next = await reader.read().catch(broken);
        if (next.done) break;
        const text = decoder.decode(next.value, { stream: true });
        if (!text) continue;
        // Only the new text is searched, so that a long piece costs no more than its length.
        const found = (afterReturn ? text.replace(/^\n/, "") : text).split(separator);
        afterReturn = text.endsWith("\r") && separator.test("\r");
        found[0] = pending + found[0];
        pending = found.pop() ?? "";
        for (const piece of found) yield [piece, false];
      }
      if (!isCancelled) yield [pending + decoder.decode(), true];
    } finally {
      cancel();
    }
  }

  const iterator = items(pieces())[Symbol.asyncIterator]();
  const iterable: AsyncIterableIterator<Item> = {
    next: () => iterator.next(),
    async return(): Promise<IteratorResult<Item>> {
      cancel();
      await iterator.return?.();
      return { done: true, value: undefined };
    },
    [Symbol.asyncIterator]: () => iterable,
  };
  return iterable;
}
