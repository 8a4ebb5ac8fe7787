/** Server-sent events: https://html.spec.whatwg.org/multipage/server-sent-events.html#event-stream-interpretation */
import type { ServerEvent } from "./body_types.ts";
import type { Feature, Reading } from "./feature.ts";
import { readItems } from "./streams.ts";

/** The feature that reads server-sent events. */
export const events: Feature = {
  readEvents: (body, reading) => readEvents(body, reading, false),
  readJsonEvents: (body, reading) => readEvents(body, reading, true),
};

/** Many APIs close a stream of JSON events with this, which no schema of theirs mentions. */
const END_MARK = "[DONE]";

function readEvents(body: ReadableStream<Uint8Array>, reading: Reading, isJson: boolean): AsyncIterable<unknown> {
  async function* items(lines: AsyncIterable<[string, boolean]>): AsyncGenerator<ServerEvent<unknown>> {
    for await (const event of parseEvents(lines)) {
      if (!isJson || reading.textEvents?.includes(event.event)) yield event;
      else if (event.data === END_MARK) return;
      // An event with empty data is a heartbeat.
      else if (event.data.trim()) yield { ...event, data: parseData(event.data, reading) };
    }
  }
  // The standard allows only UTF-8. The decoder drops a leading byte order mark.
  return readItems(body, reading, { decoder: new TextDecoder(), separator: /\r\n|\r|\n/, items });
}

function parseData(text: string, reading: Reading): unknown {
  try {
    return reading.parse(text);
  } catch (error) {
    if (reading.textEvents) return text;
    throw error;
  }
}

async function* parseEvents(lines: AsyncIterable<[string, boolean]>): AsyncGenerator<ServerEvent> {
  let event = "";
  let data: string[] = [];
  let id: string | undefined;
  for await (const [line, isLast] of lines) {
    // An event that the stream ends in the middle of is dropped.
    if (isLast) return;
    if (line === "") {
      if (data.length) yield { event: event || "message", data: data.join("\n"), id };
      event = "";
      data = [];
      continue;
    }
    const [, field, value = ""] = /^([^:]*):? ?(.*)$/s.exec(line) ?? [];
    if (field === "event") event = value;
    else if (field === "data") data.push(value);
    else if (field === "id" && !value.includes("\0")) id = value || undefined;
  }
}
