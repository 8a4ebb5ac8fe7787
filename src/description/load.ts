/** From a location to a description: read, parse, overlay, fold in references, upgrade. */
import type { Warn } from "../diagnostics/warnings.ts";
import type { Description } from "./description.ts";
import { noteDuplicates } from "./duplicates.ts";
import { requireDescription, versionOf } from "./identify.ts";
import type { JsonObject } from "./json.ts";
import { isUrl } from "./location.ts";
import { Checker, Flaws } from "./normal/checker.ts";
import { checkRoot } from "./normal/root.ts";
import type { Document } from "./openapi.ts";
import { listOperations } from "./operations.ts";
import { Origins } from "./origins.ts";
import type { Folded } from "./references/fold.ts";
import { FileReader, type Source, type SourceOptions } from "./source.ts";
import { survey } from "./text/survey.ts";

export interface LoadOptions extends SourceOptions {
  /** Paths or URLs of overlays, applied in order before anything else. */
  readonly overlays?: readonly string[];
  /** Further places that references may lead to: origins, URLs or paths, with `*` as a wildcard. */
  readonly allowedExternalOrigins?: readonly string[];
}

/** Steps that most descriptions don't need are imported when one does, to keep start-up short. */
export async function loadDescription(options: LoadOptions, warn: Warn): Promise<Description> {
  const origins = new Origins();
  const flaws = new Flaws();
  const reader = new FileReader(options, origins, warn);
  const file = await reader.read(options.location);
  const root = file.parsed.value;
  requireDescription(root, file.source.location);
  noteDuplicates(file.parsed, flaws, warn);
  const overlays = await applyOverlays(root, options.overlays ?? [], reader, origins, warn);

  const sourceVersion = versionOf(root, origins, warn);
  const swagger = sourceVersion === "2.0" ? await import("./swagger/upgrade.ts") : undefined;
  swagger?.addComponents(root, origins);
  let folded: Folded = { sources: [], hoistedSchemas: new Set() };
  if (overlays.length > 0 ? survey(root).irregular : file.parsed.hasIrregularReferences) {
    const { foldReferences } = await import("./references/fold.ts");
    folded = await foldReferences(file, { ...options, reader, origins, flaws });
  }

  const address = file.source.redirectedTo ?? file.source.location;
  const document = root as unknown as Document;
  const checker = new Checker({
    document,
    origins,
    flaws,
    url: isUrl(address) ? address : undefined,
    isSwagger: !!swagger,
  });
  swagger?.upgradeSwagger(checker);
  checkRoot(checker);
  if (swagger || typeof root.openapi !== "string") root.openapi = swagger ? "3.0.3" : `${sourceVersion}.0`;
  if (checker.findings.errors.length > 0) throw origins.error(checker.findings.errors);
  for (const warning of checker.findings.warnings) warn(warning);

  return {
    document,
    sourceVersion,
    ...listOperations(checker),
    hoistedSchemas: folded.hoistedSchemas,
    sources: [file.source, ...folded.sources],
    overlays,
    checker,
    schemaName(ref: string): string | undefined {
      const component = checker.component(ref);
      return component?.section === "schemas" ? component.name : undefined;
    },
    locate: (warnings) => origins.locate(warnings),
  };
}

async function applyOverlays(
  root: JsonObject,
  locations: readonly string[],
  reader: FileReader,
  origins: Origins,
  warn: Warn,
): Promise<Source[]> {
  const sources: Source[] = [];
  for (const location of locations) {
    const { applyOverlay } = await import("./overlay.ts");
    const file = await reader.read(location);
    noteDuplicates(file.parsed, new Flaws(), warn);
    applyOverlay(root, file, origins, warn);
    sources.push(file.source);
  }
  return sources;
}
