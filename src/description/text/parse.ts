/** Parses JSON or YAML, told apart by content. */
import { failure } from "../../diagnostics/diagnostic.ts";
import { type Key, own, setOwn } from "../json.ts";
import { MAX_BYTES, MAX_DEPTH, tooDeep, tooLarge } from "../limits.ts";
import { decode, type Decoded } from "./decode.ts";
import { scanJson } from "./json_positions.ts";
import { narrowJson } from "./narrow_json.ts";
import { countWanted, offsetsOf, type Position, positionsAt, type Wanted } from "./positions.ts";
import { nameOfBinary, nameOfMarkup } from "./sniff.ts";
import { type Survey, survey } from "./survey.ts";
import type { Tree } from "./tree.ts";

export type Format = "json" | "yaml";

export interface ParsedFile extends Tree {
  readonly format: Format;
  /** The file isn't Unicode, and was read as Windows-1252. */
  readonly guessedEncoding: boolean;
  readonly hasIrregularReferences: boolean;
  /** Reads the text again, once for all the paths. */
  positions(paths: readonly (readonly Key[])[]): Position[];
}

/** Duplicate keys are not looked for in JSON beyond this length: programs write such files, and don't repeat keys. */
const MAX_LENGTH_FOR_DUPLICATES = 2_000_000;
const STARTS_AS_JSON = /^\s*(?:\{\s*(?:["}/]|$)|\[|\/[/*])/;

/** An empty file gives `undefined`. */
export async function parseFile(bytes: Uint8Array, file: string): Promise<ParsedFile> {
  const large = bytes.length > MAX_LENGTH_FOR_DUPLICATES
    ? parseLargeJson(bytes) ?? await parseLargeYaml(bytes)
    : undefined;
  if (large) return large;
  const { text, guessed } = decodeText(bytes, file);
  const format = STARTS_AS_JSON.test(text) ? "json" : "yaml";
  const yaml = format === "yaml" ? await import("./yaml.ts") : undefined;
  const scan = yaml?.scanYaml ?? scanJson;

  let parsed = yaml ? undefined : parseStrictJson(text);
  if (!parsed) {
    const tree = (yaml?.parseYaml ?? (await import("./lenient_json.ts")).parseLenientJson)(text, file);
    parsed = { tree, facts: survey(tree.value) };
    if (parsed.facts.depth > MAX_DEPTH) throw tooDeep({ file });
  }
  return {
    value: parsed.tree.value,
    duplicates: parsed.tree.duplicates,
    format,
    guessedEncoding: guessed,
    hasIrregularReferences: parsed.facts.irregular,
    positions: positionFinder(bytes, scan),
  };
}

/** Keeps the text, which is no larger than the bytes, and stops looking for places once it has them all. */
function parseLargeJson(bytes: Uint8Array): ParsedFile | undefined {
  const narrow = bytes.length < MAX_BYTES / 2 ? narrowJson(bytes) : undefined;
  const parsed = narrow && parseStrictJson(narrow.text);
  if (!narrow || !parsed) return undefined;
  return {
    ...parsed.tree,
    format: "json",
    guessedEncoding: false,
    hasIrregularReferences: parsed.facts.irregular,
    positions(paths): Position[] {
      const offsets = offsetsOf(paths, (wanted) => scanJson(narrow.text, wanted, countWanted(wanted)));
      return positionsAt(narrow.text, offsets).map((position, index) => narrow.inFile(position, offsets[index]));
    },
  };
}

async function parseLargeYaml(bytes: Uint8Array): Promise<ParsedFile | undefined> {
  if (bytes.length >= MAX_BYTES / 2 || !/[\w#-]/.test(String.fromCharCode(bytes[0]))) return undefined;
  const yaml = await import("./yaml.ts");
  const tree = yaml.parseLargeYaml(bytes);
  return tree && {
    value: tree.value,
    duplicates: tree.duplicates,
    format: "yaml",
    guessedEncoding: false,
    hasIrregularReferences: survey(tree.value).irregular,
    positions: positionFinder(bytes, yaml.scanYaml),
  };
}

/** Holds the bytes alone, so that the text can be freed. */
function positionFinder(bytes: Uint8Array, scan: (text: string, wanted: Wanted) => void): ParsedFile["positions"] {
  return (paths) => {
    const { text } = decode(bytes);
    return positionsAt(text, offsetsOf(paths, (wanted) => scan(text, wanted)));
  };
}

function decodeText(bytes: Uint8Array, file: string): Decoded {
  let decoded: Decoded | undefined;
  let name = nameOfBinary(bytes);
  if (!name) {
    try {
      decoded = decode(bytes);
    } catch {
      // Just under the limit, the text is still longer than a string can be.
      throw tooLarge(file);
    }
    name = nameOfMarkup(decoded.text);
  }
  if (decoded && !name) return decoded;
  throw failure({
    code: "not-a-description",
    message: `This is ${name?.what}, not JSON or YAML`,
    hint: name?.hint,
    file,
  });
}

/** The fast path. Gives up where the slower parser would find something that `JSON.parse` hides. */
function parseStrictJson(text: string): { tree: Tree; facts: Survey } | undefined {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  const facts = survey(value);
  if (facts.depth > MAX_DEPTH || typeof own(own(value, "info"), "version") === "number") return undefined;
  if (text.length <= MAX_LENGTH_FOR_DUPLICATES && countKeys(text) > facts.keyCount) return undefined;
  if (facts.rounded.length > 0 && !restoreDigits(text, facts.rounded)) return undefined;
  return { tree: { value, duplicates: [] }, facts };
}

/** May count too many, which only costs the slower parse. */
function countKeys(text: string): number {
  const endOfKey = /[^\\]"\s*:/g;
  let count = 0;
  while (endOfKey.test(text)) count++;
  return count;
}

/** Finds each rounded integer's digits in the text. Fails if two different integers round to the same number. */
function restoreDigits(text: string, rounded: Survey["rounded"]): boolean {
  const digitsOf = new Map<number, string>();
  for (const { 0: run, index } of text.matchAll(/\d{16,}/g)) {
    const start = text[index - 1] === "-" ? index - 1 : index;
    const end = index + run.length;
    if (!/[\s:,[]/.test(text[start - 1]) || !/^(?:\.0+)?[\s,\]}]/.test(text.slice(end, end + 20))) continue;
    const digits = text.slice(start, end);
    if ((digitsOf.get(Number(digits)) ?? digits) !== digits) return false;
    digitsOf.set(Number(digits), digits);
  }
  for (const { holder, key, value } of rounded) {
    const digits = digitsOf.get(value);
    if (digits !== undefined) setOwn(holder, key, BigInt(digits));
  }
  return true;
}
