/** `deno task install [--root FOLDER]` installs the bundle, which starts sooner than the sources do. */
import process from "node:process";
import { run } from "../run.ts";
import { bundle } from "./bundle.ts";
import { DENO_FLAGS } from "./flags.ts";

const flags = ["--global", "--force", "--name", "apigen", ...DENO_FLAGS, ...process.argv.slice(2)];
run([process.execPath, "install", ...flags, bundle()], { stdio: "inherit" });
