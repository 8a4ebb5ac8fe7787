/** The events of js-yaml's parser, with offsets into the text as it was saved. */
import {
  type Event,
  EVENT_ID,
  getScalarValue,
  parseEvents,
  SCALAR_STYLE,
  type ScalarEvent,
  YAMLException,
} from "js-yaml";
import { ApigenError, failure } from "../../diagnostics/diagnostic.ts";
import { MAX_DEPTH, tooDeep } from "../limits.ts";
import { positionAt } from "./positions.ts";
import { indentContinuations, type Indented, splitMapping } from "./yaml_layout.ts";

export const ABSENT = -1;
export const MERGE_KEY = "<<";

export interface Reader {
  /** Gets every event but the start of a document. */
  read(event: Event, piece: Piece): void;
}

/** YAML forbids these even in quotes, yet text pasted into descriptions has them. They hide in a private-use block. */
// deno-lint-ignore no-control-regex
const CONTROLS = /[\x01-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f]/g;
const HIDDEN_CONTROLS = /[\uf600-\uf69f]/g;
const HIDING_PLACE = 0xf600;
const PARSER_OPTIONS = { maxDepth: MAX_DEPTH + 2 };
/** A text's events take ten times its size, so those of a longer text are made and dropped piece by piece. */
const PIECE_LENGTH = 32_000;

/** The events of a part of a file, and the means to read them. */
export class Piece {
  readonly events: Event[];
  readonly #start: number;
  readonly #hasControls: boolean;
  #source: Indented;

  /** `saved` is the part of `whole` that begins at `start`. */
  constructor(whole: string, file: string, start: number = 0, saved: string = whole) {
    const text = saved.replace(CONTROLS, (control) => String.fromCharCode(HIDING_PLACE + control.charCodeAt(0)));
    this.#start = start;
    this.#hasControls = text !== saved;
    this.#source = { text, savedOffset: (offset) => offset };
    try {
      this.events = this.#parse();
    } catch (cause) {
      if (!(cause instanceof YAMLException)) throw cause;
      const offset = start + Math.min(this.#source.savedOffset(cause.mark?.position ?? 0), saved.length);
      if (cause.reason.includes("maxDepth")) throw tooDeep({ file, ...positionAt(whole, offset) });
      throw invalidYaml(cause.reason + noBreakSpaceNear(whole, offset), whole, file, offset);
    }
  }

  #parse(): Event[] {
    try {
      return parseEvents(this.#source.text, PARSER_OPTIONS);
    } catch (cause) {
      if (!(cause instanceof YAMLException) || cause.reason !== "deficient indentation") throw cause;
      this.#source = indentContinuations(this.#source.text);
      return parseEvents(this.#source.text, PARSER_OPTIONS);
    }
  }

  textOf(event: ScalarEvent): string {
    const text = getScalarValue(this.#source.text, event);
    if (!this.#hasControls) return text;
    return text.replace(HIDDEN_CONTROLS, (hidden) => String.fromCharCode(hidden.charCodeAt(0) - HIDING_PLACE));
  }

  anchorOf(event: Event): string | undefined {
    if (!("anchorStart" in event) || event.anchorStart === ABSENT) return undefined;
    return this.#source.text.slice(event.anchorStart, event.anchorEnd);
  }

  /** Whether the scalar may be a number, a boolean or null. Tags that JSON has no type for leave text. */
  isTyped(event: ScalarEvent): boolean {
    if (event.tagStart === ABSENT) return event.style === SCALAR_STYLE.PLAIN;
    return /^!!(?:int|float|bool|null)$/.test(this.#source.text.slice(event.tagStart, event.tagEnd));
  }

  /** The offset in the whole file, or `ABSENT` for a value that was left empty. */
  startOf(event: Event): number {
    const start = startInPiece(event);
    return start === ABSENT ? ABSENT : this.#start + this.#source.savedOffset(start);
  }
}

function startInPiece(event: Event): number {
  if (event.type === EVENT_ID.ALIAS) return event.anchorStart - 1;
  if (event.type !== EVENT_ID.SCALAR) return "start" in event ? event.start : 0;
  const isQuoted = event.style === SCALAR_STYLE.SINGLE_QUOTED || event.style === SCALAR_STYLE.DOUBLE_QUOTED;
  return event.valueStart - (isQuoted ? 1 : 0);
}

export function isMergeKey(event: ScalarEvent, text: string): boolean {
  return text === MERGE_KEY && event.style === SCALAR_STYLE.PLAIN;
}

/** Gives the reader that has had all of the text's events. */
export function readYaml<T extends Reader>(text: string, file: string, newReader: () => T): T {
  if (text.length > PIECE_LENGTH) {
    const reader = newReader();
    if (readPieces(text, file, reader)) return reader;
  }
  const [reader, piece] = [newReader(), new Piece(text, file)];
  for (const event of piece.events) if (event.type !== EVENT_ID.DOCUMENT) reader.read(event, piece);
  return reader;
}

/** Gives up unless every piece is a mapping by itself. Only the whole text can tell a bad cut from a fault. */
export function readPieces(
  text: string,
  file: string,
  reader: Reader,
  textOf: (start: number, end: number) => string = (start, end) => text.slice(start, end),
): boolean {
  let isOpen = false;
  for (const { start, end, opens, closes } of splitMapping(text, PIECE_LENGTH)) {
    let piece: Piece;
    try {
      piece = new Piece(text, file, start, textOf(start, end));
    } catch (error) {
      if (error instanceof ApigenError) return false;
      throw error;
    }
    const { events } = piece;
    const isOneDocument = events.findLastIndex(({ type }) => type === EVENT_ID.DOCUMENT) === 0;
    if (!isOneDocument || events[1].type !== EVENT_ID.MAPPING) return false;
    // The pops of the mapping and the document are held back, and so is the empty value of a key that opens.
    const last = events.length - (opens ? 3 : 2);
    for (let index = isOpen ? 2 : 1; index < last; index++) reader.read(events[index], piece);
    for (let count = 0; count < closes; count++) reader.read(events[events.length - 1], piece);
    isOpen = !opens;
  }
  return isOpen;
}

export function invalidYaml(reason: string, text: string, file: string, offset: number): ApigenError {
  const conflict = text.search(/^<{7} /m);
  return failure({
    code: "invalid-yaml",
    message: `Cannot parse the YAML: ${conflict === -1 ? reason : "it holds an unresolved merge conflict"}`,
    hint: "Check the indentation, quotes and brackets at this place and just before it.",
    file,
    ...positionAt(text, conflict === -1 ? offset : conflict),
  });
}

/** Text from a web page has these in place of spaces, and nobody can see them. The parser trips up to a line later. */
function noBreakSpaceNear(text: string, offset: number): string {
  const start = text.lastIndexOf("\n", text.lastIndexOf("\n", offset) - 1) + 1;
  const found = text.slice(start, text.indexOf("\n", offset) + 1 || undefined).search(/(?:^ *|[:-])\u00a0/m);
  return found === -1 ? "" : `; line ${positionAt(text, start + found).line} has a no-break space in place of a space`;
}
