/** Lists the operations of a document without looking inside them. */
import type { OperationEntry } from "./description.ts";
import { compareText, entriesOf, isExtension, isObject, type JsonObject, own, quote } from "./json.ts";
import type { Checker } from "./normal/checker.ts";
import { follow } from "./normal/resolve.ts";

export const METHODS: ReadonlyMap<string, string> = new Map(
  ["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"].map((key) => [key, key.toUpperCase()]),
);

const HTTP_TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const PATH_ITEM = { section: "pathItems", reading: "its operations are unknown" };
const CALLBACK = { section: "callbacks", reading: "the callback is ignored" };

export interface Listing {
  readonly operations: OperationEntry[];
  readonly events: OperationEntry[];
}

export function listOperations(checker: Checker): Listing {
  const { paths, webhooks = {} } = checker.document;
  const operations: OperationEntry[] = [];
  const events: OperationEntry[] = [];
  for (const path in paths) {
    if (isExtension(path)) continue;
    for (const entry of operationsAt(checker, paths, path, path)) operations.push(entry);
  }
  for (const name in webhooks) {
    for (const entry of operationsAt(checker, webhooks, name, `webhook ${name}`)) {
      events.push({ ...entry, eventName: name });
    }
  }
  for (const owner of operations.concat(events)) {
    if ("callbacks" in owner.node) addCallbacks(checker, owner, events);
  }
  return { operations, events };
}

/** The callback that `callbacks[name]` is or refers to. */
export function callbackAt(checker: Checker, callbacks: JsonObject, name: string): JsonObject | undefined {
  const callback = callbacks[name];
  if (isObject(callback)) return follow(checker, callback, CALLBACK);
  checker.invalid(callbacks, name, "an object", CALLBACK.reading);
}

/** Callbacks may have callbacks, in a circle too. Each is listed once for its owner, by the shortest way there. */
function addCallbacks(checker: Checker, owner: OperationEntry, events: OperationEntry[]): void {
  const listed = new Set<object>();
  const parents = [owner];
  for (const parent of parents) {
    const callbacks = own(parent.node, "callbacks");
    if (!isObject(callbacks)) continue;
    for (const name of Object.keys(callbacks).sort(compareText)) {
      // A flaw here is reported when a slice checks the parent.
      const callback = checker.silently(() => callbackAt(checker, callbacks, name));
      if (!callback || (parent !== owner && listed.has(callback))) continue;
      listed.add(callback);
      const eventName = `${parent.operationId ?? parent.eventName ?? parent.path} ${name}`;
      for (const expression of Object.keys(callback).filter((key) => !isExtension(key)).sort(compareText)) {
        const path = `callback ${parent.method} ${parent.path} ${JSON.stringify([name, expression])}`;
        const entries = operationsAt(checker, callback, expression, path).map((entry) => ({
          ...entry,
          eventName,
          owner,
        }));
        events.push(...entries);
        parents.push(...entries.sort((a, b) => compareText(a.method, b.method)));
      }
    }
  }
}

function operationsAt(checker: Checker, holder: JsonObject, key: string, path: string): OperationEntry[] {
  const pathItem = pathItemAt(checker, holder, key);
  const entries: OperationEntry[] = [];
  const add = (methods: JsonObject, name: string, method: string): void => {
    const node = methods[name];
    if (!isObject(node) || entries.some((entry) => entry.method === method)) {
      const message = `${quote(name)} is not an operation that can be read, so it is ignored`;
      const hint = "Give each method once, as an object.";
      return checker.flaws.addWarning(pathItem, { code: "invalid-value", message, hint, node: methods, key: name });
    }
    const operationId = typeof node.operationId === "string" ? node.operationId : undefined;
    entries.push({ path, method, operationId, node, pathItem });
    if (methods !== pathItem || METHODS.has(name)) return;
    const message = `${quote(name)} is read as ${quote(name.toLowerCase())}`;
    const hint = "Write methods in lower case.";
    checker.flaws.addWarning(node, { code: "misspelt-keyword", message, hint, node: pathItem, key: name });
  };
  for (const name in pathItem) {
    const method = METHODS.get(name) ?? METHODS.get(name.toLowerCase());
    if (method) add(pathItem, name, method);
  }
  const additional = pathItem.additionalOperations;
  for (const [method] of entriesOf(additional)) {
    if (HTTP_TOKEN.test(method)) add(additional as JsonObject, method, method);
  }
  return entries;
}

/** A path item's own members win over those of the one that it refers to. */
export function pathItemAt(checker: Checker, holder: JsonObject, key: string): JsonObject {
  const declared = holder[key];
  if (isObject(declared) && typeof declared.$ref !== "string") return declared;
  if (declared === null) return {};
  const { value, findings } = checker.once("path item reference", isObject(declared) ? declared : {}, () => {
    if (!isObject(declared)) return void checker.invalid(holder, key, "an object", PATH_ITEM.reading);
    const isSound = follow(checker, declared, PATH_ITEM) !== undefined;
    const merged: JsonObject = checker.origins.note({}, declared);
    for (let item: unknown = declared; isObject(item);) {
      for (const name in item) {
        if (name !== "$ref" && !(name in merged)) merged[name] = checker.origins.take(item, name);
      }
      const next = isSound ? checker.target(item, "$ref") : undefined;
      item = next && own(checker.document.components[next.section], next.name);
    }
    return merged;
  });
  if (findings.warnings.length + findings.errors.length > 0) checker.flaws.lostPaths.set(key, findings);
  return value ?? {};
}
