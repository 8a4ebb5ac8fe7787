import type { Emitter } from "./emitter.ts";

export interface Language {
  /** As Kiota spells it in a workspace. */
  readonly name: string;
  /** What a program needs to use a client. */
  readonly requirements: string;
  /** Emitters are large, so only the one in use is loaded. */
  load(): Promise<{ emit: Emitter }>;
}

/** By name in lower case. */
export const LANGUAGES: Readonly<Record<string, Language>> = {
  typescript: {
    name: "TypeScript",
    requirements: "No packages. Deno, Node 20+, Bun or a browser; TypeScript 5.8+",
    load: () => import("./typescript/emit.ts"),
  },
};
