/** Generates clients from descriptions that tests give inline, then compiles and runs them. */
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import type { Warning } from "../diagnostics/warnings.ts";
import { type ClientSettings, emitClient } from "../emit/client.ts";
import { type EmittedClient, joinedFiles } from "../emit/emitter.ts";
import type { SliceOptions } from "../slice/slice.ts";
import { type Content, sliceDocument } from "./descriptions.ts";

export const DEFAULT_SETTINGS: ClientSettings = {
  language: "typescript",
  className: "ApiClient",
  additionalData: true,
  backingStore: false,
  int64: "auto",
  dateTime: "string",
  importExtension: ".ts",
  codecModules: [],
  structuredMimeTypes: [],
  clientHeaders: [],
};

export const STRICTEST = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
} as const;

export async function emitDocument(
  document: Content,
  options: Partial<ClientSettings> & SliceOptions = {},
): Promise<Omit<EmittedClient, "files"> & { files: Map<string, string>; warnings: Warning[] }> {
  const { slice, warnings } = await sliceDocument(document, options);
  const client = await emitClient(slice, { ...DEFAULT_SETTINGS, ...options }, (one) => warnings.push(one));
  return { ...client, files: joinedFiles(client), warnings };
}

export function writeTree(folder: string, files: Iterable<readonly [string, string]>): void {
  for (const [path, text] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** Runs Deno in a scratch folder that holds the files, under the strictest compiler options. Throws if it fails. */
export function runDeno(files: Iterable<readonly [string, string]>, args: readonly string[]): string {
  const folder = mkdtempSync(join(tmpdir(), "apigen-client-"));
  try {
    writeTree(folder, [...files, ["deno.json", JSON.stringify({ compilerOptions: STRICTEST, lock: false })]]);
    const env = { ...process.env, NO_COLOR: "1" };
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, env, encoding: "utf8" });
    if (status !== 0) throw new Error(`deno ${args[0]} failed:\n${stdout}${stderr}`);
    return stdout;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const TESTDATA: string = fileURLToPath(new URL("../../testdata/", import.meta.url));
