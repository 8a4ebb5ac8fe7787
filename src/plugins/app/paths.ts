/** Paths within an app package. Descriptions and manifests supply them, so none is used before it has passed here. */
import { posix } from "node:path";
import { failure } from "../../diagnostics/diagnostic.ts";
import { isPlainPath } from "../../paths.ts";

export const MANIFEST = "manifest.json";
export const AGENT = "declarativeAgent.json";
export const ICONS = { color: "color.png", outline: "outline.png" } as const;

/** The path from the package's root to what the file `from` names, unless that lies outside. */
export function resolveInPackage(from: string, reference: string): string | undefined {
  const slashed = reference.replaceAll("\\", "/");
  // A host may decode a reference as a URL.
  if (slashed.startsWith("/") || /:|%(2e|2f|5c|25)/i.test(slashed)) return undefined;
  const path = posix.join(posix.dirname(from), slashed);
  return isPlainPath(path) ? path : undefined;
}

/** A reference from the package's root, in its bare form. */
export function packagePath(reference: string): string | undefined {
  return resolveInPackage(MANIFEST, reference);
}

export function outsidePackage(from: string, reference: string): Error {
  return failure({
    code: "unsafe-path",
    message: `${from} names ${JSON.stringify(reference)}, which is not a file inside the app package`,
    hint: `Move that file into the folder of ${MANIFEST}, and name it by a relative path`,
    file: from,
  });
}

/** How the file `from` names a file at the package's root. */
export function referenceFrom(from: string, rootFile: string): string {
  return "../".repeat(from.split("/").length - 1) + rootFile;
}
