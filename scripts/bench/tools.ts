/** How each generator is run: with its default settings, no formatter, and a `fetch` client where it has a choice. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { cachedPackage, ROOT } from "../cache.ts";
import { installKiota, KIOTA_ENV } from "../kiota.ts";
import { run } from "../run.ts";
import { install } from "../ship/install.ts";
import { TYPESCRIPT } from "../tsc.ts";
import { type Contestant, WORK } from "./measure.ts";
import { currentNode } from "./node.ts";

/** How to generate from a description into `./out`, unless the tool can't be had here. */
type Tool = (file: string) => Omit<Contestant, "name"> | undefined;

/** The command that `deno task install` gives. */
export const APIGEN: readonly string[] = [install(["--root", join(WORK, "deno")])];

export const TOOLS: Readonly<Record<string, Tool>> = {
  "floor": (file) => ({ command: [...file.endsWith(".json") ? parseJson() : parseYaml(), file] }),
  "apigen": (file) => ({ command: [...APIGEN, "generate", "-d", file, "-o", "out"] }),
  "executable": (file) => ({ command: [executable(), "generate", "-d", file, "-o", "out"] }),
  "openapi-typescript": (file) => onNode("openapi-typescript@7.13.0", [file, "-o", "out/schema.ts"]),
  "oazapfts": (file) => onNode("oazapfts@7.5.0", [file, "out.ts"]),
  "hey-api": (file) => onNode("@hey-api/openapi-ts@0.99.0", ["-i", file, "-o", "out", "--no-log-file"]),
  "orval": (file) => onNode("orval@8.48.0", ["--input", file, "--output", "out/api.ts", "--client", "fetch"]),
  "kiota": (file) => {
    const kiota = installKiota();
    return kiota
      ? { command: [kiota, "generate", "-l", "typescript", "-d", file, "-o", "out"], env: KIOTA_ENV }
      : undefined;
  },
};

let isCompiled = false;

/** What `deno task compile` builds on this machine. Says which kind that is. */
export function executable(): string {
  const path = join(WORK, "apigen");
  if (!isCompiled) console.log(run([process.execPath, "task", "compile", "--output", path], { cwd: ROOT }));
  isCompiled = true;
  return path;
}

/** The command that runs a few lines in Deno. */
export function denoScript(name: string, source: string): string[] {
  const path = join(WORK, name);
  writeFileSync(path, source);
  return [process.execPath, "run", "-A", "--no-config", path];
}

function parseJson(): string[] {
  return denoScript("parse_json.js", "JSON.parse(Deno.readTextFileSync(Deno.args[0]));\n");
}

function parseYaml(): string[] {
  const library = JSON.parse(readFileSync(join(ROOT, "deno.json"), "utf8")).imports["js-yaml"];
  return denoScript(
    "parse_yaml.js",
    `import { load } from "${library}";\nload(Deno.readTextFileSync(Deno.args[0]));\n`,
  );
}

/** Node's default heap is too small for some peers on Graph. */
function onNode(specifier: string, args: readonly string[]): Omit<Contestant, "name"> {
  const folder = cachedPackage(specifier, `typescript@${TYPESCRIPT.classic}`);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const entry = join(folder, typeof bin === "string" ? bin : Object.values<string>(bin)[0]);
  return { command: [currentNode(), "--max-old-space-size=8192", entry, ...args] };
}
