import type { Command } from "commander";
import { ApigenError, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { emitClient } from "../emit/client.ts";
import { formatStored } from "../output/stored_json.ts";
import { setExitCode } from "../system/host.ts";
import { DEFAULT_CLASS_NAME, readClientSettings } from "../workspace/client_settings.ts";
import type { Reporter } from "../workspace/reporter.ts";
import { defineCommand } from "./command.ts";
import { indexOptions, type InspectFlags, loadFromFlags } from "./inspect.ts";
import { toggle } from "./options.ts";
import { sourceOptions } from "./source_flags.ts";
import { counted, type Terminal } from "./terminal.ts";

export function validateCommand(): Command {
  return defineCommand<InspectFlags & { json?: boolean }>({
    name: "validate",
    summary: "Report the flaws in what the patterns keep of a description",
    details: "It exits with 1 on an error and, with --strict, on a warning.",
    options: [toggle("--json", "Print every diagnostic, as a JSON array"), ...sourceOptions(), ...indexOptions()],
    examples: ["apigen validate -d openapi.yaml", "apigen validate --strict --disable-validation-rules NoServerEntry"],
    run: (flags, terminal) => flags.json ? printJson(flags, terminal) : printText(flags, terminal),
  });
}

/** Reports what `generate` would, and Kiota's rules besides. Gives the number of operations. */
async function validate(flags: InspectFlags, reporter: Reporter): Promise<number> {
  const compilation = await loadFromFlags(flags, reporter);
  reporter.progress("Validating");
  const slice = compilation.slice();
  const { lint } = await import("../slice/lint.ts");
  lint(slice, compilation.warn);
  await emitClient(slice, readClientSettings({}, DEFAULT_CLASS_NAME), compilation.warn);
  compilation.settle();
  return slice.operations.length;
}

async function printText(flags: InspectFlags, terminal: Terminal): Promise<void> {
  let count = 0;
  const operations = await validate(
    flags,
    reporterWith(terminal, (warnings, description) => {
      count += warnings.length;
      terminal.warnings(warnings, description);
    }),
  );
  const verdict = count === 0 ? "No problems" : counted(count, "warning");
  terminal.print(`${verdict} in ${counted(operations, "operation")} (${terminal.elapsed})`);
}

async function printJson(flags: InspectFlags, terminal: Terminal): Promise<void> {
  let diagnostics: readonly Diagnostic[] = [];
  try {
    await validate(
      flags,
      reporterWith(terminal, (warnings, description) => {
        diagnostics = description?.locate(warnings) ?? [];
      }),
    );
  } catch (error) {
    if (!(error instanceof ApigenError)) throw error;
    diagnostics = error.diagnostics;
    setExitCode(1);
  }
  terminal.data(formatStored(diagnostics));
}

function reporterWith(terminal: Terminal, warnings: Reporter["warnings"]): Reporter {
  return { progress: terminal.progress.bind(terminal), note: terminal.note.bind(terminal), warnings };
}
