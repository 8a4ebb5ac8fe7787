import type { Emitter } from "./emitter.ts";

export interface Language {
  /** As Kiota spells it in a workspace. */
  readonly name: string;
  /** Emitters are large, so only the one in use is loaded. */
  load(): Promise<{ emit: Emitter }>;
}

/** By name in lower case. */
export const LANGUAGES: Readonly<Record<string, Language>> = {
  typescript: { name: "TypeScript", load: () => import("./typescript/emit.ts") },
};
