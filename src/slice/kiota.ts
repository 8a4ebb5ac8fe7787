/** Kiota's reading of path patterns, to tell those who move from it where a pattern now selects differently. */
import type { Description, OperationEntry } from "../description/description.ts";
import { characterClass, escapeRegExp } from "./patterns.ts";
import { Filter, type Patterns } from "./select.ts";

export interface Differences {
  readonly onlyHere: OperationEntry[];
  readonly onlyInKiota: OperationEntry[];
}

interface Glob {
  readonly expression: RegExp;
  /** Empty for a plain pattern. */
  readonly methods: ReadonlySet<string>;
}

const TOKEN = /(?<=\/)\{[\w-]+\}|(?<=^|\/)\*\*\/|\*+|\?|\[!?[^\]/]+\]|[^]/g;

export function kiotaDifferences(description: Description, patterns: Patterns): Differences {
  const filter = new Filter(description, patterns);
  const keptByKiota = kiotaFilter(patterns);
  const differing = description.operations.filter((entry) => filter.keeps(entry) !== keptByKiota(entry));
  return { onlyHere: differing.filter((entry) => !keptByKiota(entry)), onlyInKiota: differing.filter(keptByKiota) };
}

function kiotaFilter(
  { include = [], exclude = [] }: Patterns,
): (entry: Pick<OperationEntry, "path" | "method">) => boolean {
  const [plainIncludes, methodIncludes] = parse(include);
  const [plainExcludes, methodExcludes] = parse(exclude);
  return ({ path, method }) => {
    const matchesPath = (glob: Glob): boolean => glob.expression.test(path);
    const matches = (glob: Glob): boolean => glob.methods.has(method) && matchesPath(glob);
    const isIncluded = plainIncludes.some(matchesPath);
    const isDropped = (plainIncludes.length > 0 && !isIncluded) || plainExcludes.some(matchesPath);
    // An include with methods rescues its path even from a plain exclude.
    if (isDropped && !methodIncludes.some(matchesPath)) return false;
    if (methodIncludes.length > 0 && !isIncluded && !methodIncludes.some(matches)) return false;
    return !methodExcludes.some(matches);
  };
}

/** Gives the plain globs and those with methods. Repeats of one glob pool their methods, so `/a` and `/a#GET` mean GET. */
function parse(patterns: readonly string[]): [Glob[], Glob[]] {
  const methodsByGlob = new Map<string, string[]>();
  for (const pattern of patterns) {
    const [glob, suffix = ""] = pattern.split("#");
    const source = sourceOf(glob);
    const methods = suffix.toUpperCase().split(",").map((method) => method.trim()).filter(Boolean);
    methodsByGlob.set(source, [...methodsByGlob.get(source) ?? [], ...methods]);
  }
  const globs = [...methodsByGlob].map(([source, methods]) => ({
    expression: new RegExp(`^${source}$`, "s"),
    methods: new Set(methods),
  }));
  return [globs.filter(({ methods }) => methods.size === 0), globs.filter(({ methods }) => methods.size > 0)];
}

/** A closing `**` needs something to match after a literal, and nothing, not even its slash, after another star. */
function sourceOf(glob: string): string {
  const [, head = glob, slash, stars] = /^(.*?)(\/?)(\*{2,}\/?)$/s.exec(glob) ?? [];
  const source = head.replace(TOKEN, translate);
  if (stars === undefined) return source;
  if (head.endsWith("*")) return `${source}(?:${slash}.*)?`;
  return source + (slash ? "/.*" : ".+");
}

function translate(token: string): string {
  if (token === "**/") return "(?:.*/)?";
  if (token.startsWith("{") && token.length > 1) return "\\{[^/]*\\}";
  if (token.startsWith("*")) return token === "*" ? "[^/]*" : ".*";
  if (token === "?") return "[^/]";
  return token.length === 1 ? escapeRegExp(token) : characterClass(token);
}
