/** Finds places in YAML text that is known to parse. */
import { type Event, EVENT_ID } from "js-yaml";
import type { Wanted } from "./positions.ts";
import { ABSENT, isMergeKey, type Piece, type Reader, readYaml } from "./yaml_events.ts";

interface Level {
  /** Absent where nothing is looked for. */
  readonly places: Wanted | undefined;
  /** Inside an anchor or a merge, every place is noted, since it isn't known yet which are wanted. */
  readonly notesAll: boolean;
  readonly isMapping: boolean;
  /** The mapping that it is merged into. */
  readonly mergedInto: Level | undefined;
  count: number;
  /** Of the member whose key came last. */
  member?: Wanted | undefined;
  atMerge?: boolean;
}

/** Places behind an alias or a merge key are found at the anchor, where the text to mend is. */
export function scanYaml(text: string, root: Wanted): void {
  readYaml(text, "", () => placeReader(root));
}

function placeReader(root: Wanted): Reader {
  const anchors = new Map<string | undefined, Wanted>();
  const levels: Level[] = [];

  function read(event: Event, piece: Piece): void {
    const level = levels.at(-1);
    if (event.type === EVENT_ID.POP) {
      if (levels.pop() && level?.mergedInto && level.isMapping) adopt(level.places, level.mergedInto);
      return;
    }
    if (level && (!level.isMapping || level.count % 2 === 0)) {
      const isKey = level.isMapping && event.type === EVENT_ID.SCALAR;
      const key = isKey && level.places ? piece.textOf(event) : String(level.count);
      level.atMerge = isKey && isMergeKey(event, key);
      level.member = level.atMerge ? undefined : childOf(level, key);
      if (level.member && piece.startOf(event) !== ABSENT) level.member.offset = piece.startOf(event);
    }
    if (level) level.count++;
    if (event.type === EVENT_ID.SCALAR) return;

    const name = piece.anchorOf(event);
    const mergedInto = level?.atMerge ? level : level?.isMapping ? undefined : level?.mergedInto;
    const places = mergedInto ? undefined : level ? level.member : root;
    if (event.type === EVENT_ID.ALIAS) {
      const anchored = anchors.get(name);
      // An alias inside its own anchor stands for a reference.
      if (levels.some((open) => open.places === anchored && anchored)) return;
      return adopt(anchored, mergedInto ?? { places, notesAll: level?.notesAll ?? false });
    }
    const notesAll = name !== undefined || mergedInto !== undefined || (level?.notesAll ?? false);
    const own = places ?? (notesAll ? { children: new Map() } : undefined);
    if (name !== undefined && own) anchors.set(name, own);
    levels.push({ places: own, notesAll, isMapping: event.type === EVENT_ID.MAPPING, mergedInto, count: 0 });
  }

  return { read };
}

type Target = Pick<Level, "places" | "notesAll">;

function childOf({ places, notesAll }: Target, key: string): Wanted | undefined {
  if (places && notesAll && !places.children.has(key)) places.children.set(key, { children: new Map() });
  return places?.children.get(key);
}

/** Gives the target the places that it doesn't have yet. */
function adopt(source: Wanted | undefined, target: Target): void {
  if (!source || !target.places) return;
  for (const [key, known] of source.children) {
    const child = known.offset === undefined ? undefined : childOf(target, key);
    if (!child || child.offset !== undefined) continue;
    child.offset = known.offset;
    adopt(known, { places: child, notesAll: target.notesAll });
  }
}
