/**
 * Runs an `apigen` from an empty folder through `generate` and `plugin add`.
 *
 *     deno run -A scripts/ship/smoke.ts EXECUTABLE
 */
import assert from "node:assert/strict";
import { copyFileSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";
import { TESTDATA } from "../../src/testing/clients.ts";
import { VERSION } from "../../src/version.ts";
import { run } from "../run.ts";

export function smokeTest(command: readonly string[]): void {
  const cwd = mkdtempSync(join(tmpdir(), "apigen-smoke-"));
  const apigen = (...args: string[]): string => run([...command, ...args], { cwd });
  try {
    for (const name of ["openapi.yaml", "main.ts", "server.ts"]) {
      copyFileSync(join(TESTDATA, "demo", name), join(cwd, name));
    }
    assert.equal(apigen("--version").trim(), VERSION);

    apigen("generate", "-o", "client", "-c", "Bookshelf");
    assert.match(
      run([process.execPath, "run", "--check", "--allow-net=127.0.0.1", "main.ts"], { cwd }),
      /Unread: Emma/,
    );

    apigen("plugin", "add", "--type", "apiplugin");
    const plugin = JSON.parse(readFileSync(join(cwd, "output/bookshelf-apiplugin.json"), "utf8"));
    assert.equal(plugin.functions.length, 4);
    apigen("plugin", "generate", "--check");
    apigen("plugin", "package", "--output", "app.zip");
    assert.ok(existsSync(join(cwd, "app.zip")));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

if (import.meta.main) {
  smokeTest([resolve(process.argv[2])]);
  console.log(`${process.argv[2]} works.`);
}
