/** Reads a response that isn't 2xx into an `ApiError`. */
import { safeUrlOf } from "./credentials.ts";
import { ApiError } from "./errors.ts";
import { type Attempt, describe, type Message } from "./exchange.ts";
import { decoderFor, isJson } from "./media_type.ts";
import { type Api, OPERATION, type Operation } from "./operation.ts";
import { decodeText, findReply, matchContent } from "./replies.ts";
import type { Content } from "./table.ts";
import { dig, ignore } from "./values.ts";

const MAX_TEXT_BYTES = 65_536;
const MAX_EXCERPT_LENGTH = 512;

export async function readFailure(
  { api, route }: Operation,
  message: Message,
  response: Response,
  { withheld }: Attempt,
): Promise<ApiError> {
  const { status, headers } = response;
  const type = headers.get("content-type") ?? "";
  const text = await readStart(response, type);

  const reply = findReply(route.responses ?? [], status);
  const content = matchContent(reply?.content ?? [], type);
  const asDeclared = content && tryDecode(api, text, content, type);
  const matched = asDeclared || !reply?.content?.length ? reply : undefined;
  const { body } = asDeclared ?? tryDecode(api, text, { type, format: isJson(type) ? "json" : "text" }, type) ??
    { body: text || undefined };

  const detail = [
    asDeclared && content.message && dig(body, ...content.message),
    dig(body, "detail"),
    dig(body, "message"),
    dig(body, "error", "message"),
    asDeclared && typeof body === "string" && body.slice(0, MAX_EXCERPT_LENGTH),
    matched?.description,
    text.slice(0, MAX_EXCERPT_LENGTH),
  ].find((candidate): candidate is string => typeof candidate === "string" && /\S/.test(candidate));

  const error = new ApiError(
    `${describe(message)} failed with ${status}${detail ? `: ${detail.trim()}` : ""}`,
    { status, headers, method: message.method, url: safeUrlOf(api, message), text, body, matched: matched?.status },
    withheld ? { cause: new Error('Credentials were withheld: see "allowedHosts" and "allowInsecure"') } : {},
  );
  return Object.defineProperty(error, OPERATION, { value: route });
}

function tryDecode(api: Api, text: string, content: Content, type: string): { body: unknown } | undefined {
  try {
    return text ? { body: decodeText(api, text, content, type) } : undefined;
  } catch {
    return undefined;
  }
}

/** The text up to the limit, or up to where the connection broke: a bad body must not hide the status. */
async function readStart(response: Response, type: string): Promise<string> {
  const reader = response.body?.getReader();
  const decoder = decoderFor(type);
  let text = "";
  for (let room = MAX_TEXT_BYTES; room > 0;) {
    const chunk: Uint8Array | undefined = (await reader?.read().catch(ignore))?.value;
    if (!chunk) return text + decoder.decode();
    text += decoder.decode(chunk.subarray(0, room), { stream: true });
    room -= chunk.length;
  }
  reader?.cancel().catch(ignore);
  return text;
}
