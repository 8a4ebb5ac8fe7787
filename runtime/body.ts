/** Turns a call's body into bytes. */
import { findCodec } from "./codecs.ts";
import type { Payload, Writing } from "./feature.ts";
import { stringifyJson } from "./json.ts";
import { findContent } from "./media_type.ts";
import { convert, type Input, type Operation, refuse } from "./operation.ts";
import { isBytes } from "./values.ts";

/** A payload, and what to do once the server has accepted it. */
export interface EncodedBody extends Payload {
  readonly commit?: (() => void) | undefined;
}

export function encodeBody(operation: Operation, { body, contentType }: Input): EncodedBody | undefined {
  const { api, route } = operation;
  const { features, codecs } = api;
  if (body === undefined) return route.body?.required ? refuse(operation, "the body is required") : undefined;
  if (route.method === "GET" || route.method === "HEAD") refuse(operation, "fetch forbids a body with this method");

  const declared = route.body?.content.length ? route.body.content : [{ type: contentType ?? "application/json" }];
  const chosen = contentType || features.typeOfBlob?.(declared, body);
  const content = chosen ? findContent(declared, chosen) : declared[0];
  if (!content) refuse(operation, `"${chosen}" is not one of its media types`);
  const named = chosen || content.type;
  const type = features.concreteType?.(named, content, body) ?? named;
  // Bytes are copied, so that a retry sends the same ones even if the caller reuses the buffer.
  if (isBytes(body)) return { type, data: body instanceof Uint8Array ? new Uint8Array(body) : body };

  const prepare = (value: unknown) => convert(api, value, content, true);
  const changed = route.method === "PATCH" ? features.diff?.(body, prepare) : undefined;
  const value = changed?.patch ?? (content.format === "lines" ? body : prepare(body));
  const write = features.writeBody ?? writeJson;
  return { ...write(value, { content, type, codecs, features, prepare }), commit: changed?.commit };
}

export function writeJson(value: unknown, { type, codecs }: Writing): Payload {
  return { type, data: findCodec(codecs, type, "encode")?.encode?.(value) ?? stringifyJson(value) };
}
