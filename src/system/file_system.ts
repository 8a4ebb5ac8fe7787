/** What apigen asks of a file system. Failures are thrown, with a code that `errorCode` reads. */

export type FileKind = "file" | "folder" | "link" | "other";

export interface FileInfo {
  readonly kind: FileKind;
  readonly size: number;
  readonly permissions: number;
  readonly inode: number;
  /** In milliseconds since 1970. */
  readonly modifiedAt: number;
}

export interface FolderEntry {
  readonly name: string;
  readonly kind: FileKind;
}

/** A read or a write may be partial. Each gives its length, which for a read at the end is 0. */
export interface OpenFile {
  size(): number;
  read(into: Uint8Array): number;
  /** Reads on another thread, and leaves the place of the next `read` alone. */
  readAt(position: number, into: Uint8Array): Promise<number>;
  write(bytes: Uint8Array): number;
  /** Takes a lock that lasts until the file is closed or the process ends. Not every runtime has such locks. */
  tryLock?(isExclusive: boolean): boolean;
  close(): void;
}

export interface FileSystem {
  stat(path: string): FileInfo;
  /** Doesn't follow a last symbolic link. */
  lstat(path: string): FileInfo;
  realPath(path: string): string;
  list(folder: string): FolderEntry[];
  /** To write is to create the file, or to empty it. */
  open(path: string, mode: "read" | "write"): OpenFile;
  /** Also makes its parents, and accepts a folder that is there. */
  makeFolder(path: string): void;
  rename(from: string, to: string): void;
  hardLink(file: string, link: string): void;
  copy(file: string, copy: string): void;
  setPermissions(path: string, permissions: number): void;
  touch(path: string): void;
  removeFile(path: string): void;
  /** Fails for anything but a real, empty folder. */
  removeEmptyFolder(path: string): void;
  /** Removes links, not what they lead to. */
  removeTree(path: string): void;
}
