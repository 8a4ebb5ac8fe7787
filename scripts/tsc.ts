/** Type-checks generated clients with a real `tsc`, under the strictest settings that apigen promises. */
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { STRICTEST } from "../src/testing/clients.ts";
import { cachedPackage } from "./cache.ts";

export const TYPESCRIPT = { oldest: "5.8.3", classic: "5.9.3", native: "7.1.2" } as const;
const NODE_TYPES = "@types/node@20.19.25";

export interface TscOptions {
  readonly version?: string;
  /** Where the web's types come from. Default: `dom`. */
  readonly platform?: "dom" | "node";
}

/** Writes a tsconfig.json for the files into `folder`, and gives the command that checks them there. */
export function tscCommand(folder: string, files: readonly string[], options: TscOptions = {}): string[] {
  const isNode = options.platform === "node";
  const compilerOptions = {
    ...STRICTEST,
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    target: "es2022",
    module: "preserve",
    moduleResolution: "bundler",
    lib: isNode ? ["es2022"] : ["es2022", "dom"],
    types: isNode ? ["node"] : [],
    typeRoots: isNode ? [dirname(cachedPackage(NODE_TYPES))] : [],
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  const tsc = join(cachedPackage(`typescript@${options.version ?? TYPESCRIPT.native}`), "bin", "tsc");
  return ["node", "--max-old-space-size=8192", tsc, "--pretty", "false", "-p", folder];
}

/** The compiler's errors, a line each, with paths relative to `folder`. */
export function typeErrors(folder: string, files: readonly string[], options: TscOptions = {}): string[] {
  const [command, ...args] = tscCommand(folder, files, options);
  const { status, stdout, stderr } = spawnSync(command!, args, { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 29 });
  const errors = stdout.split("\n").filter((line) => /\berror TS\d+/.test(line));
  if (status !== 0 && errors.length === 0) throw new Error(`tsc failed without a diagnostic: ${stderr.slice(0, 2000)}`);
  return errors;
}
