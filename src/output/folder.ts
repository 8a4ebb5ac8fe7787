import { chmodSync, type Stats } from "node:fs";
import { dirname, join } from "node:path";
import { failure } from "../diagnostics/diagnostic.ts";
import { displayPath, isPlainPath } from "../paths.ts";
import type { Step } from "./commit.ts";
import { type Content, toBytes, writeContent } from "./content.ts";
import { hashOf, hashOfFile } from "./digest.ts";
import { diskFailure, errorCode, readIfPresent, statIfPresent } from "./disk.ts";
import { RUN_FOLDER } from "./turn.ts";

/** A content, in memory or in the file at an absolute path. */
type Held = { readonly content: Content } | { readonly file: string };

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
  readonly #planned = new Map<string, Held | "deleted">();
  /** By path in lower case. */
  readonly #deleted = new Map<string, Stats>();
  readonly #stats = new Map<string, Stats | undefined>();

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
  read(path: string): Uint8Array | undefined {
    const found = this.#find(path);
    return found && ("content" in found ? toBytes(found.content) : readIfPresent(found.file));
  }

  /** The hash of what `read` would give. */
  hash(path: string): string | undefined {
    const found = this.#find(path);
    try {
      return found && ("content" in found ? hashOf(found.content) : hashOfFile(found.file));
    } catch (error) {
      // A dry run waits for nobody, so files can go from under it.
      if (errorCode(error) === "ENOENT") return undefined;
      throw diskFailure("read", join(this.path, path), error);
    }
  }

  /** Texts that differ only in their line ends count as the same. */
  holds(path: string, content: Content): boolean {
    return this.has(path) && this.hash(path) === hashOf(content);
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
      writeContent(staged, content);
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
    this.#plan(path, undefined);
    if (current) this.#deleted.set(path.toLowerCase(), current);
  }

  changes(): Change[] {
    return [...this.#planned].flatMap(([relative, planned]): Change[] => {
      const path = join(this.path, relative);
      const exists = this.#onDisk(relative) !== undefined;
      if (planned === "deleted") return exists ? [{ path, action: "delete" }] : [];
      return [{ path, action: exists ? "update" : "create" }];
    });
  }

  #find(path: string): Held | undefined {
    const planned = this.#planned.get(path);
    if (planned !== undefined) return planned === "deleted" ? undefined : planned;
    return this.#stat(path)?.isFile() ? { file: join(this.path, path) } : undefined;
  }

  #plan(path: string, staged: string | undefined): void {
    if (this.#scratch !== undefined) {
      const backup = this.has(path) ? join(this.#scratch, `${this.#steps.length}.old`) : undefined;
      this.#steps.push({ target: join(this.path, path), staged, backup, root: this.path });
    }
    this.#planned.set(path, staged === undefined ? "deleted" : { file: staged });
  }

  /** What is on the disk and isn't about to be deleted. */
  #stat(path: string): Stats | undefined {
    const found = this.#onDisk(path);
    // Where file names ignore case, `Pet.ts` on its way out also answers to `pet.ts`.
    const isLeaving = found !== undefined && this.#deleted.get(path.toLowerCase())?.ino === found.ino;
    return isLeaving ? undefined : found;
  }

  /** Nothing is found beyond a link. Each path is looked up once. */
  #onDisk(path: string): Stats | undefined {
    if (this.#stats.has(path)) return this.#stats.get(path);
    if (!isPlainPath(path) || path.split("/")[0] === RUN_FOLDER) {
      throw failure({
        code: "unsafe-path",
        message: `Refusing to touch ${JSON.stringify(path)}: it is no plain path inside "${displayPath(this.path)}"`,
        hint: "Use a relative path with forward slashes and without dot segments",
      });
    }
    const parent = dirname(path);
    const isReachable = parent === "." || this.#onDisk(parent)?.isDirectory();
    const found = isReachable ? statIfPresent(join(this.path, path)) : undefined;
    this.#stats.set(path, found);
    return found;
  }

  /** The one of a path's parents that is something other than a real folder. */
  #obstacleAbove(path: string): string | undefined {
    const parent = dirname(path);
    if (parent === ".") return undefined;
    return this.#stat(parent)?.isDirectory() === false ? parent : this.#obstacleAbove(parent);
  }

  #turnLost(): Error {
    return failure({
      code: "folder-busy",
      message: `"${displayPath(this.path)}" was deleted or taken over while this run was at work`,
      hint: "Run the command again",
    });
  }

  #inTheWay(path: string, obstacle: string): Error {
    const found = this.#onDisk(obstacle);
    const what = found?.isSymbolicLink() ? "a symbolic link" : found?.isDirectory() ? "a folder" : "a file";
    const subject = obstacle === path ? "it" : `"${displayPath(join(this.path, obstacle))}"`;
    return failure({
      code: "path-in-the-way",
      message: `Cannot write "${displayPath(join(this.path, path))}": ${subject} is ${what}`,
      hint: "Move it away, or choose another folder with --output",
    });
  }
}
