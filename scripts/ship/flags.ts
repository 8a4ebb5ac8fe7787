/** How Deno runs apigen, in the executable and in `deno task install` alike. */
export const DENO_FLAGS: readonly string[] = [
  // All that it needs: files, downloads, and variables such as NO_COLOR. It starts no other program.
  ...["--allow-read", "--allow-write", "--allow-net", "--allow-env", "--no-prompt"],
  // A small young generation is used again and again, where a large one keeps touching fresh memory.
  "--v8-flags=--max-semi-space-size=4",
];
