/** Applies an overlay (Overlay Specification 1.0 and 1.1). Loaded only when there is one. */
import { JSONPathEnvironment, JSONPathError, type JSONValue } from "json-p3";
import { type ApigenError, failure } from "../diagnostics/diagnostic.ts";
import type { Warn } from "../diagnostics/warnings.ts";
import { deepCopy, describeValue, isNode, isObject, type JsonObject, type Key, own, quote } from "./json.ts";
import { MAX_DEPTH } from "./limits.ts";
import type { Origins } from "./origins.ts";
import { toPointer } from "./pointer.ts";
import type { File } from "./source.ts";
import { survey } from "./text/survey.ts";

/** A selected node. Only the root has no holder. */
interface Match {
  readonly value: unknown;
  readonly holder: object | undefined;
  readonly path: readonly Key[];
}

interface Context {
  readonly root: JsonObject;
  readonly origins: Origins;
  readonly warn: Warn;
  readonly isVersion10: boolean;
}

const JSON_PATH = new JSONPathEnvironment({ maxRecursionDepth: MAX_DEPTH + 2 });
/** A few `copy` actions can double a description again and again. */
const MAX_ADDED_KEYS = 5_000_000;

export function applyOverlay(root: JsonObject, { parsed, source }: File, origins: Origins, warn: Warn): void {
  const overlay = parsed.value;
  if (!isObject(overlay) || overlay.overlay === undefined || !Array.isArray(overlay.actions)) {
    throw failure({
      code: "invalid-overlay",
      message: 'This is not an overlay: it needs an "overlay" version and a list of "actions"',
      hint: "Begin it with overlay: 1.1.0, info and actions.",
      file: source.location,
    });
  }
  const version = /^1(?:$|\.([01])(?:$|\.))/.exec(isNode(overlay.overlay) ? "" : String(overlay.overlay));
  if (!version) {
    const message = `Cannot read the overlay version ${describeValue(overlay.overlay)}`;
    throw invalid(origins, overlay, "overlay", message, "apigen reads Overlay 1.0 and 1.1.");
  }
  const context = { root, origins, warn, isVersion10: version[1] !== "1" };
  const budget = { keys: MAX_ADDED_KEYS };
  for (const [index, node] of overlay.actions.entries()) {
    if (isObject(node)) new Action(node, context, budget).apply();
    else throw invalid(origins, overlay.actions, index, "An action must be an object", 'Give it a "target".');
  }
}

function invalid(origins: Origins, node: object, key: Key, message: string, hint: string): ApigenError {
  return origins.error([{ code: "invalid-overlay", message, hint, node, key }]);
}

function kindOf(value: unknown): string {
  return Array.isArray(value) ? "a list" : isNode(value) ? "an object" : "a plain value";
}

class Action {
  readonly #node: JsonObject;
  readonly #context: Context;
  readonly #budget: { keys: number };

  constructor(node: JsonObject, context: Context, budget: { keys: number }) {
    this.#node = node;
    this.#context = context;
    this.#budget = budget;
  }

