import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileSystem } from "./system/files.ts";
import { currentFolder } from "./system/host.ts";

const FORBIDDEN_CHARACTER = /[\p{Cc}<>:"/\\|?*]/u;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** Whether a name stays one file or folder on every system. `.` and `..` end in a dot, so they fail. */
export function isPlainName(name: string): boolean {
  return name !== "" && !FORBIDDEN_CHARACTER.test(name) && !/[. ]$/.test(name);
}

/** Whether a folder of this name can also be checked out on Windows. */
export function isPortableName(name: string): boolean {
  return isPlainName(name) && !WINDOWS_DEVICE.test(name);
}

/** Whether a path with forward slashes can only lead to a place below the folder that it is joined to. */
export function isPlainPath(path: string): boolean {
  return path.split("/").every(isPlainName);
}

/** `resolve` by itself would load `node:process` to learn the current folder. */
export function absolutePath(...segments: string[]): string {
  return segments.some(isAbsolute) ? resolve(...segments) : resolve(currentFolder(), ...segments);
}

/** Whether `path` is `folder` or lies below it. Both are absolute. */
export function isWithin(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** An absolute folder and those above it, nearest first. */
export function ancestors(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestors(parent)];
}

/** Follows the symbolic links in the part of an absolute path that exists. */
export function realPath(path: string): string {
  try {
    return fileSystem.realPath(path);
  } catch {
    const parent = dirname(path);
    return parent === path ? path : join(realPath(parent), basename(path));
  }
}

/** The way from a folder to a path as it is stored and imported: `./a/b` or `../a`. */
export function portablePath(from: string, path: string): string {
  const route = relative(from, path).replaceAll(sep, "/");
  if (route === "") return ".";
  return isAbsolute(route) || route === ".." || route.startsWith("../") ? route : `./${route}`;
}

/** An absolute path as the user would type it. */
export function displayPath(path: string): string {
  const route = relative(currentFolder(), path) || ".";
  return route.length <= path.length ? route : path;
}
