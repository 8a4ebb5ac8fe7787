/** What the commands that only read a description share. */
import type { Option } from "commander";
import { currentFolder } from "../system/host.ts";
import { Compilation } from "../workspace/compilation.ts";
import type { Reporter } from "../workspace/reporter.ts";
import { readSource } from "../workspace/source.ts";
import { grouped, text } from "./options.ts";
import { requiredSourceSettings, type SourceFlags } from "./source_flags.ts";

export interface InspectFlags extends SourceFlags {
  readonly searchKey?: string;
  readonly version?: string;
}

export function versionOption(): Option {
  return text("-v, --version <version>", "The version of the API in the index (default: the preferred one)");
}

/** For naming a description by its key in the index. */
export function indexOptions(): Option[] {
  return grouped("Description", [
    text("-k, --search-key <key>", `A key that "apigen search" found`).conflicts(["openapi", "manifest"]),
    versionOption(),
  ]);
}

export async function loadFromFlags(flags: InspectFlags, reporter: Reporter): Promise<Compilation> {
  let { openapi, header: headers } = flags;
  if (flags.searchKey !== undefined) {
    const { findDescription, headersFor } = await import("./api_index.ts");
    reporter.progress("Reading the index");
    const { disableSslValidation } = flags;
    openapi = await findDescription(flags.searchKey, flags.version, "json", { headers, disableSslValidation });
    headers = headersFor(openapi, headers);
  }
  const source = readSource(await requiredSourceSettings({ ...flags, openapi }), currentFolder());
  return await Compilation.load(source, { reporter, headers });
}
