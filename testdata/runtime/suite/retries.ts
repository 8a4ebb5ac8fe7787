import { ApiError, NetworkError, TimeoutError } from "../api/index.ts";
import type { Reply } from "../script.ts";
import { equal, json, rejects, serve, test, testOutsideBrowsers, typed, until } from "./support.ts";

const after = (status: number, wait: string): Reply => ({ status, headers: { "retry-after": wait } });

test("only what is safe is sent again", async () => {
  const table: [Reply, idempotent: number, others: number][] = [
    [{ status: 408 }, 4, 1],
    [{ status: 429 }, 4, 4],
    [{ status: 500 }, 1, 1],
    [{ status: 502 }, 4, 1],
    [{ status: 503 }, 4, 1],
    [after(503, "0"), 4, 4],
    [after(503, "soon"), 4, 1],
    [{ status: 504 }, 4, 1],
    [{ fault: "reset" }, 4, 1],
  ];
  for (const [reply, idempotent, others] of table) {
    const { api, seen } = await serve(reply);
    const pet = api.pets.byId("1");
    const keyed = { headers: { "Idempotency-Key": "k" } };
    const calls = [pet.get, pet.delete, () => pet.put({}), () => api.pets.post({}, keyed), () => pet.patch({})];
    const counts = [];
    for (const call of calls) {
      const before = (await seen()).length;
      await rejects<Error>(call(), reply.fault ? NetworkError : ApiError);
      counts.push((await seen()).length - before);
    }
    equal([reply, counts], [reply, [...Array(4).fill(idempotent), others]]);
  }
});

test("a call's retry is laid over the client's", async () => {
  const server = await serve({ status: 503 });
  const api = server.client({ retry: { retries: 1, baseDelayMs: 1 } });
  const counts = [];
  for (const retry of [undefined, false, { retries: 2 }, { maxDelayMs: 1 }] as const) {
    await api.pets.get({ retry }).result();
    counts.push((await server.seen()).length);
  }
  equal(counts, [2, 3, 6, 8]);
});

test("the same bytes are sent again", async () => {
  const { api, seen } = await serve({ status: 429 }, { status: 204 }, { status: 429 }, { status: 204 });
  const bytes = new Uint8Array([65]);
  const call = api.file.put(bytes);
  bytes.fill(66);
  await call;
  await api.file.post({ files: [new Blob(["a"])] });
  const [first, second, third, fourth] = (await seen()).map(({ body }) => body);
  equal([first, second, third], ["A", "A", fourth]);
});

testOutsideBrowsers("a stream is never sent again", async () => {
  const { api, lines } = await serve({ status: 429 });
  await rejects(api.file.put(new Blob(["a"]).stream()), ApiError);
  equal(await lines(), ["PUT /file"]);
});

test("Retry-After is obeyed", async () => {
  const { api, seen } = await serve(after(429, "1"), json([]));
  await api.pets.get();
  const [first, second] = await seen();
  equal(second!.time - first!.time >= 990, true);
});

test("Retry-After may be any of RFC 9110's three dates, and beyond maxDelayMs the call fails at once", async () => {
  const past = ["Sun, 06 Nov 1994 08:49:37 GMT", "Sunday, 06-Nov-94 08:49:37 GMT", "Sun Nov  6 08:49:37 1994"];
  for (const date of past) await (await serve(after(503, date), json({}, 201))).api.pets.post({});
  const future = ["Fri, 31 Dec 2094 23:59:59 GMT", "Friday, 31-Dec-49 23:59:59 GMT", "Fri Dec 31 23:59:59 2094", "61"];
  for (const wait of future) {
    const { api, lines } = await serve(after(429, wait));
    await rejects(api.pets.get(), ApiError);
    equal([wait, (await lines()).length], [wait, 1]);
  }
});

test("a body that breaks off is a NetworkError with a cause, and is retried", async () => {
  const cut: Reply = { ...typed("application/json", "[{"), fault: "cut" };
  const { api } = await serve(cut, cut, json([]));
  equal((await rejects(api.pets.get({ retry: false }), NetworkError)).cause instanceof Error, true);
  equal(await api.pets.get(), []);
});

test("the timeout covers the wait for headers and for a buffered body, and frees the connection", async () => {
  for (const reply of [{ fault: "stall" }, { ...typed("application/json", "["), fault: "hang" }] as const) {
    const { api, closed } = await serve(reply);
    const error = await rejects(api.pets.get({ timeoutMs: 50, retry: false }), TimeoutError, /after 50 ms/);
    equal(error.cause instanceof Error, true);
    await closed();
  }
});

test("each attempt has its own timeout, which holds even if fetch ignores it", async () => {
  let attempts = 0;
  const fetch = () => ++attempts < 3 ? new Promise<Response>(() => {}) : new Response(null, { status: 204 });
  const api = (await serve()).client({ timeoutMs: 5, fetch });
  await api.pets.byId("1").delete();
  equal(attempts, 3);
  attempts = 0;
  await rejects(api.pets.post({}), TimeoutError);
  equal(attempts, 1);
});

test("a call that follows another at once gets the whole timeout, and no more", async () => {
  const wait = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
  const empty = () => new Response(null, { status: 204 });
  const { client } = await serve();
  const slow = client({ timeoutMs: 400, retry: false, fetch: () => wait(150).then(empty) });
  const stalled = client({ timeoutMs: 400, retry: false, fetch: () => new Promise(() => {}) });
  for (let count = 0; count < 3; count++) await slow.pets.byId("1").delete();
  await rejects(stalled.pets.get(), TimeoutError);
  // After a timer that has fired, and beside a call that shares its length.
  await Promise.all([rejects(stalled.pets.get(), TimeoutError), slow.pets.byId("1").delete()]);
});

test("an abort rejects with its reason before, during and between attempts", async () => {
  const reason = new RangeError("stop");
  const unsent = await serve();
  equal(await rejects(unsent.api.pets.get({ signal: AbortSignal.abort(reason) }), RangeError) === reason, true);
  equal(await unsent.lines(), []);
  for (const reply of [{ fault: "stall" } as const, after(429, "50")]) {
    const { api, lines, closed } = await serve(reply);
    const controller = new AbortController();
    const call = api.pets.get({ signal: controller.signal });
    await until(async () => (await lines()).length > 0);
    controller.abort(reason);
    equal([await rejects(call, RangeError) === reason, (await lines()).length], [true, 1]);
    await closed();
  }
});

test("a response that is retried is cancelled", async () => {
  const { api, closed } = await serve({ status: 503, body: "wait", fault: "hang" }, json([]));
  await api.pets.get();
  await closed();
});
