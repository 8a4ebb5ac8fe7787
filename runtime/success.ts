/** Reads a 2xx response. */
import { DecodeError } from "./errors.ts";
import { type Attempt, describe, discard, type Message, networkFailure } from "./exchange.ts";
import { covers, decoderFor, essence, isJson } from "./media_type.ts";
import type { Api, Operation } from "./operation.ts";
import { decodeText, findReply, matchContent, parseJson, successesOf } from "./replies.ts";
import type { Content } from "./table.ts";

/** A shorter stream is read at once, so that a caller who ignores it holds no connection. */
const SMALL_STREAM_BYTES = 65_536;

export async function readSuccess(
  { api, route }: Operation,
  message: Message,
  response: Response,
  { signal }: Attempt,
): Promise<unknown> {
  const { status, headers } = response;
  const type = headers.get("content-type") ?? "";
  const successes = successesOf(route);
  const reply = findReply(successes, status) ?? successes[0];
  const content = chooseContent(reply?.content ?? [], type) ??
    (!reply || reply.stream ? { type, format: "bytes" } : undefined);
  if (!content || status === 204 || status === 205 || route.method === "HEAD") return discard(response);

  const broken = (cause: unknown) => networkFailure(message, signal, cause);
  const rethrow = (cause: unknown) => Promise.reject(broken(cause));
  const decoding = (decode: (text: string) => unknown) => (text: string) => {
    try {
      return decode(text);
    } catch (cause) {
      const why = `${describe(message)} gave ${status}, but its body could not be read as ${content.type}`;
      throw new DecodeError(why, text, { cause });
    }
  };

  const { features } = api;
  const readers = { lines: features.readLines, events: features.readEvents, jsonEvents: features.readJsonEvents };
  const reader = readers[content.format as keyof typeof readers];
  if (reader || content.format === "bytes") {
    const isSmall = !response.body || Number(headers.get("content-length") ?? NaN) < SMALL_STREAM_BYTES;
    const whole = isSmall ? await response.blob().catch(rethrow) : undefined;
    const body = (whole?.stream() ?? response.body) as ReadableStream<Uint8Array>;
    if (!reader) return whole?.size === 0 ? undefined : body;
    return reader(body, { type, broken, parse: decoding((text) => parseJson(api, text, content)) });
  }

  // response.text() is the faster way, but knows only UTF-8.
  const text = /charset=(?!"?utf-8)/i.test(type)
    ? decoderFor(type).decode(await response.arrayBuffer().catch(rethrow))
    : await response.text().catch(rethrow);
  if (!text || (content.format !== "text" && !text.trim())) return undefined;
  const data = decoding(() => decodeLeniently(api, text, content, type))(text);
  features.track?.(data);
  return data;
}

/** The content to decode by. A media type that wasn't declared is read as the first that was, unless it is JSON. */
function chooseContent(declared: readonly Content[], type: string): Content | undefined {
  const [first] = declared;
  const match = matchContent(declared, type);
  if (match || !first || !isJson(type) || first.format === "bytes" || first.format === "lines") return match ?? first;
  return declared.find(({ format = "json" }) => format === "json") ?? { ...first, type, format: "json" };
}

/** Servers label JSON as plain text by accident, and also answer a plain "OK" where JSON was declared. */
function decodeLeniently(api: Api, text: string, content: Content, type: string): unknown {
  try {
    return decodeText(api, text, content, type);
  } catch (error) {
    const isPlain = covers("text/plain", type) && essence(content.type) !== "text/plain" && !/^\s*[[{]/.test(text);
    if (isPlain) return text;
    throw error;
  }
}
