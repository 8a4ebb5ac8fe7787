import { chooseContent, writeJson } from "./body.ts";
import { findCodec, missingCodec } from "./codecs.ts";
import type { Feature, Payload, Writing } from "./feature.ts";
import { findContent, labelOf } from "./media_type.ts";
import { refuse } from "./operation.ts";
import type { Content } from "./table.ts";
import { toText } from "./text.ts";
import { type Bytes, isBytes } from "./values.ts";

/** The feature that sends bodies other than JSON, chooses among media types, and explains what can't be sent. */
export const requestFormats: Feature = {
  checkMethod(operation, body) {
    const { method } = operation.route;
    if (/^(TRAC[EK]|CONNECT)$/i.test(method)) refuse(operation, "fetch forbids this method");
    if (body !== undefined && /^(GET|HEAD)$/.test(method)) refuse(operation, "fetch forbids a body with this method");
  },
  chooseContent(declared, type, body) {
    const ofBlob = body instanceof Blob && findContent(declared, body.type) ? body.type : undefined;
    const content = chooseContent(declared, type || ofBlob);
    return content && { ...content, type: concreteType(content, body) };
  },
  writeBody,
};

/** A request can't be labelled with a range. */
function concreteType({ type, format = "json" }: Content, body: unknown): string {
  if (!type.includes("*")) return type;
  if (format === "multipart") return "multipart/form-data";
  if (isBytes(body) || format === "bytes") return "application/octet-stream";
  return format === "json" ? "application/json" : "text/plain";
}

function writeBody(value: unknown, writing: Writing): Payload {
  const { content: { type, format = "json" }, codecs, features } = writing;
  if (isBytes(value)) return { type, data: toData(value) };
  const writers = { form: features.writeForm, multipart: features.writeMultipart, lines: features.writeLines };
  const writer = writers[format as keyof typeof writers];
  if (writer) return writer(value, writing);

  if (format === "codec" && !findCodec(codecs, type, "encode")) throw missingCodec(type);
  // A codec comes before JSON there.
  const { data } = format === "json" || format === "codec" ? writeJson(value, writing) : { data: toText(value) };
  return { data, type: labelOf(data, type) };
}

function toData(bytes: Bytes): Payload["data"] {
  if (bytes instanceof ReadableStream) return bytes;
  // Deno would send an empty Blob in chunks, without the Content-Length that storage services demand.
  if (!(bytes instanceof Blob ? bytes.size : bytes.length)) return "";
  // Copied, so that a retry sends the same bytes even if the caller reuses the buffer.
  return bytes instanceof Blob ? bytes : new Uint8Array(bytes);
}
