/** JSON pointers (RFC 6901), and references to components. */
import type { Key } from "./json.ts";

export function toPointer(path: readonly Key[]): string {
  return path.map((key) => `/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
}

/** The keys of a pointer that has no percent escapes left. */
export function fromPointer(pointer: string): string[] {
  const tokens = pointer.split("/").slice(1);
  return pointer.includes("~") ? tokens.map((token) => token.replaceAll("~1", "/").replaceAll("~0", "~")) : tokens;
}

/** A `%` that starts no escape stands for itself. */
export function percentDecode(text: string): string {
  if (!text.includes("%")) return text;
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
