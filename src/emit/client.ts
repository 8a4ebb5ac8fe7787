import type { Warn } from "../diagnostics/warnings.ts";
import type { Slice } from "../slice/types.ts";
import type { EmitSettings, EmittedClient } from "./emitter.ts";

export interface ClientSettings extends EmitSettings {
  readonly language: string;
  /** Media types with optional `;q=` weights. Empty for the default ranking. */
  readonly structuredMimeTypes: readonly string[];
  readonly clientHeaders: readonly string[];
}

/** Builds the API model of a slice and emits it in the chosen language. */
export declare function emitClient(slice: Slice, settings: ClientSettings, warn: Warn): Promise<EmittedClient>;
