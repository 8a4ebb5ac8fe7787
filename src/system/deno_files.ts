import type { FileInfo, FileKind, FileSystem, OpenFile } from "./file_system.ts";

export const denoFiles: FileSystem = {
  stat: (path) => infoOf(Deno.statSync(path)),
  lstat: (path) => infoOf(Deno.lstatSync(path)),
  realPath: (path) => Deno.realPathSync(path),
  list: (folder) => [...Deno.readDirSync(folder)].map((entry) => ({ name: entry.name, kind: kindOf(entry) })),
  open,
  makeFolder: (path) => Deno.mkdirSync(path, { recursive: true }),
  rename: (from, to) => Deno.renameSync(from, to),
  hardLink: (file, link) => Deno.linkSync(file, link),
  copy: (file, copy) => Deno.copyFileSync(file, copy),
  setPermissions: (path, permissions) => Deno.chmodSync(path, permissions),
  touch: (path) => Deno.utimeSync(path, new Date(), new Date()),
  removeFile: (path) => Deno.removeSync(path),
  removeEmptyFolder,
  removeTree: (path) => Deno.removeSync(path, { recursive: true }),
};

function open(path: string, mode: "read" | "write"): OpenFile {
  const file = Deno.openSync(path, mode === "read" ? { read: true } : { write: true, create: true, truncate: true });
  return {
    size: () => file.statSync().size,
    read: (into) => file.readSync(into) ?? 0,
    async readAt(position, into): Promise<number> {
      // Deno reads only at a handle's cursor, which `read` may be moving meanwhile.
      const second = Deno.openSync(path);
      try {
        second.seekSync(position, Deno.SeekMode.Start);
        return await second.read(into) ?? 0;
      } finally {
        second.close();
      }
    },
    write: (bytes) => file.writeSync(bytes),
    tryLock: (isExclusive) => file.tryLockSync(isExclusive),
    close: () => file.close(),
  };
}

function removeEmptyFolder(path: string): void {
  // Deno would remove a file or a link just the same.
  if (!Deno.lstatSync(path).isDirectory) throw Object.assign(new Error(`Not a folder: ${path}`), { code: "ENOTDIR" });
  Deno.removeSync(path);
}

function infoOf(info: Deno.FileInfo): FileInfo {
  return {
    kind: kindOf(info),
    size: info.size,
    permissions: (info.mode ?? 0o666) & 0o777,
    inode: info.ino ?? 0,
    modifiedAt: info.mtime?.getTime() ?? 0,
  };
}

function kindOf({ isFile, isDirectory, isSymlink }: Omit<Deno.DirEntry, "name">): FileKind {
  return isSymlink ? "link" : isDirectory ? "folder" : isFile ? "file" : "other";
}
