/** "Did you mean" for names that match nothing. */

/** Longer texts are compared by their beginning, so that a suggestion is always quick. */
const MAX_LENGTH = 200;

/** The candidate that the fewest edits turn `text` into, ignoring case, if that takes at most `maxEdits`. */
export function nearest(text: string, candidates: Iterable<string>, maxEdits: number = Infinity): string | undefined {
  const wanted = text.slice(0, MAX_LENGTH).toLowerCase();
  let best: string | undefined;
  let limit = maxEdits;
  for (const candidate of candidates) {
    const edits = distance(wanted, candidate.slice(0, MAX_LENGTH).toLowerCase(), limit);
    if (edits > limit) continue;
    if (best === undefined || edits < limit || candidate < best) best = candidate;
    limit = edits;
  }
  return best;
}

/** The edit distance, a swap of neighbours counting as one edit. Gives up with `Infinity` beyond `limit`. */
function distance(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) > limit) return Infinity;
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    if (Math.min(...row) > limit) return Infinity;
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}
