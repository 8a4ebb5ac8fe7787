import fs from "node:fs";
import { dirname } from "node:path";
import { errorCode } from "./errors.ts";
import type { FileInfo, FileKind, FileSystem, OpenFile } from "./file_system.ts";

export const nodeFiles: FileSystem = {
  stat: (path) => infoOf(fs.statSync(path)),
  lstat: (path) => infoOf(fs.lstatSync(path)),
  realPath: (path) => fs.realpathSync(path),
  list: (folder) =>
    fs.readdirSync(folder, { withFileTypes: true }).map((entry) => ({ name: entry.name, kind: kindOf(entry) })),
  open,
  makeFolder,
  rename: (from, to) => fs.renameSync(from, to),
  hardLink: (file, link) => fs.linkSync(file, link),
  copy: (file, copy) => fs.copyFileSync(file, copy),
  setPermissions: (path, permissions) => fs.chmodSync(path, permissions),
  touch: (path) => fs.utimesSync(path, new Date(), new Date()),
  removeFile: (path) => fs.unlinkSync(path),
  removeEmptyFolder: (path) => fs.rmdirSync(path),
  removeTree: (path) => fs.rmSync(path, { recursive: true }),
};

function open(path: string, mode: "read" | "write"): OpenFile {
  const descriptor = fs.openSync(path, mode === "read" ? "r" : "w");
  return {
    size: () => fs.fstatSync(descriptor).size,
    read: (into) => fs.readSync(descriptor, into, 0, into.length, null),
    readAt: (position, into) =>
      new Promise((resolve, reject) => {
        fs.read(descriptor, into, 0, into.length, position, (error, length) => error ? reject(error) : resolve(length));
      }),
    write: (bytes) => fs.writeSync(descriptor, bytes),
    close: () => fs.closeSync(descriptor),
  };
}

/** Node's own recursion reports a read-only file system as ENOENT. */
function makeFolder(path: string): void {
  if (dirname(path) !== path && !fs.existsSync(dirname(path))) makeFolder(dirname(path));
  try {
    fs.mkdirSync(path);
  } catch (error) {
    if (errorCode(error) !== "EEXIST" || !fs.statSync(path).isDirectory()) throw error;
  }
}

function infoOf(stats: fs.Stats): FileInfo {
  const { size, mode, ino, mtimeMs } = stats;
  return { kind: kindOf(stats), size, permissions: mode & 0o777, inode: ino, modifiedAt: mtimeMs };
}

function kindOf(found: fs.Stats | fs.Dirent): FileKind {
  return found.isSymbolicLink() ? "link" : found.isDirectory() ? "folder" : found.isFile() ? "file" : "other";
}
