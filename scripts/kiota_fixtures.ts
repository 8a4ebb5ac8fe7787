/**
 * Has a real Kiota write testdata/kiota/ anew, so that the tests need no .NET.
 *
 *     deno run -A scripts/kiota_fixtures.ts PATH_TO_KIOTA
 */
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { KIOTA_ENV } from "./kiota.ts";

const FIXTURES = fileURLToPath(new URL("../testdata/kiota", import.meta.url));
const PATTERNS = [
  "",
  "-i /books",
  "-i /books/*",
  "-i /books/**",
  "-i /books*",
  "-i /books**",
  "-i /*/**",
  "-i books/*",
  "-i **/loans",
  "-i /**/loans",
  "-i /books/**/loans",
  "-i /books/{bookId}",
  "-i /books/{id}/**",
  "-i /books#GET",
  "-i /books#get,POST",
  "-i /books -i /books#GET",
  "-i /books#GET -i /loans",
  "-i /books/**#GET -e /books/new",
  "-i /books/** -e /books/*/loans#POST",
  "-i /book?",
  "-i /[bl]o*",
  "-e /books/**",
  "-e **#DELETE",
  "-e /books/{id} -e /loans",
];

const [kiota] = Deno.args;
if (kiota === undefined) throw new Error("Give the path of the kiota executable");

/** Runs Kiota's commands in a new folder that holds the description, and hands the folder to `use`. */
function withKiota<T>(lines: readonly string[], use: (folder: string) => T): T | undefined {
  const cwd = mkdtempSync(join(tmpdir(), "kiota-"));
  try {
    copyFileSync(join(FIXTURES, "openapi.yaml"), join(cwd, "openapi.yaml"));
    for (const line of lines) {
      const env = { ...KIOTA_ENV, KIOTA_CONFIG_PREVIEW: String(!line.startsWith("generate")) };
      const { success, stdout } = new Deno.Command(kiota, { args: line.trim().split(" "), cwd, env }).outputSync();
      const log = new TextDecoder().decode(stdout);
      // With nothing selected, Kiota fails half way through its manifest.
      if (log.includes("No paths were found")) return undefined;
      if (!success) throw new Error(`kiota ${line} failed: ${log}`);
    }
    return use(cwd);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function keep(name: string, files: readonly string[]): (folder: string) => void {
  return (folder) => {
    for (const file of files) {
      mkdirSync(dirname(join(FIXTURES, name, file)), { recursive: true });
      copyFileSync(join(folder, file), join(FIXTURES, name, file));
    }
  };
}

function selectedOperations(folder: string): string[] {
  const manifest = JSON.parse(readFileSync(join(folder, ".kiota/apimanifest.json"), "utf8"));
  const requests: { method: string; uriTemplate?: string }[] = manifest.apiDependencies.Api.requests;
  // Kiota leaves out the template of the root path.
  return requests.map(({ method, uriTemplate = "" }) => `${method} /${uriTemplate.replace(/^\//, "")}`).sort();
}

withKiota([
  "client add --cn Web -l typescript -d openapi.yaml -o web -i /books/** -b",
  "client add --cn Dotnet -l csharp -d openapi.yaml -o dotnet --tam internal",
  "plugin add --pn Books -t apiplugin -d openapi.yaml -o plugin -i /books/{id}#GET --at oauth2 --refid ref",
], keep("workspace", [".kiota/workspace.json", ".kiota/apimanifest.json"]));

withKiota([
  "generate -l typescript -d openapi.yaml -o web -c BookClient -i /books/** --ad false",
  "generate -l csharp -d openapi.yaml -o dotnet",
], keep("locks", ["web/kiota-lock.json", "dotnet/kiota-lock.json"]));

const selections = PATTERNS.map((flags) => {
  return [flags, withKiota([`client add --cn Api -l csharp -d openapi.yaml ${flags}`], selectedOperations) ?? []];
});
writeFileSync(join(FIXTURES, "selections.json"), `${JSON.stringify(Object.fromEntries(selections), undefined, 2)}\n`);
