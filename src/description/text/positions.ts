/** Lines and columns, found for many places in one pass. */
import type { Key } from "../json.ts";

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The paths that are looked for, as a tree. A scanner fills in the offsets of those that it meets. */
export interface Wanted {
  readonly children: Map<string, Wanted>;
  offset?: number;
}

/** How many places lie below the root. */
export function countWanted({ children }: Wanted): number {
  return [...children.values()].reduce((count, child) => count + 1 + countWanted(child), 0);
}

/** Fills in the offsets of one file's text. */
export type Scan = (wanted: Wanted) => void;

/** The offset of each path, or of its nearest ancestor that the text has. */
export function offsetsOf(paths: readonly (readonly Key[])[], scan: Scan): number[] {
  const root: Wanted = { children: new Map() };
  const chains = paths.map((path) => {
    const chain = [root];
    for (const key of path) {
      const { children } = chain[chain.length - 1];
      const child = children.get(String(key)) ?? { children: new Map() };
      children.set(String(key), child);
      chain.push(child);
    }
    return chain;
  });
  scan(root);
  return chains.map((chain) => chain.findLast((step) => step.offset !== undefined)?.offset ?? 0);
}

export function positionsAt(text: string, offsets: readonly number[]): Position[] {
  const positions: Position[] = [];
  const lineBreak = /\r\n?|\n/g;
  let line = 1;
  let lineStart = 0;
  let hasNext = lineBreak.test(text);
  for (const index of [...offsets.keys()].sort((a, b) => offsets[a] - offsets[b])) {
    while (hasNext && lineBreak.lastIndex <= offsets[index]) {
      line++;
      lineStart = lineBreak.lastIndex;
      hasNext = lineBreak.test(text);
    }
    positions[index] = { line, column: offsets[index] - lineStart + 1 };
  }
  return positions;
}

export function positionAt(text: string, offset: number): Position {
  return positionsAt(text, [offset])[0];
}
