/** Diagnostics as text for a terminal. */
import { isAbsolute, relative } from "node:path";
import { currentFolder } from "../system/host.ts";
import type { Diagnostic } from "./diagnostic.ts";
import type { Warning } from "./warnings.ts";

export interface FormatOptions {
  /** Default: false. */
  readonly color?: boolean;
  /** Files under this folder are shown relative to it. Default: the current folder. */
  readonly cwd?: string;
  /** How many diagnostics of one code are shown before the rest are only counted. Default: 5. */
  readonly repeats?: number;
}

interface Folded<T> {
  readonly shown: T[];
  /** How many of each code were left out. */
  readonly omitted: Map<string, number>;
}

const DEFAULT_REPEATS = 5;
const COLORS = { error: 31, warning: 33, faint: 2 } as const;

/** The text is empty, or ends with a line break. */
export function formatDiagnostics(diagnostics: readonly Diagnostic[], options: FormatOptions = {}): string {
  return print(fold(diagnostics, options), options);
}

/** Like `formatDiagnostics`, but looks up the places of only those warnings that it shows. */
export function formatWarnings(
  warnings: readonly Warning[],
  description: { locate(warnings: readonly Warning[]): Diagnostic[] },
  options: FormatOptions = {},
): string {
  const { shown, omitted } = fold(warnings, options);
  return print({ shown: description.locate(shown), omitted }, options);
}

function fold<T extends { readonly code: string }>(all: readonly T[], options: FormatOptions): Folded<T> {
  const repeats = options.repeats ?? DEFAULT_REPEATS;
  const counts = new Map<string, number>();
  const folded: Folded<T> = { shown: [], omitted: new Map() };
  for (const one of all) {
    const count = (counts.get(one.code) ?? 0) + 1;
    counts.set(one.code, count);
    if (count <= repeats) folded.shown.push(one);
    else folded.omitted.set(one.code, count - repeats);
  }
  return folded;
}

function print({ shown, omitted }: Folded<Diagnostic>, options: FormatOptions): string {
  const paint = (color: keyof typeof COLORS, text: string): string =>
    options.color ? `\x1b[${COLORS[color]}m${text}\x1b[0m` : text;
  const lastOfCode = new Map(shown.map((one, index) => [one.code, index]));
  const lines: string[] = [];
  for (const [index, one] of shown.entries()) {
    lines.push(`${paint(one.severity, `${one.severity}[${one.code}]`)}: ${printable(one.message)}`);
    const place = placeOf(one, options.cwd ?? currentFolder());
    if (place) lines.push(`  ${paint("faint", "-->")} ${printable(place)}`);
    if (one.hint) lines.push(`  ${paint("faint", "hint:")} ${printable(one.hint)}`);
    if (omitted.has(one.code) && lastOfCode.get(one.code) === index) {
      lines.push(paint("faint", `... and ${omitted.get(one.code)} more of ${one.code}`));
    }
  }
  return lines.map((line) => `${line}\n`).join("");
}

function placeOf({ file, line, column, pointer }: Diagnostic, cwd: string): string {
  const position = [file && shortName(file, cwd), line, column].filter((part) => part !== undefined).join(":");
  return [position, pointer ? `#${pointer}` : ""].filter(Boolean).join(" ");
}

function shortName(file: string, cwd: string): string {
  if (file === "-") return "<stdin>";
  if (!isAbsolute(file)) return file;
  const short = relative(cwd, file);
  return short === "" || short.startsWith("..") ? file : short;
}

/** Messages quote the description, whose control characters must not reach the terminal. */
function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (character) => character === "\n" ? "\n    " : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
