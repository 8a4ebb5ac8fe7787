import { toPointer } from "../description/pointer.ts";
import { decode } from "../description/text/decode.ts";
import { positionAt } from "../description/text/positions.ts";
import { ApigenError, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { readIfPresent } from "../output/disk.ts";
import { displayPath } from "../paths.ts";

/** Runs `action`, and gives an error about a setting its place: under `keys` in `file`. */
export async function placingErrors<T>(
  file: string,
  keys: readonly string[],
  action: () => T | Promise<T>,
): Promise<T> {
  try {
    return await action();
  } catch (error) {
    if (!(error instanceof ApigenError) || !error.diagnostics.some(isUnplaced)) throw error;
    const { findNodeAtLocation, parseTree } = await import("jsonc-parser");
    const text = decode(readIfPresent(file) ?? new Uint8Array()).text;
    const tree = parseTree(text);

    const place = (diagnostic: Diagnostic): Diagnostic => {
      const path = [...keys, ...(diagnostic.pointer ?? "").split("/").slice(1)];
      const node = tree && (findNodeAtLocation(tree, path) ?? findNodeAtLocation(tree, [...keys]));
      return {
        ...diagnostic,
        file: displayPath(file),
        pointer: toPointer(path),
        ...node && positionAt(text, node.offset),
      };
    };
    throw new ApigenError(error.diagnostics.map((one) => isUnplaced(one) ? place(one) : one), { cause: error });
  }
}

function isUnplaced({ file, pointer }: Diagnostic): boolean {
  return file === undefined && pointer !== undefined;
}
