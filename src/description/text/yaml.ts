/** Values are built from the parser's events, which is how limits and places are kept. */
import { Buffer, isAscii, isUtf8 } from "node:buffer";
import { CORE_SCHEMA, defineScalarTag, dump, DUMP_SCHEMA, type Event, EVENT_ID, intCoreTag } from "js-yaml";
import { ApigenError, failure } from "../../diagnostics/diagnostic.ts";
import { isNode, isObject, type JsonObject, type Key, setOwn } from "../json.ts";
import { MAX_DEPTH, MAX_EXPANSION, tooDeep } from "../limits.ts";
import { toReference } from "../pointer.ts";
import { positionAt } from "./positions.ts";
import { exactNumber, type Tree, TreeBuilder, unshare } from "./tree.ts";
import {
  ABSENT,
  invalidYaml,
  isMergeKey,
  MERGE_KEY,
  type Piece,
  type Reader,
  readPieces,
  readYaml,
} from "./yaml_events.ts";

export { scanYaml } from "./yaml_positions.ts";

interface Anchor {
  readonly value: unknown;
  /** Set until the anchored node ends: an alias to it is then a cycle. */
  openAt?: Key[];
  /** Its size with every alias expanded, in characters. */
  size: number;
  depth: number;
  /** How a scalar is spelt. */
  readonly source?: string;
}

interface Level {
  readonly mapping: JsonObject | undefined;
  readonly anchor: Anchor | undefined;
  readonly sizeBefore: number;
  /** The deepest level that its members reach. */
  deepest: number;
  atKey: boolean;
  merges: boolean;
}

const LINE_FEED = 0x0a;
const COMPLEX_KEY = 'a key is a list or an object; put "{" and "[" in quotes';
/** Anything else is text, which spares most scalars the look-up. */
const MAY_BE_TYPED = /^(?:[-+.\d~]|(?:true|false|null)$|$)/i;

export function parseYaml(text: string, file: string): Tree {
  return readYaml(text, file, () => treeReader(text, file)).finish();
}

/**
 * Decodes UTF-8 piece by piece, so that one wide character doesn't double the size of every text. Offsets then count
 * bytes, so a fault gives `undefined`, and is left for `parseYaml` to report.
 */
export function parseLargeYaml(bytes: Uint8Array): Tree | undefined {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!isUtf8(buffer) || buffer.at(-1) !== LINE_FEED) return undefined;
  const text = buffer.toString("latin1");
  const reader = treeReader(text, "");
  const textOf = (start: number, end: number): string =>
    isAscii(buffer.subarray(start, end)) ? text.slice(start, end) : buffer.toString("utf8", start, end);
  try {
    return readPieces(text, "", reader, textOf) ? reader.finish() : undefined;
  } catch (error) {
    if (!(error instanceof ApigenError)) throw error;
  }
}

function treeReader(text: string, file: string): Reader & { finish(): Tree } {
  const tree = new TreeBuilder(text, file);
  const anchors = new Map<string, Anchor>();
  const levels: Level[] = [];
  let size = 0;
  let hasAliases = false;

  function reach(depth: number): void {
    const level = levels.at(-1);
    if (level && depth > level.deepest) level.deepest = depth;
  }

  function expand(name: string, offset: number, isKey: boolean): void {
    const anchor = anchors.get(name);
    if (!anchor) throw invalidYaml(`the alias *${name} has no anchor before it`, text, file, offset);
    const { value, source, openAt } = anchor;
    size += anchor.size;
    if (size > MAX_EXPANSION * text.length) throw tooManyAliases(text, file, offset);
    if (levels.length + anchor.depth > MAX_DEPTH) throw tooDeep({ file, ...positionAt(text, offset) });
    reach(levels.length + anchor.depth);
    hasAliases = true;
    if (isKey && source === undefined) throw invalidYaml(COMPLEX_KEY, text, file, offset);
    if (source !== undefined) addScalar(value, source, isKey);
    // JSON can say a cycle only as a reference.
    else tree.add(openAt ? { $ref: toReference(openAt) } : value);
  }

  function addScalar(value: unknown, source: string, isKey: boolean): void {
    if (isKey) tree.key(source);
    else if (typeof value === "number") tree.addNumber(value, source);
    else tree.add(value);
  }

  function read(event: Event, piece: Piece): void {
    const level = levels[levels.length - 1];
    if (event.type === EVENT_ID.POP) {
      if (!levels.pop()) return;
      tree.close();
      if (level.merges && level.mapping) merge(level.mapping);
      const depth = level.deepest - levels.length;
      if (level.anchor) Object.assign(level.anchor, { openAt: undefined, size: size - level.sizeBefore, depth });
      reach(level.deepest);
      return;
    }
    const offset = piece.startOf(event);
    if (!level && event.type === EVENT_ID.SCALAR && event.valueStart === ABSENT) return;
    if (!level && tree.value !== undefined) throw invalidYaml("it holds more than one document", text, file, offset);
    const isKey = level?.atKey ?? false;
    if (level?.mapping) level.atKey = !isKey;
    const name = piece.anchorOf(event);

    if (event.type === EVENT_ID.ALIAS) expand(name ?? "", offset, isKey);
    else if (event.type === EVENT_ID.SCALAR) {
      const source = piece.textOf(event);
      const value = !isKey && piece.isTyped(event) ? resolveScalar(source) : source;
      size += source.length + 1;
      if (name !== undefined) anchors.set(name, { value, source, size: source.length + 1, depth: 0 });
      if (isKey && isMergeKey(event, source)) {
        // Several merge keys in one mapping add up.
        if (level.merges && level.mapping) merge(level.mapping);
        level.merges = true;
      }
      addScalar(value, source, isKey);
    } else {
      if (isKey) throw invalidYaml(COMPLEX_KEY, text, file, offset);
      const mapping = event.type === EVENT_ID.MAPPING ? {} : undefined;
      const value = mapping ?? [];
      tree.open(value, offset);
      const anchor = name === undefined ? undefined : { value, openAt: tree.path().slice(0, -1), size: 0, depth: 1 };
      if (name !== undefined && anchor) anchors.set(name, anchor);
      const deepest = levels.length + 1;
      levels.push({ mapping, anchor, sizeBefore: size, deepest, atKey: mapping !== undefined, merges: false });
      size += 4;
    }
  }

  function finish(): Tree {
    // Not before the whole file is known to be within the limit, so that a refusal is quick.
    if (hasAliases && isNode(tree.value)) unshare(tree.value);
    return tree;
  }

  return { read, finish };
}

function resolveScalar(source: string): unknown {
  if (!MAY_BE_TYPED.test(source)) return source;
  const { value } = CORE_SCHEMA.resolveImplicitScalarTag(source);
  if (typeof value !== "number") return value;
  if (!Number.isFinite(value)) return source;
  return /^[-+]?\d{16}/.test(source) ? exactNumber(source) : value;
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

export function stringifyYaml(value: unknown): string {
  const integer = DUMP_SCHEMA.lookupScalarTag(intCoreTag.tagName) ?? intCoreTag;
  const exactInteger = defineScalarTag(integer.tagName, {
    ...integer,
    identify: (data) => typeof data === "bigint" || integer.identify(data),
  });
  return dump(value, { schema: DUMP_SCHEMA.withTags(exactInteger), noRefs: true, skipInvalid: true, lineWidth: -1 });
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
