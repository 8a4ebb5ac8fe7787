import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Warning } from "../diagnostics/warnings.ts";
import type { Document, OperationObject } from "./openapi.ts";

/** An operation of the whole description, found without looking inside it. */
export interface OperationEntry {
  /** The path key. For a webhook or callback, a text that no other has and that key order doesn't change. */
  readonly path: string;
  /** As it is sent: `GET`, or a key of `additionalOperations`. */
  readonly method: string;
  /** Only set if the description's is a string. */
  readonly operationId: string | undefined;
  /** For a webhook, its name; for a callback, its operation's id or path, then its own name. */
  readonly eventName?: string;
  readonly node: OperationObject;
}

/** A loaded description: one document with every referenced file folded in. */
export interface Description {
  readonly document: Document;
  readonly sourceVersion: "2.0" | "3.0" | "3.1" | "3.2";
  /** Every operation under `paths`, in the description's order. */
  readonly operations: readonly OperationEntry[];
  /** Every operation of a webhook or callback. */
  readonly events: readonly OperationEntry[];
  /** Keys of `components.schemas` that loading made up for references to other places. They give way in a clash. */
  readonly hoistedSchemas: ReadonlySet<string>;
  /** The key of `components.schemas` that a reference names. */
  schemaName(ref: string): string | undefined;
  /** Finds the file, position and pointer of each warning. */
  locate(warnings: readonly Warning[]): Diagnostic[];
}
