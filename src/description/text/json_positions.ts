/** Finds places in JSON text that is known to parse. It builds no values, so a large file is quickly passed. */
import type { Wanted } from "./positions.ts";

interface Level {
  readonly wanted: Wanted;
  readonly isArray: boolean;
  index: number;
}

const TOKEN = /[{}[\],"]|\/\/[^\r\n]*|\/\*[^]*?\*\/|[\w.+-]+/g;

/** Stops after finding `limit` places. Without one, the last of two equal keys is found. */
export function scanJson(text: string, root: Wanted, limit = Infinity): void {
  let found = 0;
  const levels: Level[] = [];
  let next: Wanted | undefined = root;
  let atMember = false;
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const { 0: token, index: start } = match;
    const level = levels.at(-1);
    if (token[0] === "/") continue;
    if (token === "," || token === "}" || token === "]") {
      if (token !== ",") levels.pop();
      atMember = token === ",";
      continue;
    }
    if (token === '"') TOKEN.lastIndex = endOfString(text, start);
    if (level && atMember) {
      const key = level.isArray ? String(level.index++) : keyOf(text.slice(start, TOKEN.lastIndex));
      next = level.wanted.children.get(key);
      if (next && next.offset === undefined) found++;
      if (next) next.offset = start;
      if (found === limit) return;
      atMember = false;
    }
    if (token !== "{" && token !== "[") continue;
    if (next?.children.size) {
      levels.push({ wanted: next, isArray: token === "[", index: 0 });
      atMember = true;
    } else TOKEN.lastIndex = endOfCollection(text, start);
  }
}

function keyOf(literal: string): string {
  return literal.includes("\\") ? JSON.parse(literal.replace(/\p{Cc}/gu, " ")) : literal.slice(1, -1);
}

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end !== -1; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - 1 - backslashes] === "\\") backslashes++;
    if (backslashes % 2 === 0) return end + 1;
  }
  return text.length;
}

function endOfCollection(text: string, start: number): number {
  let depth = 0;
  for (let offset = start; offset < text.length; offset++) {
    const character = text[offset];
    if (character === '"') offset = endOfString(text, offset) - 1;
    else if (character === "{" || character === "[") depth++;
    else if ((character === "}" || character === "]") && --depth === 0) return offset + 1;
    else if (character === "/") {
      TOKEN.lastIndex = offset;
      if (TOKEN.test(text)) offset = TOKEN.lastIndex - 1;
    }
  }
  return text.length;
}
