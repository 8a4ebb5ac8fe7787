/** Follows references to components other than schemas. */
import { isObject, type JsonObject, type Key, own, quote } from "../json.ts";
import { MAX_DEPTH } from "../limits.ts";
import type { Checked, Checker } from "./checker.ts";

/** A kind of object that may be given by reference. */
export interface Kind<T> {
  readonly section: string;
  /** What happens to one that can't be read. */
  readonly reading: string;
  /** Brings one into normal form, in place. */
  check(checker: Checker, node: JsonObject): T | undefined;
  /** What a reference to a schema was meant to be, for the kinds that hold one. */
  aroundSchema?(schema: JsonObject): JsonObject;
}

/** The members that a reference may override (OpenAPI 3.1, Reference Object). */
const OVERRIDES = ["summary", "description"];

/** Resolves and checks `holder[key]`. What references share is checked once, and stays one object. */
export function resolve<T>(checker: Checker, holder: object, key: Key, kind: Kind<T>): T | undefined {
  const node = (holder as JsonObject)[key];
  if (!isObject(node)) return void checker.invalid(holder, key, "an object", kind.reading);
  checker.reach(node);
  if (typeof node.$ref !== "string") return kind.check(checker, node);
  if (kind.aroundSchema && checker.target(node, "$ref")?.section === "schemas") {
    const message = `${quote(node.$ref)} is a schema, so it is read as the schema of what belongs here`;
    checker.warn("misplaced-keyword", node, "$ref", message, 'Move the reference under "schema".');
    checker.origins.take(holder, key);
    return kind.check(checker, checker.origins.note(kind.aroundSchema(node), holder, key));
  }

  const target = follow(checker, node, kind);
  if (!target) return undefined;
  const checked = checker.known<T | undefined>(kind.section, target) ?? checkTarget(checker, target, kind);
  if (!checked) return void circular(checker, node, kind.reading);
  const value = checker.use(checked);
  if (value === undefined || (node.summary === undefined && node.description === undefined)) return value;

  const overrides = OVERRIDES.filter((name) => typeof node[name] === "string" && node[name] !== target[name])
    .filter((name) => name === "description" || name in target);
  if (overrides.length === 0) return value;
  return checker.origins.note({ ...value, ...Object.fromEntries(overrides.map((name) => [name, node[name]])) }, target);
}

/** Gives `undefined` for a target that is reached from inside itself. */
function checkTarget<T>(checker: Checker, target: JsonObject, kind: Kind<T>): Checked<T | undefined> | undefined {
  if (checker.open.has(target) || checker.open.size > MAX_DEPTH / 2) return undefined;
  checker.open.add(target);
  const checked = checker.once(kind.section, target, () => {
    checker.reach(target);
    return kind.check(checker, target);
  });
  checker.open.delete(target);
  return checked;
}

/** Resolves each member of a map in place, and removes those that can't be read. */
export function resolveMembers<T>(checker: Checker, holder: JsonObject, key: string, kind: Kind<T>): void {
  const members = checker.object(holder, key);
  for (const name in members) {
    const value = resolve(checker, members, name, kind);
    if (value === undefined) checker.origins.remove(members, name);
    else if (value !== members[name]) checker.origins.replace(members, name, value);
  }
}

/** The object at the end of a chain of references. */
export function follow(
  checker: Checker,
  start: JsonObject,
  kind: Pick<Kind<unknown>, "section" | "reading">,
): JsonObject | undefined {
  let node = start;
  let passed: Set<object> | undefined;
  while (typeof node.$ref === "string") {
    const target = checker.target(node, "$ref");
    const section = target && target.section !== "schemas" && own(checker.document.components, target.section);
    const next = target && section && checker.origins.take(section, target.name);
    if (!isObject(next)) return void checker.dangling(node, "$ref", kind.section, kind.reading);
    if (typeof next.$ref === "string") {
      if (passed?.has(next)) return void circular(checker, start, kind.reading);
      (passed ??= new Set()).add(next);
    }
    node = next;
  }
  return node;
}

export function circular(checker: Checker, node: JsonObject, reading: string): void {
  const message = `${quote(String(node.$ref))} leads back to itself, so ${reading}`;
  checker.warn("circular-ref", node, "$ref", message, "Make one of the references in the circle a definition.");
}
