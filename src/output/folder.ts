import { chmodSync, type Stats, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { failure } from "../diagnostics/diagnostic.ts";
import type { Step } from "./commit.ts";
import { type Content, isSameContent } from "./digest.ts";
import { diskFailure, errorCode, readIfPresent, statIfPresent } from "./disk.ts";
import { displayPath, isPlainPath } from "./paths.ts";
import { RUN_FOLDER } from "./turn.ts";

/** What a file will hold: content kept in memory, the path of a staged file, or nothing. */
type Planned = { readonly content: Content } | { readonly staged: string } | "deleted";

export interface Change {
  /** Absolute. */
  readonly path: string;
  readonly action: "create" | "update" | "delete";
}

/**
 * A folder as it will be once its transaction commits. Paths are relative, with forward slashes. None can lead out
 * of the folder, by its text or through a symbolic link.
 */
export class Folder {
  readonly path: string;
  readonly #scratch: string | undefined;
  readonly #steps: Step[];
  readonly #planned = new Map<string, Planned>();
  /** By path in lower case. */
  readonly #deleted = new Map<string, Stats>();
  readonly #obstacles = new Map<string, string | undefined>();

  /** Without a scratch folder, changes are only noted. */
  constructor(path: string, scratch: string | undefined, steps: Step[]) {
    this.path = path;
    this.#scratch = scratch;
    this.#steps = steps;
  }

  /** Whether anything is at the path: a file, a folder or a link. */
  has(path: string): boolean {
    const planned = this.#planned.get(path);
    return planned === undefined ? this.#stat(path) !== undefined : planned !== "deleted";
  }

  /** The content of a regular file. Links aren't followed. */
  read(path: string): Content | undefined {
    const planned = this.#planned.get(path);
    if (planned === undefined) return this.#stat(path)?.isFile() ? readIfPresent(join(this.path, path)) : undefined;
    if (planned === "deleted") return undefined;
    return "content" in planned ? planned.content : readIfPresent(planned.staged);
  }

  holds(path: string, content: Content): boolean {
    const current = this.read(path);
    return current !== undefined && isSameContent(current, content);
  }

  /** Creates or replaces a file, unless it already holds this content. */
  write(path: string, content: Content): void {
    if (!this.holds(path, content)) this.replace(path, content);
  }

  /** Like `write`, for a caller that has already compared. */
  replace(path: string, content: Content): void {
    const current = this.#stat(path);
    const obstacle = this.#obstacleAbove(path) ?? (current && !current.isFile() ? path : undefined);
    if (obstacle !== undefined) throw this.#inTheWay(path, obstacle);
    if (this.#scratch === undefined) {
      this.#planned.set(path, { content });
      return;
    }
    const staged = join(this.#scratch, `${this.#steps.length}.new`);
    try {
      writeFileSync(staged, content);
      if (current) chmodSync(staged, current.mode & 0o777);
    } catch (error) {
      throw errorCode(error) === "ENOENT" ? this.#turnLost() : diskFailure("write", join(this.path, path), error);
    }
    this.#plan(path, staged);
  }

  /** Deletes a regular file, if there is one. */
  delete(path: string): void {
    const current = this.#stat(path);
    if (this.#planned.has(path) ? !this.has(path) : !current?.isFile()) return;
    if (current) this.#deleted.set(path.toLowerCase(), current);
    this.#obstacles.clear();
    this.#plan(path, undefined);
  }

  changes(): Change[] {
    return [...this.#planned].flatMap(([relative, planned]): Change[] => {
      const path = join(this.path, relative);
      const exists = statIfPresent(path) !== undefined;
      if (planned === "deleted") return exists ? [{ path, action: "delete" }] : [];
      return [{ path, action: exists ? "update" : "create" }];
    });
  }

  #plan(path: string, staged: string | undefined): void {
    this.#planned.set(path, staged === undefined ? "deleted" : { staged });
    if (this.#scratch === undefined) return;
    const backup = join(this.#scratch, `${this.#steps.length}.old`);
    this.#steps.push({ target: join(this.path, path), staged, backup, root: this.path });
  }

  #stat(path: string): Stats | undefined {
    if (!isPlainPath(path) || path.split("/")[0] === RUN_FOLDER) {
      throw failure({
        code: "unsafe-path",
        message: `Refusing to touch ${JSON.stringify(path)}: it is no plain path inside "${displayPath(this.path)}"`,
        hint: "Use a relative path with forward slashes and without dot segments",
      });
    }
    if (this.#obstacleAbove(path) !== undefined) return undefined;
    const found = statIfPresent(join(this.path, path));
    // Where file names ignore case, `Pet.ts` on its way out also answers to `pet.ts`.
    const leaving = this.#deleted.get(path.toLowerCase());
    return found && leaving?.ino === found.ino ? undefined : found;
  }

  /** The first of a path's parents that is something other than a real folder. */
  #obstacleAbove(path: string): string | undefined {
    const parent = dirname(path);
    if (parent === ".") return undefined;
    if (!this.#obstacles.has(parent)) {
      const found = this.#stat(parent);
      this.#obstacles.set(parent, found && !found.isDirectory() ? parent : this.#obstacleAbove(parent));
    }
    return this.#obstacles.get(parent);
  }

  #turnLost(): Error {
    return failure({
      code: "folder-busy",
      message: `"${displayPath(this.path)}" was deleted or taken over while this run was at work`,
      hint: "Run the command again",
    });
  }

  #inTheWay(path: string, obstacle: string): Error {
    const found = statIfPresent(join(this.path, obstacle));
    const what = found?.isSymbolicLink() ? "a symbolic link" : found?.isDirectory() ? "a folder" : "a file";
    const subject = obstacle === path ? "it" : `"${displayPath(join(this.path, obstacle))}"`;
    return failure({
      code: "path-in-the-way",
      message: `Cannot write "${displayPath(join(this.path, path))}": ${subject} is ${what}`,
      hint: "Move it away, or choose another folder with --output",
    });
  }
}
