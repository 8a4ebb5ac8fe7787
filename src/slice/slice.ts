/** Keeps the operations that the patterns select, and brings what they reach into normal form. */
import type { Description, OperationEntry } from "../description/description.ts";
import type { Checker, Findings } from "../description/normal/checker.ts";
import { checkComponent } from "../description/normal/component.ts";
import { securityScheme } from "../description/normal/security.ts";
import type { Schema, SecurityScheme } from "../description/openapi.ts";
import type { Warn, Warning } from "../diagnostics/warnings.ts";
import { checkOperation } from "./operation.ts";
import { type Patterns, select } from "./select.ts";
import { isDiscriminated, Subtypes } from "./subtypes.ts";
import type { Operation, Slice } from "./types.ts";

export interface SliceOptions extends Patterns {
  /** Whether the subtypes of discriminated schemas are kept, and mappings followed. Default: true. */
  readonly subtypes?: boolean;
}

/** The operations under `paths` that the patterns keep, without checking them. */
export function selectOperations(description: Description, patterns: Patterns, warn: Warn): OperationEntry[] {
  return select(description, patterns, warn).operations;
}

export function sliceDescription(description: Description, options: SliceOptions, warn: Warn): Slice {
  const { checker } = description;
  const selection = select(description, options, warn);
  const keep = (entry: OperationEntry): Operation => checkOperation(checker, entry);
  const owners = new Set(description.events.length > 0 ? [...selection.operations, ...selection.webhooks] : []);
  const { value: [operations, events], findings: ofOperations } = checker.apart(() => [
    selection.operations.map(keep),
    description.events.filter((entry) => owners.has(entry.owner ?? entry)).map(keep),
  ]);
  const reached = new Set([ofOperations]);
  const schemas = reachSchemas(checker, reached, options.subtypes ?? true);

  const warnings = new Set<Warning>();
  const errors: Warning[] = [];
  for (const findings of reached) {
    for (const warning of findings.warnings) warnings.add(warning);
    for (const error of findings.errors) errors.push(error);
  }
  if (errors.length > 0) throw checker.origins.error(errors);
  for (const warning of warnings) warn(warning);
  return { description, operations, events, schemas, securitySchemes: schemesOf(checker, [...operations, ...events]) };
}

/** `reached` is the queue as well as the result, so that a chain of any length needs no stack. */
function reachSchemas(checker: Checker, reached: Set<Findings>, withSubtypes: boolean): Map<string, Schema> {
  const schemas = new Map<string, Schema>();
  const subtypes = new Subtypes(checker);
  const bases: string[] = [];
  const keep = (name: string): void => {
    if (schemas.has(name)) return;
    const { value, findings } = checkComponent(checker, name);
    schemas.set(name, value);
    reached.add(findings);
    if (withSubtypes && isDiscriminated(value)) bases.push(name);
  };
  for (const findings of reached) {
    for (const part of findings.parts) reached.add(part);
    for (const name of findings.schemas) keep(name);
    if (withSubtypes) { for (const name of findings.mapped) keep(name); }
    for (let base = bases.pop(); base !== undefined; base = bases.pop()) subtypes.of(base).forEach(keep);
  }
  return schemas;
}

function schemesOf(checker: Checker, operations: readonly Operation[]): Map<string, SecurityScheme> {
  const schemes = new Map<string, SecurityScheme>();
  for (const requirement of [...new Set(operations.map(({ security }) => security))].flat()) {
    for (const name of Object.keys(requirement)) {
      const scheme = securityScheme(checker, name);
      if (scheme) schemes.set(name, scheme);
    }
  }
  return schemes;
}
