import assert from "node:assert/strict";
import runtime from "../runtime/deno.json" with { type: "json" };
import deno from "../deno.json" with { type: "json" };
import npm from "../package.json" with { type: "json" };
import { VERSION } from "./version.ts";

Deno.test("every package has the version that the executable reports", () => {
  assert.deepEqual([deno.version, runtime.version, npm.version], [VERSION, VERSION, VERSION]);
});
