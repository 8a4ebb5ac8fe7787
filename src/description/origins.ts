/**
 * Remembers where nodes came from, so that a diagnostic points into the file as its author wrote it. A node that
 * still sits where it was parsed needs no record: it is found by walking down from its nearest recorded ancestor.
 */
import { ApigenError, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Warning } from "../diagnostics/warnings.ts";
import { isNode, type JsonObject, type Key, own, setOwn } from "./json.ts";
import { toPointer } from "./pointer.ts";
import type { ParsedFile } from "./text/parse.ts";

interface OriginalFile {
  readonly location: string;
  readonly positions: ParsedFile["positions"];
}

/** `path` leads from `parent` to the node, in the original text. */
interface Link {
  readonly parent: object;
  readonly path: readonly Key[];
}

interface Place {
  readonly file: OriginalFile;
  readonly path: readonly Key[];
}

/** Most warnings are about an operation or a component, so the levels down to these are searched first. */
const OPERATION_DEPTH = 3;

export class Origins {
  readonly #files = new Map<object, OriginalFile>();
  readonly #links = new Map<object, Link>();

  addFile(root: object, file: OriginalFile): void {
    this.#files.set(root, file);
  }

  /** Records that `node` was, or stands for, what `path` leads to from `parent`. The first record holds. */
  note<T>(node: T, parent: object, ...path: Key[]): T {
    if (isNode(node) && node !== parent && !this.#links.has(node)) this.#links.set(node, { parent, path });
    return node;
  }

  /** Gives a member that is about to be moved, shared or dropped. */
  take(holder: object, key: Key): unknown {
    return this.note(own(holder, key), holder, key);
  }

  remove(holder: object, key: Key): unknown {
    const value = this.take(holder, key);
    delete (holder as JsonObject)[key];
    return value;
  }

  replace<T>(holder: object, key: Key, value: T): T {
    this.take(holder, key);
    setOwn(holder, key, value);
    return value;
  }

  /** Removes items of a list in place. */
  filter(list: unknown[], keep: (item: unknown, index: number) => boolean): void {
    const kept = list.filter(keep);
    if (kept.length === list.length) return;
    for (const index of list.keys()) this.take(list, index);
    list.length = 0;
    for (const item of kept) list.push(item);
  }

  /** Walks the trees once, and reads each file that has a warning once. */
  locate(warnings: readonly Warning[]): Diagnostic[] {
    const found = this.#find(warnings);
    const places = warnings.map(({ node, key }) => node && this.#placeOf(node, key === undefined ? [] : [key], found));
    const diagnostics = warnings.map(({ code, message, hint }): Diagnostic => ({
      severity: "warning",
      code,
      message,
      hint,
    }));
    const byFile = new Map<OriginalFile, { index: number; path: readonly Key[] }[]>();
    for (const [index, place] of places.entries()) {
      if (!place) continue;
      if (!byFile.has(place.file)) byFile.set(place.file, []);
      byFile.get(place.file)?.push({ index, path: place.path });
    }
    for (const [file, members] of byFile) {
      const positions = file.positions(members.map(({ path }) => path));
      for (const [order, { index, path }] of members.entries()) {
        diagnostics[index] = {
          ...diagnostics[index],
          file: file.location,
          ...positions[order],
          pointer: toPointer(path),
        };
      }
    }
    return diagnostics;
  }

  /** Flaws that have no safe reading, ready to throw. */
  error(problems: readonly Warning[]): ApigenError {
    return new ApigenError(this.locate(problems).map((diagnostic) => ({ ...diagnostic, severity: "error" })));
  }

  /** Links the warnings' nodes, and the parents that records name, to their nearest recorded ancestors. */
  #find(warnings: readonly Warning[]): Map<object, Link> {
    const found = new Map<object, Link>();
    const pending = warnings.flatMap(({ node }) => node ? [node] : []);
    const isDone = (): boolean => {
      while (pending.length > 0 && this.#placeOf(pending[pending.length - 1], [], found)) pending.pop();
      return pending.length === 0;
    };
    if (isDone()) return found;
    const wanted = new Set<object>(pending);
    for (const { parent } of this.#links.values()) wanted.add(parent);
    const path: Key[] = [];
    /** Gives whether every warning has its place. */
    const visit = (node: object, top: object, depth: number): boolean => {
      for (const key in node) {
        const child = (node as JsonObject)[key];
        if (!isNode(child) || this.#links.has(child) || this.#files.has(child)) continue;
        path.push(key);
        if (wanted.has(child) && !found.has(child)) {
          found.set(child, { parent: top, path: [...path] });
          if (isDone()) return true;
        }
        if (depth > 1 && visit(child, top, depth - 1)) return true;
        path.pop();
      }
      return false;
    };
    const tops = [...this.#files.keys(), ...this.#links.keys()];
    [OPERATION_DEPTH, Infinity].some((depth) => tops.some((top) => visit(top, top, depth)));
    return found;
  }

  #placeOf(start: object, ending: readonly Key[], found: Map<object, Link>): Place | undefined {
    let path = ending;
    const passed = new Set<object>();
    for (let node = start; !passed.has(node);) {
      passed.add(node);
      const file = this.#files.get(node);
      if (file) return { file, path };
      const link = this.#links.get(node) ?? found.get(node);
      if (!link) break;
      path = [...link.path, ...path];
      node = link.parent;
    }
    return undefined;
  }
}
