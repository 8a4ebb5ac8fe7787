/** Walks over the references between definitions, without recursion. */

export type Edges = (id: string) => Iterable<string>;

/** The starts, and everything that they reach. */
export function reachable(starts: Iterable<string>, edges: Edges): Set<string> {
  const found = new Set(starts);
  // A set's iterator also visits what is added on the way.
  for (const id of found) for (const next of edges(id)) found.add(next);
  return found;
}

export function reversed(ids: Iterable<string>, edges: Edges): Edges {
  const sources = new Map<string, string[]>();
  for (const id of ids) {
    for (const target of edges(id)) {
      const known = sources.get(target);
      if (known) known.push(id);
      else sources.set(target, [id]);
    }
  }
  return (id) => sources.get(id) ?? [];
}

/** Each id after those that it points to. An edge that closes a cycle is reported and not followed. */
export function dependenciesFirst(
  ids: Iterable<string>,
  edges: Edges,
  onCycle: (from: string, to: string) => void,
): string[] {
  const finished = new Set<string>();
  const open = new Set<string>();
  const stack: { id: string; targets: Iterator<string> }[] = [];
  const enter = (id: string): void => {
    open.add(id);
    stack.push({ id, targets: edges(id)[Symbol.iterator]() });
  };
  for (const start of ids) {
    if (!finished.has(start)) enter(start);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const target = top.targets.next();
      if (target.done) {
        stack.pop();
        open.delete(top.id);
        finished.add(top.id);
      } else if (open.has(target.value)) onCycle(top.id, target.value);
      else if (!finished.has(target.value)) enter(target.value);
    }
  }
  return [...finished];
}
