/** The flags that say where a description is and which part of it is wanted. */
import { InvalidArgumentError, type Option } from "commander";
import { failure } from "../diagnostics/diagnostic.ts";
import { statIfPresent } from "../output/disk.ts";
import type { Entry } from "../workspace/entry.ts";
import { MAIN_FILES } from "../workspace/stored_names.ts";
import { grouped, list, looksLikeDescription, nonEmptyText, text, toggle, words } from "./options.ts";

export interface DownloadFlags {
  readonly header?: Record<string, string>;
  readonly disableSslValidation?: boolean;
}

export interface SourceFlags extends DownloadFlags {
  readonly openapi?: string;
  readonly manifest?: string;
  readonly overlay?: string[];
  readonly allowedExternalOrigins?: string[];
  readonly includePath?: string[];
  readonly excludePath?: string[];
  readonly disableValidationRules?: string[];
  readonly strict?: boolean;
}

export function downloadOptions(): Option[] {
  return grouped("Download", [
    text("--header <header>", `Send "Name: value" with the download; never stored (repeatable)`).argParser(addHeader),
    toggle("--dsv, --disable-ssl-validation", "Accept any TLS certificate"),
    toggle("--cc, --clear-cache", "Has no effect, since apigen caches nothing").hideHelp(),
  ]);
}

export function originsOption(): Option {
  return list(
    "--allowed-external-origins <origin>",
    "Let references lead to this URL or path; * is a wildcard (repeatable)",
  );
}

export function strictOption(): Option {
  return toggle("--strict", "Fail on any warning");
}

export function sourceOptions(): Option[] {
  return [
    ...grouped("Description", [
      nonEmptyText(
        "-d, --openapi <location>",
        "A path, a URL, or - for stdin (default: ./openapi.yaml, .yml or .json)",
      ),
      text("-a, --manifest <file#key>", "Take the description and the operations from an API Manifest")
        .conflicts("openapi"),
      list("-i, --include-path <glob>", `Keep these paths, such as "/pets/**" or "/pets#GET,POST" (repeatable)`),
      list("-e, --exclude-path <glob>", "Leave these paths out (repeatable)"),
      list("--overlay <file>", "Apply an OpenAPI Overlay first (repeatable)"),
      originsOption(),
      list("--dvr, --disable-validation-rules <rules>", "Silence warnings by rule name or code, or All", words),
      strictOption(),
    ]),
    ...downloadOptions(),
  ];
}

/** The entry keys that the flags set. Those of flags that weren't given are `undefined`. */
export async function sourceSettings(flags: SourceFlags): Promise<Entry> {
  const listed = flags.manifest === undefined
    ? undefined
    : await (await import("../workspace/manifest_source.ts")).readManifestSource(flags.manifest, flags.header);
  return {
    descriptionLocation: listed?.location ?? flags.openapi,
    includePatterns: listed ? [...listed.include, ...flags.includePath ?? []] : flags.includePath,
    excludePatterns: flags.excludePath,
    overlays: flags.overlay,
    allowedExternalOrigins: flags.allowedExternalOrigins,
    disabledValidationRules: flags.disableValidationRules,
    disableSSLValidation: flags.disableSslValidation,
    strict: flags.strict,
  };
}

/** Like `sourceSettings`, but without --openapi the description in the current folder is taken. */
export async function requiredSourceSettings(flags: SourceFlags): Promise<Entry> {
  const settings = await sourceSettings(flags);
  return { ...settings, descriptionLocation: settings.descriptionLocation ?? descriptionHere(flags) };
}

function descriptionHere({ includePath = [] }: SourceFlags): string {
  const found = MAIN_FILES.filter((name) => statIfPresent(name) !== undefined);
  if (found.length === 1) return found[0];
  // Other generators take their input with -i.
  const meant = includePath.find(looksLikeDescription);
  throw failure({
    code: "no-description",
    message: found.length === 0
      ? "The current folder has no openapi.yaml, openapi.yml or openapi.json"
      : `The current folder has several descriptions: ${found.join(", ")}`,
    hint: meant ? `-i selects paths. Did you mean -d ${meant}?` : "Name the description with --openapi",
  });
}

function addHeader(header: string, previous: Record<string, string> = {}): Record<string, string> {
  const colon = header.indexOf(":");
  if (colon < 1) throw new InvalidArgumentError(`It must look like "Name: value".`);
  return { ...previous, [header.slice(0, colon).trim()]: header.slice(colon + 1).trim() };
}
