/** Multipart bodies, as in RFC 7578. `FormData` won't do: it can't label a text part, and it rewrites line breaks. */
import type { Feature, Payload, Writing } from "./feature.ts";
import { hasStyle } from "./forms.ts";
import { isJson, labelOf } from "./media_type.ts";
import { chunksOf, streamFrom } from "./streams.ts";
import { encodeText, toPairs, verbatim } from "./styles.ts";
import { toText } from "./text.ts";
import { type Bytes, definedEntries, isBytes, isFields, own } from "./values.ts";

/** The feature that writes multipart bodies. */
export const multipart: Feature = { writeMultipart };

type Piece = string | Bytes;

interface Part {
  /** The items of a body that is an array have none. */
  readonly name: string | undefined;
  readonly type?: string | undefined;
  readonly data: Piece;
}

function writeMultipart(body: unknown, writing: Writing): Payload {
  const random = crypto.getRandomValues(new Uint8Array(16));
  const boundary = `apigen-${Array.from(random, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
  const pieces = fieldsOf(body)
    .flatMap(([name, value]) => partsOf(name, value, writing))
    .flatMap((part) => [`--${boundary}\r\n${headersOf(part)}\r\n`, part.data, "\r\n"]);
  pieces.push(`--${boundary}--\r\n`);

  const type = `${writing.content.type.replace(/;\s*boundary=[^;]*/i, "")}; boundary=${boundary}`;
  const isStreamed = pieces.some((piece) => piece instanceof ReadableStream);
  return { type, data: isStreamed ? streamFrom(concatenate(pieces)) : toBlob(pieces) };
}

function fieldsOf(body: unknown): [name: string | undefined, value: unknown][] {
  if (Array.isArray(body)) return [[undefined, body]];
  if (!isFields(body)) throw new TypeError("A multipart body must be an object of parts");
  if (!(body instanceof FormData)) return definedEntries(body);
  const fields: [string, unknown][] = [];
  body.forEach((value, name) => fields.push([name, value]));
  return fields;
}

function partsOf(name: string | undefined, value: unknown, { content, codecs }: Writing): Part[] {
  const how = own(content.encoding, name ?? "") ?? {};
  const items: unknown[] = Array.isArray(value) ? value : [value];
  if (name !== undefined && hasStyle(how) && !items.some(isBytes)) {
    return toPairs(name, value, how, verbatim).map(([key, data]) => ({ name: key, data }));
  }
  // An encoding may list several media types, and ranges.
  const declared = how.contentType?.split(",").map((type) => type.trim()).find((type) => !type.includes("*"));
  return items.flatMap((item): Part[] => {
    if (isBytes(item)) {
      return [{
        name,
        type: (item instanceof Blob && item.type) || declared || "application/octet-stream",
        data: item,
      }];
    }
    // Only JSON can spell null.
    if (item === undefined || (item === null && !isJson(declared ?? ""))) return [];
    const type = declared ?? (isFields(item) || Array.isArray(item) ? "application/json" : undefined);
    return [{ name, type, data: type && typeof item !== "string" ? encodeText(codecs, type, item) : toText(item) }];
  });
}

function headersOf({ name, type, data }: Part): string {
  // As browsers do. RFC 7578 section 4.2 rules out `filename*`.
  const quote = (text: string) => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const filename = isBytes(data) ? `; filename=${quote((data as { name?: string }).name || "blob")}` : "";
  const disposition = name === undefined ? "" : `Content-Disposition: form-data; name=${quote(name)}${filename}\r\n`;
  return disposition + (type ? `Content-Type: ${labelOf(data, type).replace(/[\r\n]/g, " ")}\r\n` : "");
}

function toBlob(pieces: Piece[]): Blob {
  return new Blob(pieces as (string | Blob)[]);
}

async function* concatenate(pieces: readonly Piece[]): AsyncGenerator<Uint8Array, void> {
  for (const piece of pieces) {
    yield* chunksOf(piece instanceof ReadableStream ? piece : toBlob([piece]).stream() as ReadableStream<Uint8Array>);
  }
}
