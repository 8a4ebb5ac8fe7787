import type { Feature, Payload, Writing } from "./feature.ts";
import { encodeText, joinPair, toPairs, urlEscape } from "./styles.ts";
import type { Serialization } from "./table.ts";
import { definedEntries, isFields, own } from "./values.ts";

/** The feature that writes `application/x-www-form-urlencoded` bodies. */
export const forms: Feature = { writeForm };

/** OpenAPI writes a field by its style if the encoding sets one of these three, and otherwise by its media type. */
export function hasStyle({ style, explode, allowReserved }: Serialization): boolean {
  return (style ?? explode ?? allowReserved) !== undefined;
}

function writeForm(form: unknown, { content, codecs }: Writing): Payload {
  const { type } = content;
  if (!isFields(form) || form instanceof URLSearchParams) return { type, data: String(form ?? "") };
  const pairs = definedEntries(form).flatMap(([name, value]) => {
    const how = own(content.encoding, name) ?? {};
    if (hasStyle(how)) return toPairs(name, value, how, urlEscape(how));
    // Each item of an array is a field. An object stays whole, and so goes as JSON.
    const items: unknown[] = Array.isArray(value) ? value : [value];
    const { contentType } = how;
    const fields = contentType ? items.map((item) => encodeText(codecs, contentType, item)) : items;
    return toPairs(name, fields, {}, urlEscape(how));
  });
  return { type, data: pairs.map(joinPair).join("&") };
}
