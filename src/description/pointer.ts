/** JSON pointers (RFC 6901), and references to components. */
import type { Key } from "./json.ts";

export function toPointer(path: readonly Key[]): string {
  return path.map((key) => `/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
}

/** The keys of a pointer that has no percent escapes left. */
export function fromPointer(pointer: string): string[] {
  return pointer.split("/").slice(1).map((token) => token.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** A `%` that starts no escape stands for itself. */
export function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** A reference to a place in the same file. */
export function toReference(path: readonly Key[]): string {
  return `#${toPointer(path).replaceAll("%", "%25")}`;
}

export function componentReference(section: string, name: string): string {
  return toReference(["components", section, name]);
}
