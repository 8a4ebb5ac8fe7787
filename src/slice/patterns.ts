/** The globs of `--include-path` and `--exclude-path`. */
import { METHODS } from "../description/operations.ts";

export interface Pattern {
  readonly text: string;
  /** The part before the methods, with a leading slash. */
  readonly glob: string;
  /** In upper case. Every method, if absent. */
  readonly methods: ReadonlySet<string> | undefined;
  matchesPath(path: string): boolean;
}

const STANDARD_METHODS: ReadonlySet<string> = new Set([...METHODS.values(), "CONNECT"]);
const TOKEN = /(?:\/\*\*)+(?=\/|$)|\*+|\?|\{[^{}/]*\}|\[!?[^\]/]+\]|[^]/g;

/** `otherMethods` are the description's own. Any other suffix is part of the path, as in `/#Action=Run`. */
export function parsePattern(text: string, otherMethods: ReadonlySet<string> = new Set()): Pattern {
  const trimmed = text.trim();
  const hash = trimmed.lastIndexOf("#");
  const words = trimmed.slice(hash + 1).toUpperCase().split(",").map((word) => word.trim()).filter(Boolean);
  const hasSuffix = hash !== -1 && words.every((word) => STANDARD_METHODS.has(word) || otherMethods.has(word));
  const glob = withSlash(hasSuffix ? trimmed.slice(0, hash) || "**" : trimmed);
  const expression = new RegExp(`^${glob.replace(TOKEN, translate)}$`, "s");
  return {
    text,
    glob,
    methods: hasSuffix && words.length > 0 ? new Set(words) : undefined,
    matchesPath: (path) => withSlash(path) === glob || expression.test(withSlash(path)),
  };
}

function withSlash(path: string): string {
  return path.startsWith("/") ? path : `/${path}`;
}

function translate(token: string): string {
  if (token.startsWith("/**")) return "(?:/.*)?";
  if (token.startsWith("*")) return token === "*" ? "[^/]*" : ".*";
  if (token === "?") return "[^/]";
  if (token.length === 1) return escapeRegExp(token);
  return token.startsWith("{") ? "\\{[^{}/]*\\}" : characterClass(token);
}

/** `[a-z]` and `[!a]`. Brackets that hold no valid class stand for themselves. */
export function characterClass(token: string): string {
  const isNegated = token[1] === "!";
  const members = token.slice(isNegated ? 2 : 1, -1);
  const isValid = [...members.matchAll(/(?=(.)-(.))/gs)].every(([, from, to]) => from <= to);
  return isValid ? `[${isNegated ? "^/" : ""}${escapeRegExp(members)}]` : escapeRegExp(token);
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
