/**
 * `deno task compile [--target TRIPLE] [--output FILE] [--no-fallback]` builds the executable with `deno compile`. That
 * downloads a base binary. Where it can't, Bun, which comes from npm, makes an executable of the bundle instead.
 */
import { join, resolve } from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import { attempt } from "../run.ts";
import { bundle, DIST } from "./bundle.ts";
import { DENO_FLAGS } from "./flags.ts";

const BUN = "bun@1.5.0";
/** Bun's name for each of Deno's targets. */
const BUN_TARGETS: Readonly<Record<string, string>> = {
  "x86_64-unknown-linux-gnu": "bun-linux-x64",
  "aarch64-unknown-linux-gnu": "bun-linux-arm64",
  "x86_64-apple-darwin": "bun-darwin-x64",
  "aarch64-apple-darwin": "bun-darwin-arm64",
  "x86_64-pc-windows-msvc": "bun-windows-x64",
  "aarch64-pc-windows-msvc": "bun-windows-arm64",
};

const { values: flags } = parseArgs({
  options: { "target": { type: "string" }, "output": { type: "string" }, "no-fallback": { type: "boolean" } },
});
const { target = Deno.build.target } = flags;
const output = resolve(flags.output ?? join(DIST, target.includes("windows") ? "apigen.exe" : "apigen"));

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

const source = bundle();
const compiled = attempt([process.execPath, "compile", ...DENO_FLAGS, "--target", target, "--output", output, source]);
if (compiled.ok) {
  console.log(`Built ${output} with deno compile, for ${target}.`);
} else {
  const isDownloadFailure = /denort-\S+\.zip/.test(compiled.output);
  if (!isDownloadFailure || flags["no-fallback"] || !(target in BUN_TARGETS)) fail(compiled.output);
  console.log("Deno's base binary could not be downloaded, so deno compile can't build the executable here.");
  const crossing = target === Deno.build.target ? [] : ["--target", BUN_TARGETS[target]];
  // Bun's executables otherwise take settings from the folder that they are run in.
  const isolation = ["--no-compile-autoload-dotenv", "--no-compile-autoload-bunfig"];
  const build = [
    "build",
    "--compile",
    "--bytecode",
    "--format=esm",
    ...crossing,
    ...isolation,
    "--outfile",
    output,
    source,
  ];
  const fallback = attempt(["npx", "-y", BUN, ...build], { cwd: DIST });
  if (!fallback.ok) fail(`The fallback failed too:\n${fallback.output}`);
  console.log(`Built the fallback ${output} with ${BUN}, for ${target}. Deno's permissions don't confine it.`);
}
