/** What can be told of YAML text from its lines alone, before it is parsed. */

/** Some whole entries of a block mapping. */
export interface Part {
  readonly start: number;
  readonly end: number;
  /** It is only a key, whose mapping the next parts hold. */
  readonly opens: boolean;
  /** How many mappings end with it. */
  closes: number;
}

export interface Indented {
  readonly text: string;
  /** Where an offset into `text` was before. */
  savedOffset(offset: number): number;
}

const KEY_START = `[\\w"'/$]`;
const REMARKS = "(?:[ ]*(?:#.*)?\\r?\\n)*";
const PRELUDE = new RegExp(`^${REMARKS}(?:---[ ]*\\r?\\n${REMARKS})?(?=${KEY_START})`);
/** A key on a line of its own, and the indentation of the next. */
const OPENING = new RegExp(`^([ ]*(?:[\\w/$][^\\s#]*|"[^"\\s]*"|'[^'\\s]*'):[ ]*\\r?\\n${REMARKS})([ ]*)${KEY_START}`);
const MAX_LEVELS = 4;

/** Cuts a file that looks like one block mapping into parts of about `length`. For any other it gives none. */
export function splitMapping(text: string, length: number): Part[] {
  const parts: Part[] = [];
  const add = (start: number, end: number, opens: boolean = false): void => {
    if (end > start) parts.push({ start, end, opens, closes: 0 });
  };

  function split(start: number, end: number, indent: number, level: number): void {
    const body = text.slice(0, end);
    const nextKey = new RegExp(`\\n(?=[ ]{${indent}}${KEY_START})`, "g");
    let pending = start;
    for (let entry = nextKey.lastIndex = start; entry < end;) {
      const next = nextKey.test(body) ? nextKey.lastIndex : end;
      const opening = next - entry > length && level < MAX_LEVELS && OPENING.exec(text.slice(entry, entry + length));
      if (opening && opening[2].length > indent) {
        add(pending, entry);
        add(entry, entry + opening[1].length, true);
        split(entry + opening[1].length, next, opening[2].length, level + 1);
        pending = next;
      } else if (next - pending > length || next === end) {
        add(pending, next);
        pending = next;
      }
      entry = next;
    }
    parts[parts.length - 1].closes++;
  }

  const prelude = PRELUDE.exec(text.slice(0, length));
  if (prelude) split(prelude[0].length, text.length, 0, 1);
  return parts;
}

/** A line up to its value: the indentation with any dashes, a key, then an anchor or a tag. */
const LEAD =
  /([ ]*(?:-[ ]+)*)((?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\n]|'')*'|[^\s"'[{#].*?)[ ]*:(?=\s))?[ \t]*(?:[&!]\S*[ ]+)*/y;
/** A quote opens a string, and `#` a comment, only at the start of a word. */
const FLOW_TOKEN = /(?<![^\s[{,:])(?:"[^"\\]*(?:\\[^][^"\\]*)*"|'[^']*(?:''[^']*)*')|(?<=\s)#.*|[[\]{}]/g;
const LINE_END = /[ \t]*(?:#.*)?(?:\r?\n|$)/y;
const INDENTATION = /[ ]*/y;

/**
 * YAML wants the further lines of a value in brackets or quotes indented beyond its key. Most parsers don't insist,
 * so people write a closing bracket under the key. This adds the spaces, which change no value.
 */
export function indentContinuations(text: string): Indented {
  const pieces: string[] = [];
  /** From `offset` in the result on, `total` spaces have been added. */
  const shifts = [{ offset: 0, total: 0 }];
  let copied = 0;
  const nextLine = (offset: number): number => text.indexOf("\n", offset) + 1 || text.length;

  for (let line = 0; line < text.length;) {
    const [lead, indentation, key] = matchAt(LEAD, text, line) ?? [""];
    const value = line + lead.length;
    // An item's text belongs to its dash.
    const column = key === undefined && indentation.includes("-") ? indentation.lastIndexOf("-") : indentation.length;
    line = nextLine(value);
    if (/["'[{]/.test(text.charAt(value))) {
      const end = endOfFlow(text, value);
      // The parser will report that, and read no further.
      if (end === undefined) break;
      for (; line < end; line = nextLine(line)) {
        const missing = column + 1 - indentAt(text, line);
        if (missing <= 0) continue;
        pieces.push(text.slice(copied, line), " ".repeat(missing));
        copied = line;
        const total = shifts[shifts.length - 1].total + missing;
        shifts.push({ offset: line + total, total });
      }
    } else if (!matchAt(LINE_END, text, value) && lead.trim() !== "") {
      // The further lines of plain or block text may look like anything.
      while (line < text.length && (indentAt(text, line) > column || matchAt(LINE_END, text, line))) {
        line = nextLine(line);
      }
    }
  }
  return { text: pieces.join("") + text.slice(copied), savedOffset: (offset) => offset - shiftAt(shifts, offset) };
}

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function indentAt(text: string, line: number): number {
  return matchAt(INDENTATION, text, line)?.[0].length ?? 0;
}

/** Gives `undefined` unless the value is closed at the end of a line. */
function endOfFlow(text: string, start: number): number | undefined {
  let depth = 0;
  for (let token = matchAt(FLOW_TOKEN, text, start); token; token = FLOW_TOKEN.exec(text)) {
    if (token[0] === "[" || token[0] === "{") depth++;
    else if (token[0] === "]" || token[0] === "}") depth--;
    if (depth <= 0) return matchAt(LINE_END, text, FLOW_TOKEN.lastIndex) ? FLOW_TOKEN.lastIndex : undefined;
  }
  return undefined;
}

function shiftAt(shifts: readonly { offset: number; total: number }[], offset: number): number {
  let [low, high] = [0, shifts.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (shifts[middle].offset <= offset) low = middle;
    else high = middle;
  }
  return shifts[low].total;
}