  apply(): void {
    const { remove, update, copy, target } = this.#node;
    if (remove !== undefined && typeof remove !== "boolean") {
      throw this.#invalid("remove", `"remove" is ${describeValue(remove)}`, "Make it true or false, without quotes.");
    }
    const matches = this.#select("target");
    if (matches.length === 0) {
      const message = `The target ${quote(String(target))} selects nothing, so the action changes nothing`;
      return this.#warn("unmatched-overlay-target", "target", message, "Correct the target, or remove the action.");
    }
    if (this.#context.isVersion10 && (copy !== undefined || matches.some(({ value }) => !isNode(value)))) {
      const feature = copy === undefined ? "A plain value as the target" : '"copy"';
      this.#warn(
        "overlay-version",
        "target",
        `${feature} needs Overlay 1.1, and is applied as there`,
        "Write overlay: 1.1.0.",
      );
    }
    if (remove) return this.#remove(matches);
    if ((update === undefined) === (copy === undefined)) {
      const message = `The action has ${
        copy === undefined ? 'no "update", "copy" or "remove"' : 'both "update" and "copy"'
      }`;
      return this.#warn("idle-overlay-action", "target", `${message}, so it changes nothing`, "Give it exactly one.");
    }
    this.#update(matches, copy === undefined ? this.#context.origins.take(this.#node, "update") : this.#copied());
  }

  #select(key: "target" | "copy"): Match[] {
    const query = this.#node[key];
    const hint = "Write an RFC 9535 JSONPath, such as $.paths['/pets'].get.";
    if (typeof query !== "string") throw this.#invalid(key, `The action's "${key}" must be a JSONPath`, hint);
    const { root } = this.#context;
    try {
      // A query may select a node twice; it is still changed once.
      const nodes = new Map(
        JSON_PATH.query(query, root as JSONValue).nodes.map((node) => [toPointer(node.location), node]),
      );
      return [...nodes.values()].map(({ value, location: path }) => ({
        value,
        path,
        holder: path.length === 0 ? undefined : path.slice(0, -1).reduce<unknown>(own, root) as object,
      }));
    } catch (cause) {
      // Filters inside filters without end overflow the parser's stack.
      if (!(cause instanceof JSONPathError || cause instanceof RangeError)) throw cause;
      throw this.#invalid(key, `Cannot read the JSONPath ${quote(query)}: ${cause.message}`, hint);
    }
  }

  #copied(): unknown {
    const matches = this.#select("copy");
    if (matches.length !== 1) {
      throw this.#invalid("copy", `"copy" selects ${matches.length} nodes`, "Make it select exactly one.");
    }
    // The source may be among the targets, or hold them.
    return this.#copyOf(matches[0].value);
  }

  #remove(matches: readonly Match[]): void {
    const { origins } = this.#context;
    const indexes = new Map<unknown[], Set<Key>>();
    for (const { holder, path } of matches) {
      if (!holder) {
        throw this.#invalid("target", "An overlay cannot remove the whole description", "Narrow the target.");
      }
      const key = path[path.length - 1];
      if (Array.isArray(holder)) indexes.set(holder, (indexes.get(holder) ?? new Set()).add(key));
      else origins.remove(holder, String(key));
    }
    for (const [list, removed] of indexes) origins.filter(list, (_, index) => !removed.has(index));
  }

  #update(matches: readonly Match[], update: unknown): void {
    if (!this.#context.isVersion10 && new Set(matches.map(({ value }) => kindOf(value))).size > 1) {
      const hint = "Make it select only objects, only lists or only plain values.";
      throw this.#invalid("target", "The target selects nodes of different kinds", hint);
    }
    const { keyCount, depth } = survey(update);
    this.#budget.keys -= (keyCount + (Array.isArray(update) ? update.length : 0)) * matches.length;
    if (this.#budget.keys < 0 || matches.some(({ path }) => path.length + depth > MAX_DEPTH)) {
      const message =
        `The overlay adds more than ${MAX_ADDED_KEYS} members, or nests deeper than the limit of ${MAX_DEPTH}`;
      throw this.#invalid("target", message, "Refer to shared parts with $ref instead of copying them.");
    }
    for (const { value, holder, path } of matches) {
      if (Array.isArray(value)) this.#append(value, Array.isArray(update) ? update : [update]);
      else if (isObject(value) && isObject(update)) this.#merge(value, update, path);
      else if (holder && !isNode(value) && !isNode(update)) {
        this.#context.origins.replace(holder, path[path.length - 1], update);
      } else throw this.#incompatible(value, update, path);
    }
  }

  #merge(target: JsonObject, update: JsonObject, path: readonly Key[]): void {
    for (const [key, value] of Object.entries(update)) {
      const present = own(target, key);
      if (isObject(present) && isObject(value)) this.#merge(present, value, [...path, key]);
      else if (Array.isArray(present) && Array.isArray(value)) this.#append(present, value);
      // The specification's own example leaves `components:` empty, and means no change by it.
      else if (value === null && isNode(present)) continue;
      // Version 1.0 doesn't say that different kinds are an error.
      else if (
        present === undefined || present === null || this.#context.isVersion10 || kindOf(present) === kindOf(value)
      ) {
        this.#context.origins.replace(target, key, this.#copyOf(value));
      } else throw this.#incompatible(present, value, [...path, key]);
    }
  }

  #append(list: unknown[], items: readonly unknown[]): void {
    for (const item of items) list.push(this.#copyOf(item));
  }

  /** A flaw in the copy is reported where the original is written. */
  #copyOf(value: unknown): unknown {
    return isNode(value) ? this.#context.origins.note(deepCopy(value), value) : value;
  }

  #incompatible(present: unknown, update: unknown, path: readonly Key[]): ApigenError {
    const message = `Cannot merge ${kindOf(update)} into ${quote(`#${toPointer(path)}`)}, which is ${kindOf(present)}`;
    const hint = "To replace it, remove it in one action and add the new value in the next.";
    return this.#invalid(this.#node.copy === undefined ? "update" : "copy", message, hint);
  }

  #invalid(key: string, message: string, hint: string): ApigenError {
    return invalid(this.#context.origins, this.#node, key, message, hint);
  }

  #warn(code: string, key: string, message: string, hint: string): void {
    this.#context.warn({ code, message, hint, node: this.#node, key });
  }
}
