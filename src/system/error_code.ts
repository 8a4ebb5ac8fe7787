/** For Deno's errors that have a class but no code. */
const CODES_BY_NAME: Readonly<Record<string, string>> = {
  AlreadyExists: "EEXIST",
  NotADirectory: "ENOTDIR",
  NotFound: "ENOENT",
  PermissionDenied: "EACCES",
};

/** The code of a system error, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  return "code" in error && typeof error.code === "string" ? error.code : CODES_BY_NAME[error.name];
}

/** Whether an error says that nothing is at a path. */
export function isAbsent(error: unknown): boolean {
  const code = errorCode(error);
  return code === "ENOENT" || code === "ENOTDIR";
}
