/** npm packages that are too large, or too rarely needed, for `deno.lock`. They are installed on demand. */
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

export const ROOT: string = fileURLToPath(new URL("..", import.meta.url));
export const CACHE: string = join(ROOT, ".cache");

/** Installs `name@version`, and any packages that must lie beside it, unless that was done. Gives its folder. */
export function cachedPackage(specifier: string, ...companions: string[]): string {
  const name = specifier.slice(0, specifier.lastIndexOf("@"));
  const home = join(CACHE, "npm", [specifier, ...companions].join("+").replace(/[^\w.@+-]/g, "_"));
  const finished = join(home, "installed");
  if (!existsSync(finished)) {
    console.error(`Installing ${specifier} into .cache/`);
    mkdirSync(home, { recursive: true });
    writeFileSync(join(home, "package.json"), '{ "private": true }\n');
    const flags = ["--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
    const { status } = spawnSync("npm", ["install", ...flags, specifier, ...companions], {
      cwd: home,
      stdio: ["ignore", "ignore", "inherit"],
      shell: process.platform === "win32",
    });
    if (status !== 0) throw new Error(`npm could not install ${specifier}`);
    writeFileSync(finished, "");
  }
  return join(home, "node_modules", name);
}
