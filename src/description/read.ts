/** Gets the bytes of a file, a URL or standard input, within the limits. */
import { createReadStream } from "node:fs";
import { relative } from "node:path";
import process from "node:process";
import { ApigenError, failure } from "../diagnostics/diagnostic.ts";
import { isAbsent, reasonOf } from "../system/errors.ts";
import { fileSystem, readFile } from "../system/files.ts";
import { currentFolder } from "../system/host.ts";
import type { DownloadOptions } from "./download.ts";
import { MAX_BYTES, readAll, tooLarge } from "./limits.ts";
import { absoluteLocation, isUrl, STDIN } from "./location.ts";
import { allocateWithRoom } from "./text/spare_room.ts";

export interface Contents {
  readonly bytes: Uint8Array;
  /** Where a download ended, if it was redirected. Relative references are resolved against this. */
  readonly redirectedTo?: string;
}

export interface ReadOptions extends DownloadOptions {
  readonly cwd?: string;
}

/** A host with a port or a domain, and then a path. */
const BARE_URL = /^[\w.-]+(:\d+|\.[a-z]{2,})[\\/]/i;

/** From here on, filling fresh memory takes longer than handing half of the work to another thread. */
const LARGE_BYTES = 4_000_000;

export async function readLocation(location: string, options: ReadOptions = {}): Promise<Contents> {
  const file = absoluteLocation(location, options.cwd);
  if (isUrl(file)) return await (await import("./download.ts")).download(new URL(location), options);
  try {
    // Deno would want every permission to open the device.
    if (file === STDIN || file === "/dev/stdin") return { bytes: await readAll(process.stdin, file) };
    const { kind, size } = fileSystem.stat(file);
    if (size > MAX_BYTES) throw tooLarge(file);
    // A pipe has no size to check beforehand.
    return { bytes: kind === "other" ? await readAll(createReadStream(file), file) : await readWithRoom(file, size) };
  } catch (cause) {
    if (cause instanceof ApigenError) throw cause;
    throw failure({
      code: isAbsent(cause) ? "file-not-found" : "unreadable-file",
      message: `Cannot read "${location}": ${isAbsent(cause) ? "there is no such file" : reasonOf(cause)}`,
      hint: BARE_URL.test(relative(currentFolder(), file))
        ? "Check the path. If it is a URL, begin it with https:// or http://."
        : "Check the path, and that it names a file that you may read.",
      file,
    }, cause);
  }
}

async function readWithRoom(path: string, size: number): Promise<Uint8Array> {
  const file = fileSystem.open(path, "read");
  // One byte more is asked for, to notice a file that has grown.
  const [middle, end] = [size < LARGE_BYTES ? size + 1 : size >> 1, size + 1];
  const buffer = allocateWithRoom(size);
  const secondHalf = middle === end ? 0 : file.readAt(middle, buffer.subarray(middle, end)).catch(() => NaN);
  try {
    const length = file.read(buffer.subarray(0, middle)) + await secondHalf;
    return length === size ? buffer.subarray(0, size) : readFile(path);
  } finally {
    await secondHalf;
    file.close();
  }
}
