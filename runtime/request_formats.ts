import { writeJson } from "./body.ts";
import { findCodec, missingCodec } from "./codecs.ts";
import type { Feature, Payload, Writing } from "./feature.ts";
import { findContent } from "./media_type.ts";
import type { Content } from "./table.ts";
import { toText } from "./text.ts";
import { isBytes } from "./values.ts";

/** The feature that sends bodies other than JSON, and chooses among media types. */
export const requestFormats: Feature = { typeOfBlob, concreteType, writeBody };

function typeOfBlob(declared: readonly Content[], body: unknown): string | undefined {
  return body instanceof Blob && findContent(declared, body.type) ? body.type : undefined;
}

function concreteType(type: string, { format = "json" }: Content, body: unknown): string {
  if (!type.includes("*")) return type;
  if (format === "multipart") return "multipart/form-data";
  if (isBytes(body) || format === "bytes") return "application/octet-stream";
  return format === "json" ? "application/json" : "text/plain";
}

function writeBody(value: unknown, writing: Writing): Payload {
  const { content: { format = "json" }, codecs, features } = writing;
  const writers = { form: features.writeForm, multipart: features.writeMultipart, lines: features.writeLines };
  const writer = writers[format as keyof typeof writers];
  if (writer) return writer(value, writing);

  if (format === "codec" && !findCodec(codecs, writing.type, "encode")) throw missingCodec(writing.type);
  // A codec comes before JSON there.
  const { data } = format === "json" || format === "codec" ? writeJson(value, writing) : { data: toText(value) };
  // fetch writes text as UTF-8, whatever charset was declared.
  const type = typeof data === "string" ? writing.type.replace(/(charset=)(?!"?utf-8)[^;]*/i, "$1utf-8") : writing.type;
  return { data, type };
}
