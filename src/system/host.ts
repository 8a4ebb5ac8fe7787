/** The process that apigen runs in. */
import process from "node:process";

/** Deno takes longer to load `node:process`, `node:fs` and their kin than apigen takes for a small job. */
export const IS_DENO: boolean = "Deno" in globalThis;

export function commandLine(): string[] {
  return IS_DENO ? [...Deno.args] : process.argv.slice(2);
}

export function currentFolder(): string {
  return IS_DENO ? Deno.cwd() : process.cwd();
}

export function environment(name: string): string | undefined {
  return IS_DENO ? Deno.env.get(name) : process.env[name];
}

export function processId(): number {
  return IS_DENO ? Deno.pid : process.pid;
}

export function setExitCode(code: number): void {
  (IS_DENO ? Deno : process).exitCode = code;
}
