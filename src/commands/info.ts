import type { Command } from "commander";
import { LANGUAGES } from "../emit/languages.ts";
import { formatStored } from "../output/stored_json.ts";
import { VERSION } from "../version.ts";
import { DEFAULT_CLASS_NAME, requireLanguage, suggestedSettings } from "../workspace/client_settings.ts";
import { defineCommand } from "./command.ts";
import { indexOptions, type InspectFlags, loadFromFlags } from "./inspect.ts";
import { choiceList, text, toggle } from "./options.ts";
import { sourceOptions } from "./source_flags.ts";
import { table } from "./table.ts";
import type { Terminal } from "./terminal.ts";

const KIOTA_DEPENDENCY_TYPES = ["Abstractions", "Serialization", "Authentication", "Http", "Bundle", "Additional"];

/** What creating a client of one description takes. */
interface ApiInfo {
  readonly title: string;
  readonly version: string;
  readonly clientClassName: string;
  readonly servers: readonly string[];
  readonly securitySchemes: readonly { name: string; type: string }[];
}

export function infoCommand(): Command {
  return defineCommand<InspectFlags & { language?: string; json?: boolean }>({
    name: "info",
    summary: "List the languages, and say what a client needs",
    details: "Given a description, it also names the servers and the security schemes.",
    options: [
      text("-l, --language <language>", "Only this language"),
      toggle("--json", "Print the answer as JSON"),
      choiceList("--dt, --dependency-type <type>", "Has no effect, since a client has none", KIOTA_DEPENDENCY_TYPES)
        .hideHelp(),
      ...sourceOptions(),
      ...indexOptions(),
    ],
    examples: ["apigen info", "apigen info -d openapi.yaml -l typescript --json"],
    async run(flags, terminal): Promise<void> {
      const chosen = flags.language === undefined ? undefined : requireLanguage(flags.language);
      const languages = Object.values(LANGUAGES)
        .filter(({ name }) => chosen === undefined || name === chosen)
        .map(({ name, requirements }) => ({ name, dependencies: [], requirements }));
      const isDescribed = (flags.openapi ?? flags.manifest ?? flags.searchKey) !== undefined;
      const api = isDescribed ? await describe(flags, terminal, chosen) : undefined;
      if (flags.json) {
        return terminal.data(formatStored(chosen ? { ...languages[0], api } : { version: VERSION, languages, api }));
      }

      terminal.print(table([["Language", "A client needs"], ...languages.map((one) => [one.name, one.requirements])]));
      if (api === undefined) return;
      terminal.print(`\n${
        table([
          ["API", `${api.title} ${api.version}`],
          ["Class name", api.clientClassName],
          ["Servers", api.servers.join(", ") || "none, so the client needs a base URL"],
          ["Security", api.securitySchemes.map(({ name, type }) => `${name} (${type})`).join(", ") || "none"],
        ])
      }`);
    },
  });
}

async function describe(flags: InspectFlags, terminal: Terminal, language: string | undefined): Promise<ApiInfo> {
  const compilation = await loadFromFlags(flags, terminal);
  const { description, securitySchemes } = compilation.slice();
  const { info, servers = [] } = description.document;
  return {
    title: info.title,
    version: info.version,
    clientClassName: suggestedSettings(description, language).clientClassName ?? DEFAULT_CLASS_NAME,
    servers: servers.map(({ url }) => url),
    securitySchemes: [...securitySchemes].map(([name, { type }]) => ({ name, type })),
  };
}
