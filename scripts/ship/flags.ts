const V8_FLAGS = [
  // A small young generation is used again and again, where a large one keeps touching fresh memory.
  "--max-semi-space-size=4",
  // Nearly all that gets old lives to the end, so a full collection finds nothing.
  "--initial-old-space-size=512",
  // The same code builds lasting and passing objects, which misleads the guess at which is which.
  "--no-allocation-site-pretenuring",
  // A run is over before the last tier of the compiler has paid for itself.
  "--max-opt=2",
  // Deno caches only the code that was compiled on loading. The first run pays for this, and every later one gains.
  "--no-lazy",
];

/** How Deno runs the bundle, in the executable and in `deno task install` alike. */
export const DENO_FLAGS: readonly string[] = [
  "--no-config",
  // All that it needs: files, downloads, and variables such as NO_COLOR. It starts no other program.
  ...["--allow-read", "--allow-write", "--allow-net", "--allow-env", "--no-prompt"],
  `--v8-flags=${V8_FLAGS.join(",")}`,
];
