import { isUrl } from "../description/location.ts";
import { failure } from "../diagnostics/diagnostic.ts";
import type { Change } from "../output/folder.ts";
import { transact, type Transaction } from "../output/transaction.ts";
import { displayPath } from "../paths.ts";
import type { Entry } from "./entry.ts";
import type { Outcome, Report } from "./outcome.ts";
import type { JobOptions } from "./reporter.ts";

/** Runs a job as one transaction, however many entries it has. */
export function transactJob<T>(
  { check, reporter }: JobOptions,
  plan: (transaction: Transaction) => Promise<T>,
): Promise<{ result: T; changes: Change[] }> {
  const onWait = (folder: string): void => reporter.progress(`Waiting for another run in ${displayPath(folder)}`);
  return transact({ dryRun: check, onWait }, plan);
}

export async function runJob(
  options: JobOptions,
  plan: (transaction: Transaction) => Promise<Outcome[]>,
): Promise<Report> {
  const { result, changes } = await transactJob(options, plan);
  return { outcomes: result, changes };
}

/** A job with several entries would send one server's credentials to the others. `flag` narrows it to one. */
export function refuseSharedHeaders(entries: readonly Entry[], { headers }: JobOptions, flag: string): void {
  const urls = entries.map((entry) => String(entry.descriptionLocation)).filter((url) =>
    isUrl(url) && URL.canParse(url)
  );
  const origins = [...new Set(urls.map((url) => new URL(url).origin))];
  if (headers === undefined || origins.length < 2) return;
  throw failure({
    code: "shared-header",
    message: `--header would be sent to several servers: ${origins.join(", ")}`,
    hint: `Narrow the job to one of them with ${flag}`,
  });
}
