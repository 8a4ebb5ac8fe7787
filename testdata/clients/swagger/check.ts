import assert from "node:assert/strict";
import { loopback } from "../support.ts";
import { createApiClient } from "./client/index.ts";

Deno.test("each level of a nested list has its own collectionFormat", async () => {
  await using server = loopback();
  await createApiClient({ baseUrl: server.baseUrl }).report.get({
    query: { grid: [[1, 2], [3]] },
    headers: { cube: [[["a", "b"], ["c"]], [["d"]]] },
  });
  const { line, headers } = server.received[0]!;
  assert.deepEqual([decodeURIComponent(line), headers.get("cube")], ["GET /report?grid=1,2|3", "a b|c,d"]);
});

Deno.test("the errors of a download are JSON", async () => {
  await using server = loopback();
  for (const status of [404, 500]) {
    server.answer('{"code":7}', "application/json", status);
    const result = await createApiClient({ baseUrl: server.baseUrl }).report.get().result();
    assert.equal(!result.ok && result.error.matched !== undefined && result.error.body.code, 7);
  }
});
