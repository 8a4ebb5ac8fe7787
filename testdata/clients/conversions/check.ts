import assert from "node:assert/strict";
import { accepts, loopback, same } from "../support.ts";
import { createApiClient } from "./client/index.ts";
import { type Entry, EntryDefaults } from "./client/models/index.ts";

const AT = "2020-01-02T03:04:05.000Z";

Deno.test("the flags change the types, and the defaults with them", () => {
  same<Entry["id"], bigint | undefined>(true);
  same<Entry["code"], 1n | 9007199254740993n | undefined>(true);
  same<Entry["at"], Date | null | undefined>(true);
  same<Entry["day"], string | undefined>(true);
  // @ts-expect-error: open objects have no index signature
  accepts<Entry>({ other: 1 });
  assert.deepEqual(EntryDefaults, { id: 5n, at: new Date(AT) });
});

Deno.test("only what is declared int64 or date-time is converted, in the branch that fits", async () => {
  await using server = loopback();
  server.answer(`{
    "id": 1, "code": 9007199254740993, "count": 2, "day": "2020-01-02", "lasts": "P365D", "other": "${AT}",
    "byName": { "a": "${AT}" }, "next": { "at": null, "next": { "at": "${AT}" } },
    "marks": [{ "rank": 1, "when": "${AT}" }, { "label": "x", "when": "${AT}" }]
  }`);
  assert.deepEqual(await createApiClient({ baseUrl: server.baseUrl }).entries.post(), {
    id: 1n,
    code: 9007199254740993n,
    count: 2,
    day: "2020-01-02",
    lasts: "P365D",
    other: AT,
    byName: { a: new Date(AT) },
    next: { at: null, next: { at: new Date(AT) } },
    marks: [{ rank: 1, when: new Date(AT) }, { label: "x", when: AT }],
  });
});

Deno.test("dates and bigints go out as their wire forms, and null is sent", async () => {
  await using server = loopback();
  const body = { id: 9007199254740993n, at: null, next: { at: new Date(AT) } };
  await createApiClient({ baseUrl: server.baseUrl }).entries.post(body, {
    query: { since: new Date(AT), day: "2020-01-02" },
  });
  assert.equal(decodeURIComponent(server.received[0]!.line), `POST /entries?since=${AT}&day=2020-01-02`);
  assert.equal(server.received[0]!.body, `{"id":9007199254740993,"at":null,"next":{"at":"${AT}"}}`);
});
