/** A Node for the peers, some of which no longer run on Node 20. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { CACHE } from "../cache.ts";
import { attempt } from "../run.ts";

const MAJOR = 24;

/** The one on the path if it is new enough, or else conda-forge's. */
export function currentNode(): string {
  if (Number(/^v(\d+)/.exec(attempt(["node", "--version"]).stdout)?.[1]) >= MAJOR) return "node";
  const prefix = join(CACHE, `nodejs@${MAJOR}`);
  const node = join(prefix, "bin", "node");
  if (existsSync(node)) return node;
  const source = ["--override-channels", "--channel", "conda-forge", `nodejs=${MAJOR}`];
  const { ok, output } = attempt(["micromamba", "create", "--yes", "--prefix", prefix, ...source]);
  if (!ok) {
    throw new Error(`The peers need Node ${MAJOR} or later on the path, or micromamba to install it:\n${output}`);
  }
  return node;
}
