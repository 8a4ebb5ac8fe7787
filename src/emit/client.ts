import { failure } from "../diagnostics/diagnostic.ts";
import type { Warn } from "../diagnostics/warnings.ts";
import { buildApi, type ModelSettings } from "../model/build.ts";
import type { Slice } from "../slice/types.ts";
import type { EmitSettings, EmittedClient } from "./emitter.ts";
import { LANGUAGES } from "./languages.ts";

export interface ClientSettings extends ModelSettings, EmitSettings {
  readonly language: string;
}

/** Builds the API model of a slice and emits it in the chosen language. */
export async function emitClient(slice: Slice, settings: ClientSettings, warn: Warn): Promise<EmittedClient> {
  const key = settings.language.toLowerCase();
  if (!Object.hasOwn(LANGUAGES, key)) {
    const hint = `Choose from: ${Object.keys(LANGUAGES).join(", ")}`;
    throw failure({ code: "unknown-language", message: `Cannot generate "${settings.language}"`, hint });
  }
  const { emit } = await LANGUAGES[key]!.load();
  return emit(buildApi(slice, settings, warn), settings);
}
