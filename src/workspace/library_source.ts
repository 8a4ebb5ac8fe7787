import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { currentFolder } from "../system/host.ts";
import { Compilation } from "./compilation.ts";
import type { Entry } from "./entry.ts";
import { type Reporter, SILENT } from "./reporter.ts";
import { readSource } from "./source.ts";

/** Where a description is, and which part of it is wanted. */
export interface SourceOptions {
  /** The description's path or URL. */
  readonly openapi: string;
  /** Globs of the paths to keep, such as `/pets/**` or `/pets#GET`. Default: all. */
  readonly include?: readonly string[];
  /** Globs of the paths to leave out. */
  readonly exclude?: readonly string[];
  /** Paths or URLs of overlays, applied in order. */
  readonly overlays?: readonly string[];
  /** URLs and paths that references may lead to, with `*` as a wildcard. */
  readonly allowedExternalOrigins?: readonly string[];
  /** Sent when the description is downloaded. */
  readonly headers?: Readonly<Record<string, string>>;
  /** Whether any warning is an error. Default: false. */
  readonly strict?: boolean;
}

export function sourceSettingsOf(options: SourceOptions): Entry {
  return {
    descriptionLocation: options.openapi,
    includePatterns: options.include,
    excludePatterns: options.exclude,
    overlays: options.overlays,
    allowedExternalOrigins: options.allowedExternalOrigins,
    strict: options.strict,
  };
}

/** `diagnostics` fills when the compilation is settled. */
export async function loadQuietly(
  options: SourceOptions,
): Promise<{ compilation: Compilation; diagnostics: Diagnostic[] }> {
  const diagnostics: Diagnostic[] = [];
  const reporter: Reporter = {
    ...SILENT,
    warnings(warnings, description): void {
      for (const diagnostic of description?.locate(warnings) ?? []) diagnostics.push(diagnostic);
    },
  };
  const source = readSource(sourceSettingsOf(options), currentFolder());
  return { compilation: await Compilation.load(source, { reporter, headers: options.headers }), diagnostics };
}
