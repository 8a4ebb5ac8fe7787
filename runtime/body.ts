/** Turns a call's body into bytes. */
import { findCodec } from "./codecs.ts";
import type { Payload, Writing } from "./feature.ts";
import { stringifyJson } from "./json.ts";
import { findContent } from "./media_type.ts";
import { convert, type Input, type Operation, refuse } from "./operation.ts";
import type { Content } from "./table.ts";
import { isBytes } from "./values.ts";

/** A payload, and what to do once the server has accepted it. */
export interface EncodedBody extends Payload {
  readonly commit?: (() => void) | undefined;
}

export function encodeBody(operation: Operation, { body, contentType }: Input): EncodedBody | undefined {
  const { api, route } = operation;
  const { features, codecs } = api;
  features.checkMethod?.(operation, body);
  if (body === undefined) return route.body?.required ? refuse(operation, "the body is required") : undefined;

  const declared = route.body?.content.length ? route.body.content : [{ type: contentType ?? "application/json" }];
  const content = (features.chooseContent ?? chooseContent)(declared, contentType, body);
  if (!content) refuse(operation, `"${contentType}" is not one of its media types`);

  const prepare = (value: unknown) => convert(api, value, content, true);
  const changed = features.diff?.(operation, body, prepare);
  const value = changed?.patch ?? (content.format === "lines" ? body : prepare(body));
  const write = features.writeBody ?? writeJson;
  return { ...write(value, { content, codecs, features, prepare }), commit: changed?.commit };
}

/** The declaration for the caller's media type, relabelled with that, or else the first. */
export function chooseContent(declared: readonly Content[], type: string | undefined): Content | undefined {
  if (!type) return declared[0];
  const content = findContent(declared, type);
  return content && { ...content, type };
}

export function writeJson(value: unknown, { content: { type }, codecs }: Writing): Payload {
  if (isBytes(value)) return { type, data: value };
  return { type, data: findCodec(codecs, type, "encode")?.encode?.(value) ?? stringifyJson(value) };
}
