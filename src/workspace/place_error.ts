import { decode } from "../description/text/decode.ts";
import { ApigenError, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { readIfPresent } from "../output/disk.ts";
import { displayPath } from "../output/paths.ts";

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
      const lines = text.slice(0, node?.offset).split("\n");
      return {
        ...diagnostic,
        file: displayPath(file),
        pointer: path.map((key) => `/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`).join(""),
        ...node && { line: lines.length, column: lines.at(-1)!.length + 1 },
      };
    };
    throw new ApigenError(error.diagnostics.map((one) => isUnplaced(one) ? place(one) : one), { cause: error });
  }
}

function isUnplaced({ file, pointer }: Diagnostic): boolean {
  return file === undefined && pointer !== undefined;
}
