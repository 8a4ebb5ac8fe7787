/** Loads and slices descriptions that tests give inline. */
import { resolve } from "node:path";
import type { Description } from "../description/description.ts";
import { isNode } from "../description/json.ts";
import { loadDescription, type LoadOptions } from "../description/load.ts";
import { writeJson } from "../description/text/write.ts";
import { ApigenError, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Warning } from "../diagnostics/warnings.ts";
import { sliceDescription, type SliceOptions } from "../slice/slice.ts";
import type { Slice } from "../slice/types.ts";

/** An object is written as JSON. */
export type Content = string | Uint8Array | object;

/** Where the files seem to be. Nothing is written there. */
const FOLDER: string = resolve("/inline/api");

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

/** Parsed JSON that a test may reach into freely. */
export type Loose = ReturnType<typeof JSON.parse>;

export const INFO = { title: "Test", version: "1" } as const;

/** A description with one operation, `GET /a`, that returns `schema`. */
export function returning(schema: unknown, schemas: object = {}, openapi: string = "3.1.0"): Loose {
  const responses = { 200: { description: "", content: { "application/json": { schema } } } };
  return { openapi, info: { ...INFO }, paths: { "/a": { get: { responses } } }, components: { schemas } };
}

/** The schema that the first operation returns. */
export function returned(slice: Slice): Loose {
  return slice.operations[0].responses.get("200")!.content?.["application/json"].schema;
}

export function refTo(name: string): { $ref: string } {
  return { $ref: `#/components/schemas/${name}` };
}

export function codesOf(warnings: readonly { code: string }[]): string[] {
  return warnings.map(({ code }) => code);
}

/** The error that ends a job, which must be one that users can mend. */
export async function refusal(job: Promise<unknown>): Promise<Diagnostic> {
  try {
    await job;
  } catch (error) {
    if (error instanceof ApigenError) return error.diagnostics[error.diagnostics.length - 1];
    throw error;
  }
  throw new Error("The job was not refused");
}

/** Every member of every object and list under `node`. */
export function* members(node: unknown): Generator<[holder: object, key: string, value: unknown]> {
  for (const [key, value] of isNode(node) ? Object.entries(node) : []) {
    yield [node as object, key, value];
    yield* members(value);
  }
}
