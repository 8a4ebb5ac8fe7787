/** Warns of keys that an object has twice. */
import type { Warn } from "../diagnostics/warnings.ts";
import { isNode, isObject, type Key, own, quote } from "./json.ts";
import type { Flaws } from "./normal/checker.ts";
import type { ParsedFile } from "./text/parse.ts";

/** The members of a description whose parts a slice may leave out. */
const SLICED: ReadonlySet<Key> = new Set(["paths", "x-ms-paths", "webhooks", "definitions", "parameters", "responses"]);

/** A warning inside an operation or a component waits for a slice to reach that. */
export function noteDuplicates(file: ParsedFile, flaws: Flaws, warn: Warn, isRoot: boolean = true): void {
  for (const path of file.duplicates) {
    const chain = [file.value];
    for (const key of path) chain.push(own(chain.at(-1), key));
    const node = chain.at(-2);
    const key = path[path.length - 1];
    // The object that had it may itself have lost to a duplicate.
    if (!isNode(node) || chain.at(-1) === undefined) continue;
    const message = `The key ${quote(String(key))} is given more than once, so the last is used`;
    const warning = { code: "duplicate-key", message, hint: "Remove or rename the others.", node, key };
    const top = !isRoot ? 0 : path[0] === "components" ? 3 : SLICED.has(path[0]) ? 2 : Infinity;
    // The operation rather than its path item, since a slice may keep only some of that.
    const isInOperation = isRoot && path[0] === "paths" && isObject(own(chain[3], "responses"));
    const owners = chain.slice(isInOperation ? 3 : top).filter(isNode);
    if (owners.length === 0) warn(warning);
    for (const owner of owners) flaws.addWarning(owner, warning);
  }
}
