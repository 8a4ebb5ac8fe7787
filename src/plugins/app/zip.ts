/** The uploadable form of an app package. */
import { zipSync } from "fflate";
import { failure } from "../../diagnostics/diagnostic.ts";
import type { Warn } from "../../diagnostics/warnings.ts";
import { AUTH_FLAGS } from "../auth.ts";
import { PLACEHOLDER_EMAIL } from "../about.ts";
import { PLACEHOLDER_ID } from "../copilot/runtimes.ts";
import type { ReadFile } from "../options.ts";
import { DEVELOPER_PLACEHOLDERS } from "./new_files.ts";
import { MANIFEST, outsidePackage, resolveInPackage } from "./paths.ts";
import { type JsonPath, UserJson } from "./user_json.ts";

type Role = "app" | "agent" | "plugin" | "asset";

/** Where each kind of file names others, and what those are. `*` stands for every item of a list. */
const REFERENCES: Record<Exclude<Role, "asset">, Record<string, Role>> = {
  app: {
    "icons.color": "asset",
    "icons.outline": "asset",
    "icons.color32x32": "asset",
    "localizationInfo.defaultLanguageFile": "asset",
    "localizationInfo.additionalLanguages.*.file": "asset",
    "configurableTabs.*.sharePointPreviewImage": "asset",
    "composeExtensions.*.apiSpecificationFile": "asset",
    "composeExtensions.*.commands.*.apiResponseRenderingTemplateFile": "asset",
    "meetingExtensionDefinition.scenes.*.file": "asset",
    "meetingExtensionDefinition.scenes.*.preview": "asset",
    "agentConnectors.*.toolSource.remoteMcpServer.mcpToolDescription.file": "asset",
    "agenticUserTemplates.*.file": "asset",
    "copilotAgents.declarativeAgents.*.file": "agent",
    "copilotExtensions.declarativeCopilots.*.file": "agent",
    "copilotExtensions.plugins.*.file": "plugin",
  },
  agent: { "actions.*.file": "plugin", "worker_agents.*.file": "agent", "capabilities.*.files.*.file": "asset" },
  plugin: {
    "runtimes.*.spec.url": "asset",
    "runtimes.*.spec.mcp_tool_description.file": "asset",
    "functions.*.capabilities.response_semantics.static_template.file": "asset",
  },
};

export interface AppZip {
  readonly bytes: Uint8Array;
  readonly paths: readonly string[];
}

/** Zips what the app manifest reaches. The same files give the same bytes, wherever and whenever. */
export function zipApp(read: ReadFile, warn: Warn): AppZip {
  const files = reachedFiles(read, warn);
  const paths = [...files.keys()].sort();
  // A zip holds local times, so this one is the same in every time zone.
  const mtime = new Date(2000, 0, 1, 12);
  return { bytes: zipSync(Object.fromEntries(paths.map((path) => [path, files.get(path)!])), { mtime }), paths };
}

function reachedFiles(read: ReadFile, warn: Warn): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  const reached = new Map<string, { role: Role; from?: string }>([[MANIFEST, { role: "app" }]]);
  for (const [path, { role, from }] of reached) {
    const bytes = read(path);
    if (bytes === undefined) throw missing(path, from);
    files.set(path, bytes);
    if (role === "asset") continue;

    const file = new UserJson(path, bytes);
    warnOfLeftovers(file, warn);
    for (const [pattern, next] of Object.entries(REFERENCES[role])) {
      for (const reference of textsAt(file, pattern)) {
        if (pattern.endsWith(".url") && /^https?:\/\//i.test(reference)) continue;
        const target = resolveInPackage(path, reference);
        if (target === undefined) throw outsidePackage(path, reference);
        if (!reached.has(target)) reached.set(target, { role: next, from: path });
      }
    }
  }
  return files;
}

function textsAt(file: UserJson, pattern: string): string[] {
  let paths: JsonPath[] = [[]];
  for (const key of pattern.split(".")) {
    paths = paths.flatMap((path) => key === "*" ? file.itemsAt(path) : [[...path, key]]);
  }
  return paths.flatMap((path) => file.textAt(path) ?? []);
}

function warnOfLeftovers(file: UserJson, warn: Warn): void {
  for (const id of textsAt(file, "runtimes.*.auth.reference_id").filter((id) => PLACEHOLDER_ID.test(id))) {
    warn({
      code: "plugin-placeholder",
      message: `${file.path} still has the placeholder "${id}", so its calls cannot authenticate`,
      hint: `Give the ID of the registration to "apigen plugin edit" with ${AUTH_FLAGS}`,
    });
  }
  if (file.textAt(["contact_email"]) === PLACEHOLDER_EMAIL) {
    warn({
      code: "plugin-placeholder",
      message: `${file.path} still has the placeholder "${PLACEHOLDER_EMAIL}"`,
      hint: 'Set info.contact.email, in the description or with an overlay, and run "apigen plugin generate"',
    });
  }
  const unfilled = Object.entries(DEVELOPER_PLACEHOLDERS)
    .filter(([key, placeholder]) => file.textAt(["developer", key]) === placeholder)
    .map(([key]) => `developer.${key}`);
  if (unfilled.length > 0) {
    warn({
      code: "plugin-placeholder",
      message: `${file.path} still has example.com placeholders for ${unfilled.join(", ")}`,
      hint: `Edit them in ${file.path} before you publish the app`,
    });
  }
  if (file.itemsAt(["agentSkills"]).length > 0) {
    warn({
      code: "plugin-not-packaged",
      message: `The folders that agentSkills names in ${file.path} are not in the zip`,
      hint: "Add them with a zip tool",
    });
  }
}

function missing(path: string, from: string | undefined): Error {
  return failure({
    code: "app-file-missing",
    message: `Cannot package the app: ${
      from ? `${from} names "${path}", but there is no such file` : `it has no ${path}`
    }`,
    hint: 'Run "apigen plugin generate", or put the file there. Symbolic links are not followed',
    file: from ?? path,
  });
}
