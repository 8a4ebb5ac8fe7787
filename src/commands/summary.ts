import { failure } from "../diagnostics/diagnostic.ts";
import type { Change } from "../output/folder.ts";
import { displayPath, portablePath } from "../paths.ts";
import { currentFolder } from "../system/host.ts";
import type { Outcome, Report } from "../workspace/outcome.ts";
import { counted, type Terminal } from "./terminal.ts";

const LISTED_CHANGES = 10;
const STALENESS = { create: "missing", update: "differs", delete: "left over" } as const;

/** Ends a job that generates: with its summary line or, if it was a check that found changes, with an error. */
export function printReport({ outcomes, changes }: Report, terminal: Terminal, check = false): void {
  for (const outcome of outcomes) printDifference(outcome, terminal);
  if (check && changes.length > 0) throw staleOutput(changes);
  if (terminal.shows("Information")) {
    for (const { action, path } of changes) terminal.aside(`${action} ${displayPath(path)}`);
  }

  const settled = check ? outcomes.map((outcome): Outcome => ({ ...outcome, status: "current" })) : outcomes;
  terminal.print(summaryLine(settled, changes, terminal.elapsed));
  const [only] = outcomes;
  if (!check && outcomes.length === 1 && only.firstUse && terminal.shows("Warning")) {
    terminal.print(`\n${only.firstUse(portablePath(currentFolder(), only.output)).trimEnd()}`);
  }
}

function printDifference({ name, difference }: Outcome, terminal: Terminal): void {
  if (difference === undefined) return;
  const { added, removed } = difference;
  terminal.print([
    `${name}: ${counted(added.length, "operation")} added, ${removed.length} removed`,
    ...added.map((operation) => `  + ${operation}`),
    ...removed.map((operation) => `  - ${operation}`),
  ].join("\n"));
}

function summaryLine(outcomes: readonly Outcome[], changes: readonly Change[], elapsed: string): string {
  const [first] = outcomes;
  if (first === undefined) return "Nothing to generate";
  if (first.status === "stored") return `Stored ${first.name}; "apigen ${first.noun} generate" will generate it`;
  if (first.status === "removed") return `Removed the ${first.noun} ${first.name}`;

  const generated = outcomes.filter(({ status }) => status === "generated");
  const current = outcomes.filter(({ status }) => status === "current");
  const upToDate = `${subject(current)} ${current.length === 1 ? "is" : "are"} up to date`;
  if (generated.length === 0) return `${upToDate} (${elapsed})`;

  const total = (key: "operations" | "models" | "files"): number =>
    generated.reduce((sum, { counts }) => sum + (counts?.[key] ?? 0), 0);
  const hasModels = generated.some(({ counts }) => counts?.models !== undefined);
  const figures = [
    counted(total("operations"), "operation"),
    ...hasModels ? [counted(total("models"), "model")] : [],
    counted(total("files"), "file") + (changes.length === 0 ? ", none changed" : ""),
  ];
  const place = generated.length === 1 ? ` in ${displayPath(generated[0].output)}` : "";
  const line = `Generated ${subject(generated)}${place}: ${figures.join(", ")} (${elapsed})`;
  return current.length > 0 ? `${line}; ${upToDate}` : line;
}

function subject(outcomes: readonly Outcome[]): string {
  return outcomes.length === 1 ? outcomes[0].name : counted(outcomes.length, outcomes[0]?.noun ?? "");
}

export function staleOutput(changes: readonly Change[]): Error {
  const lines = changes.slice(0, LISTED_CHANGES).map(({ action, path }) =>
    `${displayPath(path)} (${STALENESS[action]})`
  );
  if (changes.length > lines.length) lines.push(`and ${changes.length - lines.length} more`);
  return failure({
    code: "stale-output",
    message: [`The output is stale: ${counted(changes.length, "file")} would change`, ...lines].join("\n"),
    hint: "Run the same command without --check",
  });
}
