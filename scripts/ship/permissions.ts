/** All that apigen needs: files, downloads, and variables such as `NO_COLOR`. It starts no other program. */
export const PERMISSIONS: readonly string[] = [
  "--allow-read",
  "--allow-write",
  "--allow-net",
  "--allow-env",
  "--no-prompt",
];
