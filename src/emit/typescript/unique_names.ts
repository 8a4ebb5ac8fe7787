export interface Claim<Key = string> {
  readonly key: Key;
  readonly name: string;
  /** The lowest rank keeps the name. */
  readonly rank: number;
}

/**
 * Gives each claim a name of its own, whatever order they come in. Those that give way get `_2`, `_3` and so on. The text
 * of their keys orders those of equal rank.
 */
export function uniqueNames<Key>(
  claims: Iterable<Claim<Key>>,
  textOf: (key: Key) => string = String,
): Map<Key, string> {
  const byPrecedence = (a: Claim<Key>, b: Claim<Key>): number =>
    a.rank - b.rank || (textOf(a.key) < textOf(b.key) ? -1 : 1);
  const holders = new Map<string, Claim<Key>>();
  const names = new Map<Key, string>();
  const displaced: Claim<Key>[] = [];
  for (const claim of claims) {
    const holder = holders.get(claim.name);
    const wins = !holder || byPrecedence(claim, holder) < 0;
    if (wins) holders.set(claim.name, claim);
    if (holder) displaced.push(wins ? holder : claim);
    names.set(claim.key, claim.name);
  }
  if (displaced.length === 0) return names;
  const lastNumbers = new Map<string, number>();
  for (const { key, name } of displaced.sort(byPrecedence)) {
    let number = (lastNumbers.get(name) ?? 1) + 1;
    while (holders.has(`${name}_${number}`)) number++;
    lastNumbers.set(name, number);
    holders.set(`${name}_${number}`, holders.get(name)!);
    names.set(key, `${name}_${number}`);
  }
  return names;
}

/** The name, or the first numbered form of it that is free. */
export function firstFree(name: string, isTaken: (name: string) => boolean): string {
  let candidate = name;
  for (let number = 2; isTaken(candidate); number++) candidate = `${name}_${number}`;
  return candidate;
}
