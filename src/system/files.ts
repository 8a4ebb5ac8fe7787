import { Buffer } from "node:buffer";
import { denoFiles } from "./deno_files.ts";
import type { FileSystem, OpenFile } from "./file_system.ts";
import { IS_DENO } from "./host.ts";
import { nodeFiles } from "./node_files.ts";

export const fileSystem: FileSystem = IS_DENO ? denoFiles : nodeFiles;

/** Lends an open file to `use`. */
export function withFile<T>(path: string, mode: "read" | "write", use: (file: OpenFile) => T): T {
  const file = fileSystem.open(path, mode);
  try {
    return use(file);
  } finally {
    file.close();
  }
}

/** Reads straight into the result. Deno's own function copies what it has read, which takes as long again. */
export function readFile(path: string): Uint8Array {
  return withFile(path, "read", (file) => {
    // The spare byte notices a file that has grown, or a device that has no size.
    let [bytes, length] = [Buffer.allocUnsafeSlow(file.size() + 1), 0];
    for (let count; (count = file.read(bytes.subarray(length))) > 0;) {
      length += count;
      if (length === bytes.length) bytes = Buffer.concat([bytes], length * 2);
    }
    return bytes.subarray(0, length);
  });
}

export function writeFile(path: string, bytes: Uint8Array): void {
  withFile(path, "write", (file) => {
    for (let done = 0; done < bytes.length;) done += file.write(bytes.subarray(done));
  });
}
