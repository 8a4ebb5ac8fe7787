import type { Warn } from "../diagnostics/warnings.ts";
import { buildApi, type ModelSettings } from "../model/build.ts";
import type { Slice } from "../slice/types.ts";
import type { EmitSettings, EmittedClient } from "./emitter.ts";
import { LANGUAGES } from "./languages.ts";

export interface ClientSettings extends ModelSettings, EmitSettings {
  /** One of `LANGUAGES`, in any case. */
  readonly language: string;
}

/** Builds the API model of a slice and emits it in the chosen language. */
export async function emitClient(slice: Slice, settings: ClientSettings, warn: Warn): Promise<EmittedClient> {
  const { emit } = await LANGUAGES[settings.language.toLowerCase()]!.load();
  return emit(buildApi(slice, settings, warn), settings);
}
