/** Builds values from a parser's events, noting what `JSON.parse` would lose. */
import { isNode, type JsonObject, type Key, setOwn } from "../json.ts";
import { MAX_DEPTH, tooDeep } from "../limits.ts";
import { positionAt } from "./positions.ts";

export interface Tree {
  readonly value: unknown;
  /** The paths of keys that their object has more than once. */
  readonly duplicates: readonly (readonly Key[])[];
}

interface Level {
  readonly node: JsonObject | unknown[];
  key: Key;
}

const spellings = new WeakMap<object, Map<Key, string>>();

/** A scalar as its file spells it: `1.10` and `007`, where text was meant, keep their zeros. */
export function spelling(holder: object, key: Key): string {
  const value = (holder as JsonObject)[key];
  const text = spellings.get(holder)?.get(key);
  // An overlay may have replaced the value since.
  return text !== undefined && Number(text) === value ? text : String(value);
}

/** Makes a tree of a value that holds some nodes twice, since later steps change values in place. */
export function unshare(node: object, seen: Set<object> = new Set()): void {
  for (const [key, member] of Object.entries(node)) {
    if (!isNode(member)) continue;
    const isShared = seen.has(member);
    const own = !isShared ? member : Array.isArray(member) ? [...member] : { ...member };
    const spelt = isShared && spellings.get(member);
    if (spelt) spellings.set(own, spelt);
    if (isShared) setOwn(node, key, own);
    else seen.add(member);
    unshare(own, seen);
  }
}

/** A number, or a `bigint` where a number would lose digits. */
export function exactNumber(text: string): number | bigint {
  const value = Number(text);
  const digits = Number.isSafeInteger(value) ? undefined : /^([-+]?\d+)(?:\.0*)?$/.exec(text)?.[1];
  return digits === undefined ? value : BigInt(digits);
}

export class TreeBuilder implements Tree {
  value: unknown;
  readonly duplicates: Key[][] = [];
  readonly #levels: Level[] = [];
  readonly #text: string;
  readonly #file: string;

  constructor(text: string, file: string) {
    this.#text = text;
    this.#file = file;
  }

  /** The keys that lead to the value added last. */
  path(): Key[] {
    return this.#levels.map((level) => level.key);
  }

  open(node: JsonObject | unknown[], offset: number): void {
    if (this.#levels.length >= MAX_DEPTH) throw tooDeep({ file: this.#file, ...positionAt(this.#text, offset) });
    this.add(node);
    this.#levels.push({ node, key: 0 });
  }

  close(): void {
    this.#levels.pop();
  }

  key(key: string): void {
    const level = this.#levels[this.#levels.length - 1];
    level.key = key;
    if (Object.hasOwn(level.node, key)) this.duplicates.push(this.path());
  }

  add(value: unknown): void {
    const level = this.#levels[this.#levels.length - 1];
    if (!level) this.value = value;
    else if (Array.isArray(level.node)) level.key = level.node.push(value) - 1;
    else setOwn(level.node, level.key, value);
  }

  addNumber(value: number | bigint, text: string): void {
    this.add(value);
    const level = this.#levels[this.#levels.length - 1];
    if (!level || String(value) === text) return;
    spellings.set(level.node, (spellings.get(level.node) ?? new Map()).set(level.key, text));
  }
}
