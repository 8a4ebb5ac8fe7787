import { runCases } from "./cases.ts";

const options = { sanitizeOps: true, sanitizeResources: true };

Deno.test("the cases leave no timer, body or connection behind", options, async () => {
  Deno.writeTextFileSync("report.json", JSON.stringify(await runCases(Deno.args)));
});
