import { findCodec, missingCodec } from "./codecs.ts";
import type { Feature, Receiving } from "./feature.ts";
import type { Api } from "./operation.ts";
import { matchContent, parseJson, successesOf } from "./replies.ts";
import type { Content, Reply, Route } from "./table.ts";

/** The feature that asks for several media types, and reads bytes, streams of items, scalars and codecs' formats. */
export const responseFormats: Feature = { acceptOf, chooseStream, readStream, decodeOther };

/** A shorter stream is read at once, so that a caller who ignores it holds no connection. */
const SMALL_STREAM_BYTES = 65_536;

function chooseStream(reply: Reply | undefined, type: string): Content | undefined {
  const declared = reply?.content ?? [];
  const [first] = declared;
  if (!first) return !reply || reply.stream ? { type, format: "bytes" } : undefined;
  // A file, or lines, may well be labelled as JSON.
  return (first.format === "bytes" || first.format === "lines") && !matchContent(declared, type) ? first : undefined;
}

function readStream(api: Api, response: Response, receiving: Receiving): Promise<unknown> | undefined {
  const { features } = api;
  const { content, type, broken, parse } = receiving;
  const readers = { lines: features.readLines, events: features.readEvents, jsonEvents: features.readJsonEvents };
  const reader = readers[content.format as keyof typeof readers];

  async function read(): Promise<unknown> {
    const isSmall = !response.body || Number(response.headers.get("content-length") ?? NaN) < SMALL_STREAM_BYTES;
    const whole = isSmall ? await response.blob().catch(broken) : undefined;
    const body = (whole?.stream() ?? response.body) as ReadableStream<Uint8Array>;
    if (!reader) return whole?.size === 0 ? undefined : body;
    return reader(body, { type, broken, textEvents: content.textEvents, parse: (text) => parse(text, parseJson) });
  }
  return reader || content.format === "bytes" ? read() : undefined;
}

function decodeOther(api: Api, text: string, content: Content, type: string): unknown {
  const { format } = content;
  if (format === "codec" && ![type, content.type].some((one) => findCodec(api.codecs, one, "decode"))) {
    throw missingCodec(content.type);
  }
  if (format !== "number" && format !== "boolean") return undefined;
  // JSON spells both, but for a plus sign, leading zeros and capitals.
  const value = parseJson(api, text.trim().toLowerCase().replace(/^(?:\+|(-))?0*(?=\d)/, "$1"), content);
  if ((typeof value).replace("bigint", "number") !== format) throw new SyntaxError(`Expected a ${format}`);
  return value;
}

const accepts = /* @__PURE__ */ new WeakMap<Route, string>();

/** The media types of success in falling order, and below them those that only errors have. */
function acceptOf(route: Route): string {
  let accept = accepts.get(route);
  if (accept === undefined) {
    const typesOf = (
      replies: readonly Reply[] = [],
    ) => [...new Set(replies.flatMap((reply) => reply.content ?? []).map((content) => content.type))];
    const wanted = typesOf(successesOf(route));
    const ranked = wanted.map((type, rank) => rank ? `${type};q=0.${Math.max(10 - rank, 2)}` : type);
    const ofErrors = typesOf(route.responses).filter((type) => !wanted.includes(type)).map((type) => `${type};q=0.1`);
    accept = wanted.length ? [...ranked, ...ofErrors].join(", ") : "";
    accepts.set(route, accept);
  }
  return accept;
}
