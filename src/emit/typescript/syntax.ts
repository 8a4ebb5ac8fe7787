/** The only ways in which a description's text reaches the output: as a string, a key or a comment. */
import type { Json } from "../../description/openapi.ts";
import type { Docs } from "../../model/shape.ts";

const PLAIN_STRING = /^[ !#-[\]-~]*$/;
const PLAIN_KEY = /^[A-Za-z_$][\w$]*$/;
/** Characters that end a line, reorder the text around them, or can't be seen. */
const INVISIBLE = /[\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/g;
const NEEDS_CARE = /[^\n -?A-~]|\*\/| \n/;

export function quoted(text: string): string {
  if (PLAIN_STRING.test(text)) return `"${text}"`;
  return JSON.stringify(text).replace(INVISIBLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The text of a template literal. */
export function templateText(text: string): string {
  return quoted(text).slice(1, -1).replace(/[`$]/g, "\\$&");
}

/** A member's name in a type. */
export function typeKey(name: string): string {
  return PLAIN_KEY.test(name) ? name : quoted(name);
}

/** A member's name in an object literal, where a plain `__proto__` would set the prototype. */
export function valueKey(name: string): string {
  return name === "__proto__" ? '["__proto__"]' : typeKey(name);
}

/** A member's value. One that has none is left out. */
export type Member = string | undefined | false;

export function objectLiteral(
  entries: Iterable<readonly [string, Member]>,
  keyOf: (name: string) => string = valueKey,
): string {
  let members = "";
  for (const [name, value] of entries) if (value) members += `${members && ","} ${keyOf(name)}: ${value}`;
  return members ? `{${members} }` : "{}";
}

export function arrayLiteral(items: readonly string[]): string {
  return `[${items.join(", ")}]`;
}

export function stringArray(items: readonly string[]): string {
  return arrayLiteral(items.map(quoted));
}

export function jsonLiteral(value: Json): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return arrayLiteral(value.map(jsonLiteral));
  return objectLiteral(Object.entries(value).map(([name, item]) => [name, jsonLiteral(item)]));
}

/** A JSDoc comment with its line break, or nothing. `note` is a last paragraph. */
export function docComment(docs: Docs | undefined, indent: string, fallback?: Json, note?: string): string {
  if (!docs && fallback === undefined && !note) return "";
  const text = docs?.text ? commentText(docs.text) : "";
  const last = note ? commentText(note) : "";
  const start = `${indent} * `;
  let body = commentLines(text, indent);
  if (last) body += (body && `\n${indent} *\n${start}`) + commentLines(last, indent);
  let isOneLine = !text.includes("\n") && !last.includes("\n") && !(text && last);
  const addLine = (line: string): void => {
    isOneLine &&= !body && !line.includes("\n");
    body += (body && `\n${start}`) + commentLines(line, indent);
  };
  // Not `@see`: the compiler parses only the comments that have it or `@link`, and there are thousands.
  if (docs?.link) addLine(`See ${commentText(docs.link)}`);
  if (fallback !== undefined) addLine(`@default ${commentText(jsonLiteral(fallback))}`);
  if (docs?.deprecated) {
    addLine(docs.deprecated === true ? "@deprecated" : `@deprecated ${commentText(docs.deprecated)}`);
  }
  if (!body) return "";
  return isOneLine ? `${indent}/** ${body} */\n` : `${indent}/**\n${start}${body}\n${indent} */\n`;
}

/** Starts each line after the first with a star. */
function commentLines(text: string, indent: string): string {
  let lines = "";
  let from = 0;
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", from)) {
    lines += `${text.slice(from, end)}\n${indent}${text[end + 1] === "\n" ? " *" : " * "}`;
    from = end + 1;
  }
  return lines + text.slice(from);
}

/** An `@` that starts a word would be read as a tag, and some tags steer the compiler. */
function commentText(text: string): string {
  if (!NEEDS_CARE.test(text)) return text.trim();
  return text
    .replace(/\r\n?|[\u2028\u2029]/g, "\n")
    .replace(/(?![\n\t])[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufeff]/gu, "")
    .replaceAll("*/", "*\\/")
    .replace(/(?<![^\s*/])@/g, "\\@")
    .split("\n").map((line) => line.trimEnd()).join("\n")
    .trim();
}
