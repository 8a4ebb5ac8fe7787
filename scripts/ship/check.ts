/**
 * `deno task check-shipping` installs apigen in each way that the manual offers, from a copy of the working tree, and
 * smoke-tests each. The copy is deleted first wherever the result must not need it.
 */
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { ROOT } from "../cache.ts";
import { run } from "../run.ts";
import { DENO_FLAGS } from "./flags.ts";
import { checkNoSlowBuiltIns } from "./slow_built_ins.ts";
import { smokeTest } from "./smoke.ts";

const deno = process.execPath;
const scratch = mkdtempSync(join(tmpdir(), "apigen-shipping-"));
const clone = join(scratch, "clone");

function check(what: string, executable: string): void {
  smokeTest([executable]);
  console.log(`Works: ${what}`);
}

function npmInstall(folder: string, source: string): string {
  const cwd = join(scratch, folder);
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), '{ "private": true }\n');
  run(["npm", "install", "--no-audit", "--no-fund", source], { cwd });
  return join(cwd, "node_modules/.bin/apigen");
}

try {
  const paths = run(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: ROOT }).split("\0");
  for (const path of paths) if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(clone, path));
  const git = ["git", "-c", "user.name=apigen", "-c", "user.email=apigen@example.com", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Copy"]]) run([...git, ...args], { cwd: clone });

  // No binary from `deno compile` may be at hand, so this is also what shows that its permissions are enough.
  run([deno, "task", "install", "--root", join(scratch, "deno")], { cwd: clone });
  check(`deno install, with ${DENO_FLAGS.join(" ")}`, join(scratch, "deno/bin/apigen"));
  assert(existsSync(join(clone, ".cache/deno")), "The installed command should use a cache of its own");
  checkNoSlowBuiltIns(join(clone, "dist/apigen.mjs"));

  run(["npm", "pack", "--pack-destination", scratch], { cwd: clone });
  const tarball = readdirSync(scratch).find((name) => name.endsWith(".tgz"))!;
  const packed = npmInstall("packed", join(scratch, tarball));
  const cloned = npmInstall("cloned", `git+${pathToFileURL(clone)}`);
  const executable = join(scratch, "apigen");
  console.log(run([deno, "task", "compile", "--output", executable], { cwd: clone }).trim());

  rmSync(clone, { recursive: true });
  check("npm install of the tarball", packed);
  check("npm install of a git URL", cloned);
  check("the executable", executable);
} finally {
  rmSync(scratch, { recursive: true });
}
