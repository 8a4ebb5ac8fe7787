import { isAbsolute } from "node:path";
import type { Description, OperationEntry } from "../description/description.ts";
import { loadDescription } from "../description/load.ts";
import { absoluteLocation, STDIN } from "../description/location.ts";
import { ApigenError, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Warn, Warning } from "../diagnostics/warnings.ts";
import { statOfTarget } from "../output/disk.ts";
import { displayPath } from "../paths.ts";
import { selectOperations, sliceDescription } from "../slice/slice.ts";
import type { Slice } from "../slice/types.ts";
import type { JobOptions } from "./reporter.ts";
import type { Source, Sources } from "./source.ts";

const LISTED_OPERATIONS = 20;
const LARGE_BYTES = 250_000;
/** These are about the user's own settings, which the rule name `All` doesn't cover. */
const SETTINGS_CODES = ["unmatched-pattern", "kiota-pattern", "settings-dropped", "misspelt-setting"];

export interface CompilationOptions extends JobOptions {
  /** Files that are not read again. */
  readonly known?: Sources | undefined;
  /** References to local files may lead anywhere under this folder. Default: the current one. */
  readonly root?: string | undefined;
}

/** A loaded description, and the warnings of the stages that work on it. */
export class Compilation {
  readonly description: Description;
  readonly warn: Warn;
  readonly #source: Source;
  readonly #options: JobOptions;
  readonly #warnings: Warning[];

  static async load(source: Source, options: CompilationOptions): Promise<Compilation> {
    const { location, overlays, allowedExternalOrigins, disableSslValidation } = source;
    const shown = isAbsolute(location) ? displayPath(location) : absoluteLocation(location);
    // A spinner would get in the way of someone who types the description.
    if (location !== STDIN) options.reporter.progress(`Reading ${shown}`, sizeOf(location, options) > LARGE_BYTES);
    const warnings: Warning[] = [];
    const description = await loadDescription({
      location,
      overlays,
      allowedExternalOrigins,
      disableSslValidation,
      headers: options.headers,
      cwd: options.root,
      read: (file) => Promise.resolve(options.known?.get(file)),
    }, (warning) => warnings.push(warning));
    return new Compilation(description, source, options, warnings);
  }

  private constructor(description: Description, source: Source, options: JobOptions, warnings: Warning[]) {
    this.description = description;
    this.warn = (warning): void => void warnings.push(warning);
    this.#source = source;
    this.#options = options;
    this.#warnings = warnings;
  }

  /** Without the overlays. */
  get sources(): Sources {
    return new Map(this.description.sources.map((file) => [file.location, file]));
  }

  /** The operations that the patterns keep, without looking inside them. */
  select(): readonly OperationEntry[] {
    return selectOperations(this.description, this.#source, this.warn);
  }

  slice(subtypes = true): Slice {
    const { include, exclude } = this.#source;
    return sliceDescription(this.description, { include, exclude, subtypes }, this.warn);
  }

  /** For patterns that were written for Kiota, whose globs differ a little. */
  async compareWithKiota(): Promise<void> {
    const { include, exclude } = this.#source;
    if (include.length + exclude.length === 0) return;
    const { kiotaDifferences } = await import("../slice/kiota.ts");
    const { onlyHere, onlyInKiota } = kiotaDifferences(this.description, { include, exclude });
    const report = (operations: readonly OperationEntry[], what: string, flag: string): void => {
      if (operations.length === 0) return;
      const lines = operations.slice(0, LISTED_OPERATIONS).map(({ method, path }) => `${method} ${path}`);
      if (operations.length > lines.length) lines.push(`and ${operations.length - lines.length} more`);
      this.warn({
        code: "kiota-pattern",
        message: [`The patterns ${what}:`, ...lines].join("\n"),
        hint: `To keep Kiota's selection, adjust them with ${flag}`,
      });
    };
    report(onlyHere, "select operations that Kiota left out", "--exclude-path");
    report(onlyInKiota, "leave out operations that Kiota selected", "--include-path");
  }

  /** Hands over the warnings so far, but for disabled ones. In a strict run, any of them is an error. */
  settle(): void {
    const disabled = this.#source.disabledRules.map((rule) => rule.toLowerCase());
    const isDisabled = ({ code }: Warning): boolean =>
      disabled.includes(code.toLowerCase()) || (disabled.includes("all") && !SETTINGS_CODES.includes(code));
    const warnings = this.#warnings.splice(0).filter((warning) => !isDisabled(warning));
    if (warnings.length === 0) return;
    if (!this.#source.strict) return this.#options.reporter.warnings(warnings, this.description);
    const verdict: Diagnostic = {
      severity: "error",
      code: "strict",
      message: `A strict run allows no warnings, and there ${
        warnings.length === 1 ? "is 1" : `are ${warnings.length}`
      }`,
      hint: "Mend the description, with --overlay if it isn't yours, or go without --strict",
    };
    throw new ApigenError([...this.description.locate(warnings), verdict]);
  }
}

/** What has yet to be downloaded or piped may be of any size. */
function sizeOf(location: string, { known }: CompilationOptions): number {
  const stats = isAbsolute(location) ? statOfTarget(location) : undefined;
  return known?.get(location)?.bytes.length ?? (stats?.kind === "file" ? stats.size : Infinity);
}
