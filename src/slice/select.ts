/** Which operations the patterns keep. */
import type { Description, OperationEntry } from "../description/description.ts";
import { quote } from "../description/json.ts";
import { ApigenError, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { nearest } from "../diagnostics/nearest.ts";
import type { Warn, Warning } from "../diagnostics/warnings.ts";
import { parsePattern, type Pattern } from "./patterns.ts";

export interface Patterns {
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
}

export interface Selection {
  readonly operations: OperationEntry[];
  readonly webhooks: OperationEntry[];
}

/** A webhook is matched by its name, as if that were its path. */
function keyOf(entry: OperationEntry): string {
  return entry.eventName ?? entry.path;
}

function matches(pattern: Pattern, entry: OperationEntry): boolean {
  return (pattern.methods?.has(entry.method.toUpperCase()) ?? true) && pattern.matchesPath(keyOf(entry));
}

export class Filter {
  readonly include: readonly Pattern[];
  readonly exclude: readonly Pattern[];

  constructor(description: Description, { include = [], exclude = [] }: Patterns) {
    const entries = include.length + exclude.length > 0 ? description.operations : [];
    const methods = new Set(entries.map((entry) => entry.method.toUpperCase()));
    const parse = (texts: readonly string[]): Pattern[] =>
      texts.filter((text) => text.trim() !== "").map((text) => parsePattern(text, methods));
    this.include = parse(include);
    this.exclude = parse(exclude);
  }

  keeps(entry: OperationEntry): boolean {
    return (this.include.length === 0 || this.include.some((pattern) => matches(pattern, entry))) &&
      !this.exclude.some((pattern) => matches(pattern, entry));
  }

  /** Whether some operation of this path could be kept. */
  mayKeep(path: string): boolean {
    return (this.include.length === 0 || this.include.some((pattern) => pattern.matchesPath(path))) &&
      !this.exclude.some((pattern) => !pattern.methods && pattern.matchesPath(path));
  }
}

export function select(description: Description, patterns: Patterns, warn: Warn): Selection {
  const filter = new Filter(description, patterns);
  const { origins, flaws } = description.checker;
  const lost = [...flaws.lostPaths].filter(([path]) => filter.mayKeep(path)).map(([, findings]) => findings);
  if (lost.some(({ errors }) => errors.length > 0)) throw origins.error(lost.flatMap(({ errors }) => errors));

  const webhooks = description.events.filter((entry) => !entry.owner);
  const all = [...description.operations, ...webhooks];
  const warnings = lost.flatMap((findings) => findings.warnings);
  for (const pattern of all.length > 0 ? [...filter.include, ...filter.exclude] : []) {
    const isUsed = all.some((entry) => matches(pattern, entry)) ||
      [...flaws.lostPaths.keys()].some(pattern.matchesPath);
    if (!isUsed) warnings.push(unmatched(pattern, all));
  }
  const selection = {
    operations: description.operations.filter((entry) => filter.keeps(entry)),
    webhooks: webhooks.filter((entry) => filter.keeps(entry)),
  };
  // Webhooks that exclusions happen to spare are no result; those asked for, or all that there is, are.
  const webhooksCount = description.operations.length === 0 || filter.include.length > 0;
  if (selection.operations.length === 0 && !(webhooksCount && selection.webhooks.length > 0)) {
    throw new ApigenError([...description.locate(warnings), nothingKept(description, all.length)]);
  }
  for (const warning of warnings) warn(warning);
  return selection;
}

function unmatched(pattern: Pattern, entries: readonly OperationEntry[]): Warning {
  const problem = { code: "unmatched-pattern", message: `The pattern ${quote(pattern.text)} matches no operation` };
  const samePath = entries.filter((entry) => pattern.matchesPath(keyOf(entry)));
  if (samePath.length > 0) {
    const methods = samePath.filter((entry) => entry.path === samePath[0].path).map((entry) => entry.method);
    return { ...problem, hint: `The nearest path is ${quote(keyOf(samePath[0]))}, which has ${methods.join(", ")}.` };
  }
  const misuse = misuseOf(pattern, entries);
  if (misuse) return { ...problem, hint: misuse };
  const literal = pattern.glob.replace(/#.*|\/\*\*/g, "");
  const path = nearest(literal, new Set(entries.map(keyOf))) ?? "";
  const shell = /^\/[a-z]:[\\/]/i.test(pattern.glob) ? " Git Bash rewrites a leading slash: leave it out." : "";
  return { ...problem, hint: `The nearest path is ${quote(path)}. apigen show lists them all.${shell}` };
}

/** What to write instead, if the pattern is in another tool's notation. */
function misuseOf({ text, glob }: Pattern, entries: readonly OperationEntry[]): string | undefined {
  const isUsed = (guess: string): boolean => {
    const pattern = parsePattern(guess);
    return entries.some((entry) => matches(pattern, entry));
  };
  const respelled = text.trim().replace(/^([A-Za-z]+)\s+(.+)/, "$2#$1").replace(/(?<=\/):(\w+)/g, "{$1}");
  if (isUsed(respelled)) return `Write it as ${quote(respelled)}.`;
  const [, path, suffix] = /^(.*)#(\w+)$/.exec(glob) ?? [];
  if (path && isUsed(path)) return `${quote(suffix)} is no HTTP method.`;
  if (/^\s*!/.test(text)) return "Leave out the ! and give the pattern to --exclude-path.";
  return /,\s*\/|\{[^{}]*,/.test(text) ? "Repeat the flag for each pattern." : undefined;
}

function nothingKept(description: Description, total: number): Diagnostic {
  const place = { severity: "error", file: description.sources[0].location } as const;
  if (total === 0) {
    const hint = 'Give a description with operations under "paths". This one may only hold parts for others.';
    return { ...place, code: "no-operations", message: "The description has no operations", hint };
  }
  const message = `The patterns select no operations of the ${total} in the description`;
  return { ...place, code: "empty-selection", message, hint: "Change --include-path or --exclude-path." };
}
