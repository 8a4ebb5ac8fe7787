import type { SlicedDescription } from "./types.ts";
import { operationSchemas, subschemas } from "./walk.ts";

/** Stops a description whose parts don't fit together from being written. Each part was checked as it was made. */
export function assertConsistent({ functions, schemas }: SlicedDescription): void {
  const names = new Set(functions.map(({ written }) => written.operationId));
  if (names.size !== functions.length) throw new Error("Two functions of the plugin have the same name");

  const pending = [...schemas.values(), ...functions.flatMap(({ written }) => operationSchemas(written))];
  for (let schema = pending.pop(); schema; schema = pending.pop()) {
    for (const ref of [schema.$ref, ...Object.values(schema.discriminator?.mapping ?? {})]) {
      if (ref !== undefined && !schemas.has(ref)) throw new Error(`The plugin's description lacks "${ref}"`);
    }
    for (const inner of subschemas(schema)) pending.push(inner);
  }
}
