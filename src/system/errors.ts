/** For Deno's errors that have a class but no code. */
const CODES_BY_NAME: Readonly<Record<string, string>> = {
  AlreadyExists: "EEXIST",
  NotADirectory: "ENOTDIR",
  NotFound: "ENOENT",
  PermissionDenied: "EACCES",
};

const REASONS: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EBUSY: "another program is using it",
  ECONNREFUSED: "connection refused",
  EDQUOT: "the disk quota is used up",
  EEXIST: "a file is where a folder has to be",
  EFBIG: "the file would be larger than the system allows",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "the name is too long",
  ENOENT: "it does not exist",
  ENOSPC: "the disk is full",
  ENOTDIR: "a file is where a folder has to be",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
};

/** The system's own words, within a message of Deno's and within one of Node's. */
const DENO_WORDS = /([^:\s][^:]*) \(os error \d+\)/;
const NODE_WORDS = /^E[A-Z]+: ([^,]+),/;

/** The code of a system error, such as `ENOENT`. Deno has none for the rarer ones, which get `UNKNOWN`. */
export function errorCode(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  if ("code" in error && typeof error.code === "string") return error.code;
  return CODES_BY_NAME[error.name] ?? (DENO_WORDS.test(error.message) ? "UNKNOWN" : undefined);
}

/** Why something failed, in words that can follow a colon. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const words = DENO_WORDS.exec(error.message) ?? NODE_WORDS.exec(error.message);
  return REASONS[errorCode(error) ?? ""] ?? words?.[1].replace(/^./, (first) => first.toLowerCase()) ?? error.message;
}

/** Whether an error says that nothing is at a path. */
export function isAbsent(error: unknown): boolean {
  const code = errorCode(error);
  return code === "ENOENT" || code === "ENOTDIR";
}
