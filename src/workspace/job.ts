import { isUrl } from "../description/location.ts";
import { failure } from "../diagnostics/diagnostic.ts";
import { displayPath } from "../output/paths.ts";
import { transact, type Transaction } from "../output/transaction.ts";
import type { Entry } from "./entry.ts";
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
