/** Moves whatever is referred to into the root's `components`, so that every reference has the one plain form. */
import { compareText, isObject, type JsonObject, own, setOwn } from "../json.ts";
import type { Origins } from "../origins.ts";
import { componentReference } from "../pointer.ts";
import type { Link } from "./collect.ts";
import { SECTIONS } from "./layout.ts";
import { identityOf, namesFor } from "./names.ts";
import type { Place, Resource } from "./resources.ts";

/** What is referred to, and has no place in `components` yet. */
interface Guest {
  readonly section: string;
  readonly place: Place;
  readonly links: Link[];
}

/** Beside a `$ref`, these don't make it more than a reference. */
const REMARKS: ReadonlySet<string> = new Set(["$ref", "description", "summary"]);

/** Gives the names that were made up for schemas. */
export function hoist(links: readonly Link[], root: Resource, origins: Origins): Set<string> {
  const document = root.top.value as JsonObject;
  const components = isObject(document.components) ? document.components : origins.replace(document, "components", {});
  const sections = new Map(Object.values(SECTIONS).map((section) => [own(components, section), section]));
  sections.delete(undefined);
  const finalTarget = forwarder(links, (place) => sections.has(place.holder));

  const guests = new Map<string, Guest>();
  for (const link of links) {
    const place = finalTarget(link.target);
    const home = sections.get(place.holder);
    if (home !== undefined) {
      setOwn(link.holder, link.key, componentReference(home, String(place.path.at(-1))));
      continue;
    }
    const section = SECTIONS[link.kind] ?? "";
    const identity = `${section} ${identityOf(place, root)}`;
    if (!guests.has(identity)) guests.set(identity, { section, place, links: [] });
    guests.get(identity)?.links.push(link);
  }

  const aliases = aliasesIn(sections);
  const madeUp = new Set<string>();
  const nextSuffix = new Map<string, number>();
  for (const [, { section, place, links }] of [...guests].sort(([a], [b]) => compareText(a, b))) {
    const present = own(components, section);
    const members: JsonObject = isObject(present) ? present : origins.replace(components, section, {});
    if (place.holder) origins.take(place.holder, place.path[place.path.length - 1]);
    const names = namesFor(place, root);
    // A component that only refers to it has already named it.
    const offered = links.flatMap(({ holder }) => {
      const name = aliases.get(holder);
      return name !== undefined && own(members, name) === holder && holder !== place.value ? [name] : [];
    });
    const adopted = offered.includes(names[0]) ? names[0] : offered.sort(compareText)[0];
    const name = adopted ?? freeName(names, members, nextSuffix);
    if (adopted === undefined && section === "schemas") madeUp.add(name);
    if (adopted !== undefined && isObject(place.value)) {
      const { $ref: _, ...remarks } = members[adopted] as JsonObject;
      Object.assign(place.value, remarks);
    }
    for (const link of links) setOwn(link.holder, link.key, componentReference(section, name));
    origins.replace(members, name, place.value);
  }
  return madeUp;
}

/** The components that are nothing but a reference, with their names. */
function aliasesIn(sections: ReadonlyMap<unknown, string>): Map<object, string> {
  const aliases = new Map<object, string>();
  for (const members of sections.keys()) {
    for (const [name, member] of isObject(members) ? Object.entries(members) : []) {
      if (isObject(member) && Object.keys(member).every((key) => REMARKS.has(key))) aliases.set(member, name);
    }
  }
  return aliases;
}

/** Skips what only forwards, as an index file's entries do: those need no name. */
function forwarder(links: readonly Link[], isComponent: (place: Place) => boolean): (place: Place) => Place {
  const onward = new Map<unknown, Place>();
  for (const { holder, key, target } of links) {
    if (key === "$ref" && Object.keys(holder).every((name) => name === key || name === "$dynamicAnchor")) {
      onward.set(holder, target);
    }
  }
  const ends = new Map<unknown, Place | undefined>();
  return (start) => {
    const passed = new Set<unknown>();
    let end: Place | undefined = start;
    while (end && !isComponent(end) && onward.has(end.value)) {
      const { value }: Place = end;
      end = ends.has(value) || passed.has(value) ? ends.get(value) : onward.get(value);
      passed.add(value);
    }
    for (const value of passed) ends.set(value, end);
    // A circle has no end. It is kept whole, for slicing to report.
    return end ?? start;
  };
}

function freeName(names: readonly string[], members: JsonObject, nextSuffix: Map<string, number>): string {
  let name = names.find((one) => !Object.hasOwn(members, one)) ?? names[0];
  while (Object.hasOwn(members, name)) {
    const suffix = nextSuffix.get(names[0]) ?? 2;
    nextSuffix.set(names[0], suffix + 1);
    name = `${names[0]}_${suffix}`;
  }
  return name;
}
