import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Warning } from "../diagnostics/warnings.ts";
import type { Checker } from "./normal/checker.ts";
import type { Document, OperationObject } from "./openapi.ts";
import type { Source } from "./source.ts";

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
  /** The path item that holds `node`, not in normal form. */
  readonly pathItem: Readonly<Record<string, unknown>>;
  /** For a callback, the operation under `paths` or `webhooks` that leads to it. */
  readonly owner?: OperationEntry;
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
  /** Every file of the description that was read, the root first. */
  readonly sources: readonly Source[];
  /** The overlays that were applied, in order. */
  readonly overlays: readonly Source[];
  /** What slicing needs to bring parts into normal form. Later stages have no use for it. */
  readonly checker: Checker;
}
