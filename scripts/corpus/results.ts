/** What the corpus run found, kept on disk so that a run can be resumed. */
import { createHash } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE, ROOT } from "../cache.ts";

export const WORK: string = join(CACHE, "corpus");
const JOURNAL = join(WORK, "results.jsonl");

export interface Result {
  readonly name: string;
  /** Of the code that produced it. */
  readonly codeHash: string;
  /** None for a file without operations, which was refused with a message. */
  operations: number;
  called: number;
  schemas: number;
  readonly problems: { readonly stage: string; readonly text: string }[];
}

export function codeHash(): string {
  const hash = createHash("sha256");
  for (const folder of ["src", "runtime", "scripts/corpus"]) {
    const names = readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" }).sort();
    for (const name of names.filter((one) => /(?<!_test)\.ts$/.test(one))) {
      hash.update(readFileSync(join(ROOT, folder, name)));
    }
  }
  return hash.digest("hex").slice(0, 16);
}

/** The latest result for each description. */
export function readResults(): Map<string, Result> {
  const lines = existsSync(JOURNAL) ? readFileSync(JOURNAL, "utf8").split("\n") : [];
  // A killed run may have left half a line.
  const results = lines.filter((line) => line.endsWith("]}")).map((line): Result => JSON.parse(line));
  return new Map(results.map((result) => [result.name, result]));
}

export function saveResults(results: readonly Result[]): void {
  mkdirSync(WORK, { recursive: true });
  appendFileSync(JOURNAL, results.map((result) => `\n${JSON.stringify(result)}`).join(""));
}

export function report(results: readonly Result[]): string {
  const sum = (key: "operations" | "called" | "schemas"): string =>
    results.reduce((total, result) => total + result[key], 0).toLocaleString("en");
  const failing = (stage: string): number =>
    results.filter((one) => one.problems.some((p) => p.stage === stage)).length;
  const empty = results.filter((result) => result.operations === 0 && result.problems.length === 0);
  const untyped = results.flatMap(({ problems }) => problems.filter(({ stage }) => stage === "untyped"));
  const causes = new Map<string, Map<string, string>>();
  for (const { name, problems } of results) {
    for (const { stage, text } of problems) {
      const cause = `${stage}: ${/TS\d+/.exec(text)?.[0] ?? text.split(/[:"]|\s\//)[0]!.slice(0, 60)}`;
      causes.set(cause, (causes.get(cause) ?? new Map<string, string>()).set(name, text));
    }
  }
  const failures = [...causes].sort(([, a], [, b]) => b.size - a.size).map(([cause, cases]) => {
    const shown = [...cases].slice(0, 4).map(([name, text]) => `    ${name}: ${text.slice(0, 300)}\n`);
    return `${cause} (${cases.size})\n${shown.join("")}`;
  });
  return `${failures.join("")}
Descriptions:            ${results.length}, of which ${empty.length} have no operations
Failed to generate:      ${failing("generate")}
Failed to compile:       ${failing("compile")}
Operations:              ${sum("operations")}, of which ${sum("called")} were called
Sent a wrong request:    ${failing("call")}
Schemas left untyped:    ${untyped.length} of ${sum("schemas")}
Gave an invalid plugin:  ${failing("plugin")}`;
}
