/** Times whole processes and takes their peak memory. It needs GNU time: `time` on Debian, `gnu-time` in Homebrew. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import process from "node:process";
import { CACHE } from "../cache.ts";

export const WORK: string = join(CACHE, "bench");
/** The installed command must find Deno itself, and not the slower wrapper that `npx` puts on the path. */
const PATH = dirname(process.execPath) + delimiter + process.env.PATH;

export interface Contestant {
  readonly name: string;
  readonly command: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
  /** Where it runs. Default: a new, empty folder each time. */
  readonly cwd?: string;
}

export interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
}

/** The medians, or why there are none. */
export type Outcome = (Cost & { readonly runs: number }) | { readonly failure: string };

export interface Limits {
  readonly runs: number;
  /** In seconds. It ends a run, and a contestant that has used half of it in all gets no more turns. */
  readonly cap: number;
}

/** Runs the contestants in turn, round after round, so that a change in the machine's load hits them alike. */
export async function race(contestants: readonly Contestant[], { runs, cap }: Limits): Promise<Map<string, Outcome>> {
  const costs = new Map(contestants.map(({ name }) => [name, [] as Cost[]]));
  const failures = new Map<string, string>();
  for (let round = 0; round < runs; round++) {
    for (const contestant of contestants) {
      const earlier = costs.get(contestant.name)!;
      if (failures.has(contestant.name) || earlier.reduce((sum, { seconds }) => sum + seconds, 0) > cap / 2) continue;
      const cost = await measure(contestant, cap);
      if (typeof cost === "string") failures.set(contestant.name, cost);
      else earlier.push(cost);
    }
  }
  return new Map(Array.from(costs, ([name, all]): [string, Outcome] => {
    const failure = failures.get(name);
    if (failure !== undefined && all.length === 0) return [name, { failure }];
    const [seconds, megabytes] = [median(all.map((one) => one.seconds)), median(all.map((one) => one.megabytes))];
    return [name, { seconds, megabytes, runs: all.length }];
  }));
}

/** One run's cost, or why it failed. */
export async function measure({ name, command, env, cwd }: Contestant, cap: number): Promise<Cost | string> {
  const [empty, report] = [join(WORK, `run-${process.pid}`), join(WORK, `memory-${process.pid}`)];
  mkdirSync(empty, { recursive: true });
  const start = performance.now();
  const child = spawn(process.platform === "darwin" ? "gtime" : "time", ["-f", "%M", "-o", report, ...command], {
    cwd: cwd ?? empty,
    env: { ...process.env, PATH, NO_COLOR: "1", ...env },
    // A group of its own, so that the cap ends the tool along with `time`.
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => output = (output + data).slice(-600));
  const timer = setTimeout(() => process.kill(-child.pid!, "SIGKILL"), cap * 1000);
  try {
    const [status] = await once(child, "close");
    const seconds = (performance.now() - start) / 1000;
    if (seconds >= cap) return `over ${cap} s`;
    if (status === 0) return { seconds, megabytes: Number(readFileSync(report, "utf8")) / 1024 };
    console.error(`${name} failed:\n${output}`);
    return "failed";
  } catch (cause) {
    throw new Error("The benchmarks need GNU time, which is the package `time` or `gnu-time`", { cause });
  } finally {
    clearTimeout(timer);
    for (const path of [empty, report]) rmSync(path, { recursive: true, force: true });
  }
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
