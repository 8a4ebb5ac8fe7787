import type { Outcome } from "./measure.ts";

/** Prints the outcomes as a Markdown table, each also as a multiple of the one named `base`. */
export function printTable(title: string, outcomes: ReadonlyMap<string, Outcome>, base: string): void {
  const unit = outcomes.get(base)!;
  const rows = Array.from(outcomes, ([name, outcome]) => {
    if ("failure" in outcome) return [name, outcome.failure, "", "", "", ""];
    const { seconds, megabytes, runs } = outcome;
    const ratios = "failure" in unit ? [] : [seconds / unit.seconds, megabytes / unit.megabytes];
    const [time = "", memory = ""] = ratios.map((ratio) => `${ratio.toFixed(2)}×`);
    return [name, `${seconds.toFixed(seconds < 10 ? 3 : 1)} s`, time, `${megabytes.toFixed(0)} MB`, memory, `${runs}`];
  });
  const table = [[title, "Time", "Ratio", "Peak memory", "Ratio", "Runs"], ...rows];
  const widths = table[0].map((_, column) => Math.max(...table.map((row) => row[column].length)));
  table.splice(1, 0, widths.map((width) => "-".repeat(width)));
  const line = (row: string[]): string => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  console.log(`${table.map(line).join("\n")}\n`);
}
