import { join } from "node:path";
import { isObject } from "../description/json.ts";
import { isPlainPath } from "../paths.ts";
import type { Folder } from "./folder.ts";
import { FORMAT_VERSION, formatStored, invalidFile, isStringList, parseStored } from "./stored_json.ts";

/** Lists the files that apigen wrote in a folder. It lives beside them, so that it is copied and deleted with them. */
export const RECORD_FILE = ".apigen-files.json";

/** The files of one client or plugin. */
export interface Claim {
  /** Of the files' paths and contents. Missing while they are being replaced. */
  readonly hash?: string;
  readonly files: readonly string[];
}

/** Claims by owner. */
export type FileRecord = Map<string, Claim>;

export async function readRecord(folder: Folder): Promise<FileRecord> {
  const content = folder.read(RECORD_FILE);
  if (content === undefined) return new Map();
  const file = join(folder.path, RECORD_FILE);
  const hint = "Restore the file, or delete it along with the generated files";
  const { owners } = await parseStored(content, file);
  if (!isObject(owners)) throw invalidFile(file, `"owners" must be an object`, hint);

  const record: FileRecord = new Map();
  for (const [owner, claim] of Object.entries(owners)) {
    if (!isObject(claim) || !isStringList(claim.files)) {
      throw invalidFile(file, `"${owner}" has no list of files`, hint);
    }
    const stray = claim.files.find((path) => !isPlainPath(path));
    if (stray !== undefined) throw invalidFile(file, `${JSON.stringify(stray)} is not inside this folder`, hint);
    record.set(owner, { ...claim, files: claim.files });
  }
  return record;
}

export function writeRecord(folder: Folder, record: FileRecord): void {
  const claims = [...record].filter(([, claim]) => claim.files.length > 0).sort(([a], [b]) => a < b ? -1 : 1);
  if (claims.length === 0) folder.delete(RECORD_FILE);
  else folder.write(RECORD_FILE, formatStored({ version: FORMAT_VERSION, owners: Object.fromEntries(claims) }));
}
