import assert from "node:assert/strict";
import { resolve } from "node:path";
import type { Diagnostic } from "./diagnostic.ts";
import { formatDiagnostics, formatWarnings } from "./format.ts";

Deno.test("a diagnostic shows its code, place and remedy, and no control character", () => {
  const place = { file: resolve("api.yaml"), line: 3, column: 7, pointer: "/paths" };
  const text = formatDiagnostics([{
    severity: "error",
    code: "odd",
    message: "Odd \x1b[2J",
    hint: "Mend it.",
    ...place,
  }]);
  assert.equal(text, "error[odd]: Odd \\u001b[2J\n  --> api.yaml:3:7 #/paths\n  hint: Mend it.\n");
});

Deno.test("repeats are folded, and only those shown are located", () => {
  const warnings = ["a", "a", "a", "b", "a"].map((code) => ({ code, message: "M", hint: "" }));
  const located: Diagnostic[] = [];
  const text = formatWarnings(warnings, {
    locate(shown) {
      located.push(...shown.map((one) => ({ ...one, severity: "warning" as const })));
      return located;
    },
  }, { repeats: 2 });
  assert.deepEqual([text, located.length], ["warning[a]: M\nwarning[a]: M\n... and 2 more of a\nwarning[b]: M\n", 3]);
});
