import { Argument, type Command } from "commander";
import { formatStored } from "../output/stored_json.ts";
import { type IndexedApi, readIndex, searchIndex, versionOf } from "./api_index.ts";
import { defineCommand } from "./command.ts";
import { text, toggle } from "./options.ts";
import { type DownloadFlags, downloadOptions } from "./source_flags.ts";
import { shorten, table } from "./table.ts";
import { counted } from "./terminal.ts";

interface Match {
  readonly key: string;
  readonly title: string;
  readonly description: string;
  readonly version: string;
  readonly versions: readonly string[];
  readonly url: string;
}

export function searchCommand(): Command {
  return defineCommand<DownloadFlags & { version?: string; json?: boolean }>({
    name: "search",
    summary: "Find public descriptions in the APIs.guru index",
    details: "APIGEN_INDEX_URL points at a mirror.",
    argument: new Argument("<term...>", "Words to find in the key, title or description"),
    options: [
      text("-v, --version <version>", "Only APIs that have this version"),
      toggle("--json", "Print the matches as JSON"),
      ...downloadOptions(),
    ],
    examples: ["apigen search github", "apigen search google drive"],
    async run({ header: headers, disableSslValidation, version, json }, terminal, term): Promise<void> {
      terminal.progress("Reading the index");
      const apis = await readIndex({ headers, disableSslValidation });
      const matches = searchIndex(apis, term, version).flatMap((api) => toMatch(api, version));
      if (json) return terminal.data(formatStored(matches));
      if (matches.length === 0) return terminal.aside(`No API in the index matches "${term}"`);
      terminal.print(matches.length === 1 ? details(matches[0]) : overview(matches));
      terminal.aside(`Found ${counted(matches.length, "API")}. Get one with "apigen download ${matches[0].key}"`);
    },
  });
}

function toMatch(api: IndexedApi, wanted: string | undefined): Match[] {
  const found = versionOf(api, wanted);
  if (found === undefined) return [];
  const { title, description, version, jsonUrl, yamlUrl } = found;
  const versions = api.versions.map((one) => one.version);
  return [{ key: api.key, title, description, version, versions, url: jsonUrl ?? yamlUrl ?? "" }];
}

function overview(matches: readonly Match[]): string {
  const rows = matches.map(({ key, title, version }) => [key, shorten(title, 48), version]);
  return table([["Key", "Title", "Version"], ...rows]);
}

function details({ key, title, description, versions, url }: Match): string {
  return table([
    ["Key", key],
    ["Title", title],
    ["About", shorten(description, 200)],
    ["Versions", versions.join(", ")],
    ["OpenAPI", url],
  ].filter(([, value]) => value !== ""));
}
