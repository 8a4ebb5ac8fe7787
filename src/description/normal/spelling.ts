/** Recognises misspelt keywords. */
import { nearest } from "../../diagnostics/nearest.ts";
import { isExtension, type JsonObject, quote } from "../json.ts";
import type { Checker } from "./checker.ts";

/** Short words are too like other words to be corrected by a letter. */
const MIN_LENGTH_FOR_TYPOS = 8;

/** The keywords of one kind of object, each with a test of whether a value could be meant for it. */
export class Vocabulary {
  readonly #fits: ReadonlyMap<string, (value: unknown) => boolean>;

  constructor(fits: Record<string, (value: unknown) => boolean>) {
    this.#fits = new Map(Object.entries(fits));
  }

  /** Renames `key` if it is a keyword misspelt, and gives the keyword. */
  correct(checker: Checker, node: JsonObject, key: string): string | undefined {
    if (isExtension(key) || this.#fits.has(key)) return undefined;
    const letters = key.replace(/[\s_-]/g, "");
    const keyword = nearest(letters, this.#fits.keys(), letters.length >= MIN_LENGTH_FOR_TYPOS ? 1 : 0);
    if (keyword === undefined || Object.hasOwn(node, keyword) || !this.#fits.get(keyword)?.(node[key])) {
      return undefined;
    }
    const message = `${quote(key)} is not a keyword, so it is read as ${quote(keyword)}`;
    checker.warn("misspelt-keyword", node, key, message, `Write ${quote(keyword)}.`);
    node[keyword] = checker.origins.remove(node, key);
    return keyword;
  }

  correctAll(checker: Checker, node: JsonObject, others: ReadonlySet<string>): void {
    for (const key in node) if (!others.has(key)) this.correct(checker, node, key);
  }
}

export const isText = (value: unknown): boolean => typeof value === "string";
export const isFlag = (value: unknown): boolean => typeof value === "boolean";
