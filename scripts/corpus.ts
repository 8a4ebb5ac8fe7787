/**
 * Generates a client and a plugin from each real description, and checks them. Results are kept, so a run that was
 * stopped goes on where it was, as long as the code is the same.
 *
 *     deno task corpus [--small] [--failed] [--no-plugins] [--convert] [PART_OF_NAME...]
 *
 * `--small` takes the examples alone, `--failed` repeats only what failed last time, and `--convert` generates with
 * `--date-time date --int64 bigint`.
 */
import { rmSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import { loadDescription } from "../src/description/load.ts";
import { ApigenError } from "../src/diagnostics/diagnostic.ts";
import { emitClient } from "../src/emit/client.ts";
import { joinedFiles } from "../src/emit/emitter.ts";
import { RUNTIME_SOURCES } from "../src/emit/typescript/runtime_sources.ts";
import { sliceDescription } from "../src/slice/slice.ts";
import { DEFAULT_SETTINGS, writeTree } from "../src/testing/clients.ts";
import { callableOperations, exercise } from "./corpus/exercise.ts";
import { codeHash, readResults, report, type Result, saveResults, WORK } from "./corpus/results.ts";
import { typeLoss } from "./corpus/untyped.ts";
import { checkPlugin } from "./plugins/check.ts";
import { directory, examples, type RealDescription } from "./real_descriptions.ts";
import { typeErrors } from "./tsc.ts";

/** How much generated code one run of the compiler gets. */
const BATCH_CHARACTERS = 25e6;

const { values: flags, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    "small": { type: "boolean" },
    "failed": { type: "boolean" },
    "no-plugins": { type: "boolean" },
    "convert": { type: "boolean" },
  },
});
const hash = codeHash() + (flags["no-plugins"] ? " no-plugins" : "") + (flags.convert ? " convert" : "");
const settings = {
  ...DEFAULT_SETTINGS,
  ...flags.convert && { dateTime: "date", int64: "bigint" } as const,
  runtime: "../runtime/mod.ts",
};
const scratch = join(WORK, `run-${process.pid}`);

/** Does all but the type check, and gives the size of the client that it wrote. */
async function examine({ path }: RealDescription, index: number, result: Result): Promise<number> {
  const note = (stage: string, texts: readonly string[]): void => {
    result.problems.push(...texts.slice(0, 50).map((text) => ({ stage, text })));
  };
  try {
    const description = await loadDescription({ location: path }, () => {});
    const slice = sliceDescription(description, {}, () => {});
    const files = joinedFiles(await emitClient(slice, settings, () => {}));
    result.operations = slice.operations.length + slice.events.length;
    writeTree(join(scratch, String(index)), files);

    const { schemas, lost } = typeLoss(slice);
    result.schemas = schemas;
    const places = description.locate(
      lost.map(({ cause, schema }) => ({ code: "", message: cause, hint: "", node: schema })),
    );
    note("untyped", places.map(({ message, pointer }) => `${message}: ${pointer}`));
    note("call", await exercise(slice, join(scratch, String(index), "index.ts")));
    result.called = callableOperations(slice).length;
    if (!flags["no-plugins"] && slice.operations.length > 0) note("plugin", await checkPlugin(description));
    return [...files.values()].reduce((size, text) => size + text.length, 0);
  } catch (error) {
    const hasNoOperations = error instanceof ApigenError &&
      error.diagnostics.some(({ code }) => code === "no-operations");
    if (!hasNoOperations) {
      note("generate", [error instanceof ApigenError ? error.message : String((error as Error).stack)]);
    }
    return 0;
  }
}

function compile(batch: Map<number, Result>, written: readonly number[]): void {
  const entries = written.flatMap((index) => [`${index}/index.ts`, `${index}/models/index.ts`]);
  for (const text of entries.length > 0 ? typeErrors(scratch, entries) : []) {
    const culprit = batch.get(Number.parseInt(text));
    if (!culprit) throw new Error(`The runtime doesn't compile: ${text}`);
    if (culprit.problems.length < 100) culprit.problems.push({ stage: "compile", text });
  }
  saveResults([...batch.values()]);
  for (const index of written) rmSync(join(scratch, String(index)), { recursive: true });
}

const chosen = [...examples(), ...flags.small ? [] : directory()]
  .filter(({ name }) => filters.length === 0 || filters.some((filter) => name.includes(filter)));
const known = readResults();
const pending = chosen.filter(({ name }) =>
  flags.failed ? known.get(name)?.problems.length : known.get(name)?.codeHash !== hash
);

writeTree(join(scratch, "runtime"), RUNTIME_SOURCES);
let batch = new Map<number, Result>();
let written: number[] = [];
let size = 0;
for (const [index, description] of pending.entries()) {
  const result: Result = { name: description.name, codeHash: hash, operations: 0, called: 0, schemas: 0, problems: [] };
  const characters = await examine(description, index, result);
  batch.set(index, result);
  if (characters > 0) written.push(index);
  size += characters;
  if (size < BATCH_CHARACTERS && index < pending.length - 1) continue;
  compile(batch, written);
  [batch, written, size] = [new Map(), [], 0];
  console.error(`${index + 1} of ${pending.length}`);
}
rmSync(scratch, { recursive: true });

const latest = readResults();
const results = chosen.flatMap(({ name }) => latest.get(name) ?? []);
console.log(report(results));
if (results.some(({ problems }) => problems.length > 0)) process.exitCode = 1;
