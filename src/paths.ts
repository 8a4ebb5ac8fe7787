import { realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import process from "node:process";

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
    return realpathSync(path);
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
  const route = relative(process.cwd(), path) || ".";
  return route.length <= path.length ? route : path;
}
