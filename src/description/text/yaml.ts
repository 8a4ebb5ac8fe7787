/** The only module that knows js-yaml. Values are built from its events, which is how limits and places are kept. */
import {
  CORE_SCHEMA,
  defineScalarTag,
  dump,
  DUMP_SCHEMA,
  type Event,
  EVENT_ID,
  getScalarValue,
  intCoreTag,
  parseEvents,
  SCALAR_STYLE,
  type ScalarEvent,
  YAMLException,
} from "js-yaml";
import { type ApigenError, failure } from "../../diagnostics/diagnostic.ts";
import { deepCopy, isObject, type JsonObject, type Key, quote, setOwn } from "../json.ts";
import { MAX_DEPTH, MAX_EXPANSION, tooDeep } from "../limits.ts";
import { toReference } from "../pointer.ts";
import { positionAt, type Wanted } from "./positions.ts";
import { survey } from "./survey.ts";
import { exactNumber, type Tree, TreeBuilder } from "./tree.ts";

interface Anchor {
  readonly value: unknown;
  /** Set until the anchored node ends: an alias to it is then a cycle. */
  openAt?: Key[];
  /** Its size with every alias expanded, in characters. */
  size: number;
}

interface Level {
  readonly mapping: JsonObject | undefined;
  readonly anchor: Anchor | undefined;
  readonly sizeBefore: number;
  atKey: boolean;
  merges: boolean;
}

const ABSENT = -1;
const MERGE_KEY = "<<";
/** YAML forbids these even in quotes, yet text pasted into descriptions has them. They hide in a private-use block. */
const CONTROLS = /[^\P{Cc}\t\n\r\x85\0]/gu;
const HIDDEN_CONTROLS = /[\uf600-\uf69f]/g;
const HIDING_PLACE = 0xf600;

/** The events of a text, and the means to read them. */
class Stream {
  readonly events: Event[];
  readonly #text: string;
  readonly #hasControls: boolean;

