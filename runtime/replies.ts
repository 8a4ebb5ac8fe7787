/** Which declared response applies, and how its text is decoded. */
import { findCodec } from "./codecs.ts";
import { findContent, isJson } from "./media_type.ts";
import { type Api, convert } from "./operation.ts";
import type { Content, Reply, Route } from "./table.ts";
import { memoize } from "./values.ts";

/** The 2xx responses, or `default` if there are none. */
export const successesOf: (route: Route) => Reply[] = memoize(({ responses = [] }) => {
  const successes = responses.filter((reply) => reply.status[0] === "2");
  return successes.length ? successes : responses.filter((reply) => reply.status === "default");
});

/** The replies are ordered from exact to general, so the first that fits is the closest. */
export function findReply(replies: readonly Reply[], status: number): Reply | undefined {
  return replies.find(({ status: key }) => +key === status || key === `${status / 100 | 0}XX` || key === "default");
}

/** The declared content that a response's `Content-Type` names. Servers mix up the JSON types, so those count as one. */
export function matchContent(declared: readonly Content[], type: string): Content | undefined {
  return findContent(declared, type) ?? (isJson(type) ? declared.find((content) => isJson(content.type)) : undefined);
}

export function parseJson(api: Api, text: string, content: Content): unknown {
  const rounded: unknown = JSON.parse(text);
  const exact = api.features.parseExact?.(text, rounded);
  return content.always || exact ? convert(api, exact ?? rounded, content, false) : rounded;
}

/** Decodes a whole body whose actual media type is `type`, or throws. */
export function decodeText(api: Api, text: string, content: Content, type: string): unknown {
  const other = api.features.decodeOther?.(api, text, content, type);
  if (other !== undefined) return other;
  const { format = "json" } = content;
  if (format !== "json" && format !== "codec") return convert(api, text, content, false);
  const codec = findCodec(api.codecs, type, "decode") ?? findCodec(api.codecs, content.type, "decode");
  return codec ? convert(api, codec.decode?.(text), content, false) : parseJson(api, text, content);
}
