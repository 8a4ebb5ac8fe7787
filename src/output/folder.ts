import { dirname, join } from "node:path";
import { failure } from "../diagnostics/diagnostic.ts";
import { displayPath, isPlainPath } from "../paths.ts";
import { errorCode } from "../system/errors.ts";
import type { FileInfo } from "../system/file_system.ts";
import { fileSystem, writeFile } from "../system/files.ts";
import type { Step } from "./commit.ts";
import { type Content, type Held, isSameContent, toBytes } from "./content.ts";
import { hashOf } from "./digest.ts";
import { diskFailure, readIfPresent, statIfPresent } from "./disk.ts";
import { RUN_FOLDER } from "./turn.ts";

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
  readonly #deleted = new Map<string, FileInfo>();
  readonly #stats = new Map<string, FileInfo | undefined>();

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

  /** Whether a regular file is at the path. */
  hasFile(path: string): boolean {
    return this.#find(path) !== undefined;
  }

  /** The content of a regular file. Links aren't followed. */
  read(path: string): Uint8Array | undefined {
    const found = this.#find(path);
    return found && (found instanceof Uint8Array ? found : readIfPresent(found.file));
  }

  /** The hash of what `read` would give, or "missing". */
  async hash(path: string): Promise<string> {
    const found = this.#find(path);
    try {
      if (found) return await hashOf(found);
    } catch (error) {
      this.#throwUnlessGone(path, error);
    }
    return "missing";
  }

  /** Texts that differ only in their line ends count as the same. */
  holds(path: string, content: Held): boolean {
    const found = this.#find(path);
    try {
      if (found) return isSameContent(found, content);
    } catch (error) {
      this.#throwUnlessGone(path, error);
    }
    return false;
  }

  /** Creates or replaces a file, unless it already holds this content. */
  write(path: string, content: Content): void {
    const bytes = toBytes(content);
    if (!this.holds(path, bytes)) this.replace(path, bytes);
  }

  /** Like `write`, for a caller that has already compared. */
  replace(path: string, bytes: Uint8Array): void {
    const current = this.#stat(path);
    const obstacle = this.#obstacleAbove(path) ?? (current && current.kind !== "file" ? path : undefined);
    if (obstacle !== undefined) throw this.#inTheWay(path, obstacle);
    if (this.#scratch === undefined) {
      this.#planned.set(path, bytes);
      return;
    }
    const staged = join(this.#scratch, `${this.#steps.length}.new`);
    try {
      writeFile(staged, bytes);
      if (current) fileSystem.setPermissions(staged, current.permissions);
    } catch (error) {
      throw errorCode(error) === "ENOENT" ? this.#turnLost() : diskFailure("write", join(this.path, path), error);
    }
    this.#plan(path, staged);
  }

  /** Deletes a regular file, if there is one. */
  delete(path: string): void {
    const current = this.#stat(path);
    if (this.#planned.has(path) ? !this.has(path) : current?.kind !== "file") return;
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
    return this.#stat(path)?.kind === "file" ? { file: join(this.path, path) } : undefined;
  }

  /** A dry run waits for nobody, so files can go from under it. */
  #throwUnlessGone(path: string, error: unknown): void {
    if (errorCode(error) !== "ENOENT") throw diskFailure("read", join(this.path, path), error);
  }

  #plan(path: string, staged: string | undefined): void {
    if (this.#scratch !== undefined) {
      const backup = this.has(path) ? join(this.#scratch, `${this.#steps.length}.old`) : undefined;
      this.#steps.push({ target: join(this.path, path), staged, backup, root: this.path });
    }
    this.#planned.set(path, staged === undefined ? "deleted" : { file: staged });
  }

  /** What is on the disk and isn't about to be deleted. */
  #stat(path: string): FileInfo | undefined {
    const found = this.#onDisk(path);
    // Where file names ignore case, `Pet.ts` on its way out also answers to `pet.ts`.
    const isLeaving = found !== undefined && this.#deleted.get(path.toLowerCase())?.inode === found.inode;
    return isLeaving ? undefined : found;
  }

  /** Nothing is found beyond a link. Each path is looked up once. */
  #onDisk(path: string): FileInfo | undefined {
    if (this.#stats.has(path)) return this.#stats.get(path);
    if (!isPlainPath(path) || path.split("/")[0] === RUN_FOLDER) {
      throw failure({
        code: "unsafe-path",
        message: `Refusing to touch ${JSON.stringify(path)}: it is no plain path inside "${displayPath(this.path)}"`,
        hint: "Use a relative path with forward slashes and without dot segments",
      });
    }
    const parent = dirname(path);
    const isReachable = parent === "." || this.#onDisk(parent)?.kind === "folder";
    const found = isReachable ? statIfPresent(join(this.path, path)) : undefined;
    this.#stats.set(path, found);
    return found;
  }

  /** The one of a path's parents that is something other than a real folder. */
  #obstacleAbove(path: string): string | undefined {
    const parent = dirname(path);
    if (parent === ".") return undefined;
    const found = this.#stat(parent);
    return found && found.kind !== "folder" ? parent : this.#obstacleAbove(parent);
  }

  #turnLost(): Error {
    return failure({
      code: "folder-busy",
      message: `"${displayPath(this.path)}" was deleted or taken over while this run was at work`,
      hint: "Run the command again",
    });
  }

  #inTheWay(path: string, obstacle: string): Error {
    const kind = this.#onDisk(obstacle)?.kind;
    const what = kind === "link" ? "a symbolic link" : kind === "folder" ? "a folder" : "a file";
    const subject = obstacle === path ? "it" : `"${displayPath(join(this.path, obstacle))}"`;
    return failure({
      code: "path-in-the-way",
      message: `Cannot write "${displayPath(join(this.path, path))}": ${subject} is ${what}`,
      hint: "Move it away, or choose another folder with --output",
    });
  }
}
