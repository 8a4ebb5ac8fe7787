/** A client's own copy of the runtime. It lacks the features that the client doesn't use, which spares its compiler. */
import { reachable } from "../../model/graph.ts";
import type { EmitSettings } from "../emitter.ts";
import { RUNTIME_SOURCES } from "./runtime_sources.ts";
import { HEADER, localModule } from "./source_file.ts";

const ENTRY = "mod.ts";
/** What the entry exports to generated code besides features. */
const ALWAYS_KEPT: readonly string[] = ["createClient", "hasTag", "unpack"];
const IMPORT = / from "\.\/([^"]+)\.ts";$/gm;

/** The text of each file, by its path within the runtime. */
export function runtimeCopy(features: readonly string[], settings: EmitSettings): Map<string, string> {
  const kept = new Set([...ALWAYS_KEPT, ...features]);
  const entry = RUNTIME_SOURCES.get(ENTRY)!
    .replace(/^export \{ (\w+) \} from .*\n/gm, (line, name: string) => kept.has(name) ? line : "");
  const sourceOf = (path: string): string => path === ENTRY ? entry : RUNTIME_SOURCES.get(path)!;
  const paths = reachable([ENTRY], (path) => Array.from(sourceOf(path).matchAll(IMPORT), ([, name]) => `${name}.ts`));
  const withExtension = (_: string, name: string): string => ` from ${localModule(`./${name}`, settings)};`;
  return new Map([...paths].sort().map((path) => [path, HEADER + sourceOf(path).replace(IMPORT, withExtension)]));
}
