/** Loads and slices descriptions that tests give inline. */
import { resolve } from "node:path";
import type { Description } from "../description/description.ts";
import { loadDescription, type LoadOptions } from "../description/load.ts";
import { writeJson } from "../description/text/write.ts";
import type { Warning } from "../diagnostics/warnings.ts";
import { sliceDescription, type SliceOptions } from "../slice/slice.ts";
import type { Slice } from "../slice/types.ts";

/** An object is written as JSON. */
export type Content = string | Uint8Array | object;

/** Where the files seem to be. Nothing is written there. */
export const FOLDER: string = resolve("/inline/api");

/** The root is `openapi.yaml`. `otherFiles` are by relative path or URL. */
export async function loadDocument(
  root: Content,
  otherFiles: Record<string, Content> = {},
  options: Partial<LoadOptions> = {},
): Promise<{ description: Description; warnings: Warning[] }> {
  const location = options.location ?? "openapi.yaml";
  const files = new Map<string, Uint8Array>();
  for (const [name, content] of Object.entries({ ...otherFiles, [location]: root })) {
    const text = typeof content === "string" || content instanceof Uint8Array ? content : writeJson(content);
    files.set(
      name.includes("://") ? name : resolve(FOLDER, name),
      typeof text === "string" ? new TextEncoder().encode(text) : text,
    );
  }
  const read = (file: string): Promise<Uint8Array | undefined> => {
    if (file.includes("://") && !files.has(file)) throw new Error(`A test tried to download ${file}`);
    return Promise.resolve(files.get(file));
  };
  const warnings: Warning[] = [];
  const description = await loadDescription({ location, cwd: FOLDER, read, ...options }, (one) => warnings.push(one));
  return { description, warnings };
}

export async function sliceDocument(
  root: Content,
  options: SliceOptions = {},
  otherFiles: Record<string, Content> = {},
  loadOptions: Partial<LoadOptions> = {},
): Promise<{ slice: Slice; warnings: Warning[] }> {
  const { description, warnings } = await loadDocument(root, otherFiles, loadOptions);
  return { slice: sliceDescription(description, options, (one) => warnings.push(one)), warnings };
}
