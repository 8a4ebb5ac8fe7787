import { displayPath } from "../output/paths.ts";
import { transact, type Transaction } from "../output/transaction.ts";
import type { Outcome, Report } from "./outcome.ts";
import type { JobOptions } from "./reporter.ts";

/** Runs a job as one transaction, however many entries it has. */
export async function runJob(
  { check, reporter }: JobOptions,
  plan: (transaction: Transaction) => Promise<Outcome[]>,
): Promise<Report> {
  const onWait = (folder: string): void => reporter.progress(`Waiting for another run in ${displayPath(folder)}`);
  const { result, changes } = await transact({ dryRun: check, onWait }, plan);
  return { outcomes: result, changes };
}
