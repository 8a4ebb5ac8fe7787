/** Which declared response applies, and how its text is decoded. */
import { findCodec, missingCodec } from "./codecs.ts";
import { findContent, isJson } from "./media_type.ts";
import type { Api } from "./operation.ts";
import type { Content, Reply, Route } from "./table.ts";

/** The 2xx responses, or `default` if there are none. */
export function successesOf({ responses = [] }: Route): Reply[] {
  const successes = responses.filter((reply) => reply.status.startsWith("2"));
  return successes.length ? successes : responses.filter((reply) => reply.status === "default");
}

/** The replies are ordered from exact to general, so the first that fits is the closest. */
export function findReply(replies: readonly Reply[], status: number): Reply | undefined {
  const keys = [String(status), `${Math.floor(status / 100)}XX`, "default"];
  return replies.find((reply) => keys.includes(reply.status));
}

/** The declared content that a response's `Content-Type` names. Servers mix up the JSON types, so those count as one. */
export function matchContent(declared: readonly Content[], type: string): Content | undefined {
  return findContent(declared, type) ?? (isJson(type) ? declared.find((content) => isJson(content.type)) : undefined);
}

export function parseJson({ features, table }: Api, text: string, { plan, always }: Content): unknown {
  const rounded: unknown = JSON.parse(text);
  const exact = features.parseExact?.(text, rounded);
  const value = exact ?? rounded;
  return plan && features.convert && (always || exact) ? features.convert(value, plan, table.plans, false) : value;
}

/** Decodes a whole body whose actual media type is `type`, or throws. */
export function decodeText(api: Api, text: string, content: Content, type: string): unknown {
  const { format = "json", plan } = content;
  const convert = (value: unknown) => plan ? api.features.convert?.(value, plan, api.table.plans, false) : value;
  if (format === "json" || format === "codec") {
    const codec = findCodec(api.codecs, type, "decode") ?? findCodec(api.codecs, content.type, "decode");
    if (codec) return convert(codec.decode?.(text));
    if (format === "codec") throw missingCodec(content.type);
    return parseJson(api, text, content);
  }
  if (format !== "number" && format !== "boolean") return convert(text);
  // JSON spells both, but for a plus sign, leading zeros and capitals.
  const value = parseJson(api, text.trim().toLowerCase().replace(/^(?:\+|(-))?0*(?=\d)/, "$1"), content);
  if ((typeof value).replace("bigint", "number") !== format) throw new SyntaxError(`Expected a ${format}`);
  return value;
}
