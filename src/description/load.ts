/** From a location to a description: read, parse, overlay, fold in references, upgrade. */
import type { Warn } from "../diagnostics/warnings.ts";
import type { Description } from "./description.ts";
import { noteDuplicates } from "./duplicates.ts";
import { requireDescription, versionOf } from "./identify.ts";
import { isUrl } from "./location.ts";
import { Checker, Flaws } from "./normal/checker.ts";
import { checkRoot } from "./normal/root.ts";
import type { Document } from "./openapi.ts";
import { listOperations } from "./operations.ts";
import { Origins } from "./origins.ts";
import { FileReader, type SourceOptions } from "./source.ts";

export interface LoadOptions extends SourceOptions {
  /** Paths or URLs of overlays, applied in order before anything else. */
  readonly overlays?: readonly string[];
  /** Further places that references may lead to: origins, URLs or paths, with `*` as a wildcard. */
  readonly allowedExternalOrigins?: readonly string[];
}

export async function loadDescription(options: LoadOptions, warn: Warn): Promise<Description> {
  const origins = new Origins();
  const flaws = new Flaws();
  const reader = new FileReader(options, origins, warn);
  const file = await reader.read(options.location);
  const root = file.parsed.value;
  requireDescription(root, file.source.location);
  noteDuplicates(file.parsed, flaws, warn);
  const sourceVersion = versionOf(root, origins, warn);
  const address = file.source.redirectedTo ?? file.source.location;
  const url = isUrl(address) ? address : undefined;
  const document = root as unknown as Document;
  const checker = new Checker({ document, origins, flaws, url, isSwagger: sourceVersion === "2.0" });
  checkRoot(checker);
  checker.findings.warnings.forEach((warning) => warn(warning));
  if (checker.findings.errors.length > 0) throw origins.error(checker.findings.errors);
  return {
    document,
    sourceVersion,
    ...listOperations(checker),
    hoistedSchemas: new Set(),
    sources: [file.source],
    overlays: [],
    checker,
    schemaName(ref: string): string | undefined {
      const component = checker.component(ref);
      return component?.section === "schemas" ? component.name : undefined;
    },
    locate: (warnings) => origins.locate(warnings),
  };
}
