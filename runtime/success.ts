/** Reads a 2xx response. */
import { DecodeError } from "./errors.ts";
import { type Attempt, describe, discard, type Message, networkFailure } from "./exchange.ts";
import { decoderFor, essence, isJson } from "./media_type.ts";
import type { Api, Operation } from "./operation.ts";
import { decodeText, findReply, matchContent, successesOf } from "./replies.ts";
import type { Content } from "./table.ts";

export async function readSuccess(
  { api, route }: Operation,
  message: Message,
  response: Response,
  { signal }: Attempt,
): Promise<unknown> {
  const { status } = response;
  const type = response.headers.get("content-type") ?? "";
  const successes = successesOf(route);
  const reply = findReply(successes, status) ?? successes[0];
  const content = api.features.chooseStream?.(reply, type) ?? chooseContent(reply?.content ?? [], type);
  if (!content || status === 204 || status === 205 || route.method === "HEAD") return discard(response);

  const broken = (cause: unknown): never => {
    throw networkFailure(message, signal, cause);
  };
  const parse = (text: string, decode = decodeLeniently) => {
    try {
      return decode(api, text, content, type);
    } catch (cause) {
      const why = `${describe(message)} gave ${status}, but its ${type || "untyped"} body is not valid ${content.type}`;
      throw new DecodeError(why, text, { cause });
    }
  };
  const stream = api.features.readStream?.(api, response, { content, type, broken, parse });
  if (stream) return stream;

  let text: string;
  try {
    // response.text() is the faster way, but knows only UTF-8.
    text = /charset=(?!"?utf-8)/i.test(type)
      ? decoderFor(type).decode(await response.arrayBuffer())
      : await response.text();
  } catch (cause) {
    return broken(cause);
  }
  if (!(content.format === "text" ? text : text.trim())) return undefined;
  const data = parse(text);
  api.features.track?.(data);
  return data;
}

/** The content to decode by. A media type that wasn't declared is read as the first that was, unless it is JSON. */
function chooseContent(declared: readonly Content[], type: string): Content | undefined {
  const [first] = declared;
  // The usual case, in which every label leads to the same content.
  if (declared.length < 2 && !first?.format) return first;
  return matchContent(declared, type) ??
    (isJson(type)
      ? declared.find(({ format = "json" }) => format === "json") ?? { ...first, type, format: "json" }
      : first);
}

/** Servers label JSON as plain text by accident, and also answer a plain "OK" where JSON was declared. */
function decodeLeniently(api: Api, text: string, content: Content, type: string): unknown {
  try {
    return decodeText(api, text, content, type);
  } catch (error) {
    if (essence(type) === "text/plain" && essence(content.type) !== "text/plain" && !/^\s*[[{]/.test(text)) return text;
    throw error;
  }
}
