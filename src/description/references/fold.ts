/** Folds every referenced file and place into the root document. Loaded only for descriptions that need it. */
import { noteDuplicates } from "../duplicates.ts";
import { own } from "../json.ts";
import type { Flaws } from "../normal/checker.ts";
import type { Origins } from "../origins.ts";
import type { File, FileReader, Source } from "../source.ts";
import { Access } from "./access.ts";
import { Collector } from "./collect.ts";
import { bindDynamicReferences } from "./dynamic.ts";
import { hoist } from "./hoist.ts";
import { type ReadFile, Resolver } from "./resolver.ts";

export interface FoldContext {
  readonly reader: FileReader;
  readonly origins: Origins;
  readonly flaws: Flaws;
  readonly allowedExternalOrigins?: readonly string[];
  readonly cwd?: string;
}

export interface Folded {
  /** The files other than the root. */
  readonly sources: readonly Source[];
  readonly hoistedSchemas: ReadonlySet<string>;
}

export async function foldReferences(root: File, context: FoldContext): Promise<Folded> {
  const { reader, origins, flaws, cwd } = context;
  const read: ReadFile = async (location, checkRedirect) => {
    const file = await reader.read(location, checkRedirect);
    noteDuplicates(file.parsed, flaws, () => {}, false);
    return file;
  };
  const resolver = new Resolver(root, new Access(root.source, context.allowedExternalOrigins, cwd), read, cwd);
  const collected = await new Collector(resolver, origins, flaws).run();
  const hoistedSchemas = hoist(collected.links, resolver.root, origins);
  bindDynamicReferences(collected, own(own(root.parsed.value, "components"), "schemas"), origins);
  return { sources: resolver.sources(), hoistedSchemas };
}