  constructor(text: string, file: string) {
    this.#text = text.replace(CONTROLS, (control) => String.fromCharCode(HIDING_PLACE + control.charCodeAt(0)));
    this.#hasControls = this.#text !== text;
    try {
      this.events = parseEvents(this.#text, { maxDepth: MAX_DEPTH + 2 });
    } catch (cause) {
      if (!(cause instanceof YAMLException)) throw cause;
      const offset = Math.min(cause.mark?.position ?? 0, text.length);
      if (cause.reason.includes("maxDepth")) throw tooDeep({ file, ...positionAt(text, offset) });
      throw invalid(cause.reason, text, file, offset);
    }
  }

  textOf(event: ScalarEvent): string {
    const text = getScalarValue(this.#text, event);
    if (!this.#hasControls) return text;
    return text.replace(HIDDEN_CONTROLS, (hidden) => String.fromCharCode(hidden.charCodeAt(0) - HIDING_PLACE));
  }

  anchorOf(event: Event): string | undefined {
    if (!("anchorStart" in event) || event.anchorStart === ABSENT) return undefined;
    return this.#text.slice(event.anchorStart, event.anchorEnd);
  }

  /** Whether the scalar may be a number, a boolean or null. Tags that JSON has no type for leave text. */
  isTyped(event: ScalarEvent): boolean {
    if (event.tagStart === ABSENT) return event.style === SCALAR_STYLE.PLAIN;
    return /^!!(?:int|float|bool|null)$/.test(this.#text.slice(event.tagStart, event.tagEnd));
  }
}

export function parseYaml(text: string, file: string): Tree {
  const stream = new Stream(text, file);
  const tree = new TreeBuilder(text, file);
  const anchors = new Map<string, Anchor>();
  const levels: Level[] = [];
  let size = 0;

  function expand(name: string, offset: number): unknown {
    const anchor = anchors.get(name);
    if (!anchor) throw invalid(`the alias *${name} has no anchor before it`, text, file, offset);
    // JSON can say a cycle only as a reference.
    if (anchor.openAt) return { $ref: toReference(anchor.openAt) };
    size += anchor.size;
    if (size > MAX_EXPANSION * text.length) throw tooManyAliases(text, file, offset);
    if (levels.length + survey(anchor.value).depth > MAX_DEPTH) throw tooDeep({ file, ...positionAt(text, offset) });
    // A copy, because later steps change values in place.
    return deepCopy(anchor.value);
  }

  for (const event of stream.events) {
    if (event.type === EVENT_ID.DOCUMENT) continue;
    const level = levels[levels.length - 1];
    if (event.type === EVENT_ID.POP) {
      if (!levels.pop()) continue;
      tree.close();
      if (level.merges && level.mapping) merge(level.mapping);
      if (level.anchor) Object.assign(level.anchor, { openAt: undefined, size: size - level.sizeBefore });
      continue;
    }
    const offset = startOf(event);
    if (!level && event.type === EVENT_ID.SCALAR && event.valueStart === ABSENT) continue;
    if (!level && tree.value !== undefined) throw invalid("it holds more than one document", text, file, offset);
    const isKey = level?.atKey;
    if (level?.mapping) level.atKey = !isKey;
    const name = stream.anchorOf(event);

    if (event.type === EVENT_ID.ALIAS) {
      const value = expand(name ?? "", offset);
      if (isKey) tree.key(String(value));
      else tree.add(value);
    } else if (event.type === EVENT_ID.SCALAR) {
      const source = stream.textOf(event);
      const value = !isKey && stream.isTyped(event) ? resolveScalar(source) : source;
      size += source.length + 1;
      if (name !== undefined) anchors.set(name, { value, size: source.length + 1 });
      if (isKey && source === MERGE_KEY && event.style === SCALAR_STYLE.PLAIN) {
        // Several merge keys in one mapping add up.
        if (level.merges && level.mapping) merge(level.mapping);
        level.merges = true;
      }
      if (isKey) tree.key(source);
      else if (typeof value === "number") tree.addNumber(value, source);
      else tree.add(value);
    } else {
      if (isKey) {
        throw invalid(
          `a key is a list or an object; put ${quote("{")} and ${quote("[")} in quotes`,
          text,
          file,
          offset,
        );
      }
      const mapping = event.type === EVENT_ID.MAPPING ? {} : undefined;
      const value = mapping ?? [];
      tree.open(value, offset);
      const anchor = name === undefined ? undefined : { value, openAt: tree.path().slice(0, -1), size: 0 };
      if (name !== undefined && anchor) anchors.set(name, anchor);
      levels.push({ mapping, anchor, sizeBefore: size, atKey: mapping !== undefined, merges: false });
      size += 4;
    }
  }
  return tree;
}

function resolveScalar(source: string): unknown {
  const { value } = CORE_SCHEMA.resolveImplicitScalarTag(source);
  if (typeof value !== "number") return value;
  if (!Number.isFinite(value)) return source;
  return /^[-+]?\d{16,}$/.test(source) ? exactNumber(source) : value;
}

/** The mapping's own keys win, then those of earlier sources. */
function merge(mapping: JsonObject): void {
  const sources = [mapping[MERGE_KEY]].flat();
  if (!sources.every(isObject)) return;
  const members = Object.entries(mapping);
  const ownKeys = new Set(Object.keys(mapping));
  for (const key of ownKeys) delete mapping[key];
  for (const [key, value] of members) {
    if (key !== MERGE_KEY) setOwn(mapping, key, value);
    else {
      for (const [name, member] of sources.flatMap(Object.entries)) {
        if (!Object.hasOwn(mapping, name)) setOwn(mapping, name, member);
      }
    }
  }
}

/** Places behind an alias or a merge key are found at the anchor, where the text to mend is. */
export function scanYaml(text: string, root: Wanted): void {
  const stream = new Stream(text, "");
  const { events } = stream;
  const anchors = new Map<string | undefined, number>();
  const aliasTargets = new Map<number, number | undefined>();
  for (const [index, event] of events.entries()) {
    const name = stream.anchorOf(event);
    if (event.type === EVENT_ID.ALIAS) aliasTargets.set(index, anchors.get(name));
    else if (name !== undefined) anchors.set(name, index);
  }

  /** Gives the index after the node. `merged` holds the anchors that a merge has led through. */
  function visit(start: number, wanted: Wanted | undefined, merged?: Set<number>): number {
    const { type } = events[start];
    const target = aliasTargets.get(start);
    if (target !== undefined && wanted?.children.size && !merged?.has(target)) {
      visit(target, wanted, merged?.add(target));
    }
    if (type !== EVENT_ID.MAPPING && type !== EVENT_ID.SEQUENCE) return start + 1;
    let index = start + 1;
    for (let count = 0; events[index].type !== EVENT_ID.POP; count++) {
      const first = events[index];
      const isItem = type === EVENT_ID.SEQUENCE;
      const key = !isItem && wanted && first.type === EVENT_ID.SCALAR ? stream.textOf(first) : String(count);
      if (!isItem) index++;
      if (isItem ? merged : key === MERGE_KEY) {
        index = visit(index, wanted, merged ?? new Set());
        continue;
      }
      let child = wanted?.children.get(key);
      if (merged && child?.offset !== undefined) child = undefined;
      if (child && startOf(first) !== ABSENT) child.offset = startOf(first);
      index = visit(index, child);
    }
    return index + 1;
  }

  const start = events.findIndex(({ type }) => type === EVENT_ID.MAPPING || type === EVENT_ID.SEQUENCE);
  if (start !== -1) visit(start, root);
}

function startOf(event: Event): number {
  if (event.type === EVENT_ID.ALIAS) return event.anchorStart - 1;
  if (event.type !== EVENT_ID.SCALAR) return "start" in event ? event.start : 0;
  const isQuoted = event.style === SCALAR_STYLE.SINGLE_QUOTED || event.style === SCALAR_STYLE.DOUBLE_QUOTED;
  return event.valueStart - (isQuoted ? 1 : 0);
}

export function stringifyYaml(value: unknown): string {
  const integer = DUMP_SCHEMA.lookupScalarTag(intCoreTag.tagName) ?? intCoreTag;
  const exactInteger = defineScalarTag(integer.tagName, {
    ...integer,
    identify: (data) => typeof data === "bigint" || integer.identify(data),
  });
  return dump(value, { schema: DUMP_SCHEMA.withTags(exactInteger), noRefs: true, skipInvalid: true, lineWidth: -1 });
}

function invalid(reason: string, text: string, file: string, offset: number): ApigenError {
  const conflict = text.search(/^<{7} /m);
  return failure({
    code: "invalid-yaml",
    message: `Cannot parse the YAML: ${conflict === -1 ? reason : "it holds an unresolved merge conflict"}`,
    hint: "Check the indentation, quotes and brackets at this place and just before it.",
    file,
    ...positionAt(text, conflict === -1 ? offset : conflict),
  });
}

function tooManyAliases(text: string, file: string, offset: number): ApigenError {
  return failure({
    code: "alias-expansion",
    message: `YAML aliases expand the file beyond the limit of ${MAX_EXPANSION} times its size`,
    hint: "Share large parts with $ref instead of aliases.",
    file,
    ...positionAt(text, offset),
  });
}
