/** Turns a call's body into bytes. */
import { type Codecs, findCodec, missingCodec } from "./codecs.ts";
import type { Payload, Writing } from "./feature.ts";
import { stringifyJson } from "./json.ts";
import { findContent, isJson } from "./media_type.ts";
import type { Api, Input, Operation } from "./operation.ts";
import { toText } from "./styles.ts";
import type { Content } from "./table.ts";
import { isBytes } from "./values.ts";

/** A payload, and what to do once the server has accepted it. */
export interface EncodedBody extends Payload {
  readonly commit?: (() => void) | undefined;
}

/** A parameter, field or part in a media type of its own. */
export function encodeText(codecs: readonly Codecs[], type: string, value: unknown): string {
  if (isJson(type)) return stringifyJson(value);
  const data = (typeof value === "object" && findCodec(codecs, type, "encode")?.encode?.(value)) || toText(value);
  return typeof data === "string" ? data : new TextDecoder().decode(data);
}

export function encodeBody({ api, route, path }: Operation, { body, contentType }: Input): EncodedBody | undefined {
  const refusal = (problem: string) => new TypeError(`Cannot send ${route.method} ${path}: ${problem}`);
  if (body === undefined) {
    if (route.body?.required) throw refusal("the body is required");
    return undefined;
  }
  const declared = route.body?.content.length ? route.body.content : [{ type: "*/*" }];
  const blobType = body instanceof Blob && findContent(declared, body.type)?.type ? body.type : "";
  const chosen = contentType || blobType;
  const content = chosen ? findContent(declared, chosen) : declared[0];
  if (!content) throw refusal(`"${chosen}" is not one of its media types`);
  const type = concreteType(chosen || content.type, content, body);
  // Bytes are copied, so that a retry sends the same ones even if the caller reuses the buffer.
  if (isBytes(body)) return { type, data: body instanceof Uint8Array ? new Uint8Array(body) : body };

  const { features, codecs, table } = api;
  const prepare = (value: unknown) =>
    content.plan && features.convert ? features.convert(value, content.plan, table.plans, true) : value;
  const changed = route.method === "PATCH" ? features.diff?.(body, prepare) : undefined;
  const value = changed?.patch ?? (content.format === "lines" ? body : prepare(body));
  return { ...write(api, value, { content, type, codecs, prepare }), commit: changed?.commit };
}

/** A request can't be labelled with a range. */
function concreteType(type: string, { format = "json" }: Content, body: unknown): string {
  if (!type.includes("*")) return type;
  if (format === "multipart") return "multipart/form-data";
  if (isBytes(body) || format === "bytes") return "application/octet-stream";
  return format === "json" ? "application/json" : "text/plain";
}

function write({ features }: Api, value: unknown, writing: Writing): Payload {
  const { content: { format = "json" }, type, codecs } = writing;
  const writers = { form: features.writeForm, multipart: features.writeMultipart, lines: features.writeLines };
  const writer = writers[format as keyof typeof writers];
  if (writer) return writer(value, writing);

  const codec = format === "json" || format === "codec" ? findCodec(codecs, type, "encode") : undefined;
  if (!codec && format === "codec") throw missingCodec(type);
  const data = codec?.encode?.(value) ?? (format === "json" ? stringifyJson(value) : toText(value));
  // fetch writes text as UTF-8, whatever charset was declared.
  return { data, type: typeof data === "string" ? type.replace(/(charset=)(?!"?utf-8)[^;]*/i, "$1utf-8") : type };
}
