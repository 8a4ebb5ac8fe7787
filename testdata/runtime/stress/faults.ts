/** Makes many calls that meet planned faults, and throws unless each ends as the rules for retries say. */
import assert from "node:assert/strict";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { ApiError, apiKey, bearer, createApiClient } from "../api/index.ts";

const CALLS = 10_000;
const AT_ONCE = 100;
const ATTEMPTS = 4;
const MAX_HEAP_GROWTH_MB = 8;

/** How a call ends if the fault is its last, how often in 100 it is drawn, and which calls go on after it. */
const FAULTS = {
  none: ["success", 35, "none"],
  redirect: ["success", 8, "none"],
  garble: ["DecodeError", 4, "none"],
  500: ["ApiError 500", 4, "none"],
  429: ["ApiError 429", 25, "all"],
  503: ["ApiError 503", 6, "safe"],
  reset: ["NetworkError", 8, "safe"],
  cut: ["NetworkError", 8, "safe"],
  stall: ["TimeoutError", 1, "safe"],
  hang: ["TimeoutError", 1, "safe"],
} as const;
const DECK = Object.entries(FAULTS).flatMap(([name, [ending, share, goOn]]) =>
  Array.from({ length: share }, () => ({ name, ending, goOn }))
);

let seed = 1;
function draw<T>(choices: readonly T[]): T {
  seed = seed * 48271 % 2147483647;
  return choices[seed % choices.length]!;
}

const [baseUrl = ""] = process.argv.slice(2);
const clients = [
  createApiClient({ baseUrl, auth: bearer("secret"), headers: { tenant: "secret" } }),
  createApiClient({ baseUrl, auth: apiKey({ name: "key", value: "secret", in: "query" }) }),
  createApiClient({
    baseUrl,
    auth: apiKey({ name: "X-Key", value: "secret" }),
    middleware: [(request, next) => next(request)],
  }),
];

const plans = Array.from({ length: CALLS }, (_, id) => {
  const isSafe = draw([true, false]);
  const faults = [draw(DECK)];
  while (faults.length < ATTEMPTS && ["all", isSafe && "safe"].includes(faults.at(-1)!.goOn)) faults.push(draw(DECK));
  return { id, isSafe, faults, api: draw(clients) };
});

/** Outlives every call, so that whatever stays attached to it counts as a leak. */
const { signal } = new AbortController();
const endings: Record<string, number> = {};

async function call({ id, isSafe, faults, api }: typeof plans[number]): Promise<void> {
  const options = {
    signal,
    headers: { "x-call": id, "x-faults": faults.map(({ name }) => name) },
    retry: { baseDelayMs: 2 },
    timeoutMs: faults.some(({ ending }) => ending === "TimeoutError") ? 2000 : undefined,
  };
  const ending = await (isSafe ? api.pets.byId("1").get(options) : api.pets.post({}, options)).then(
    (pet) => pet?.id === id ? "success" : "another call's data",
    (error) => error instanceof ApiError ? `ApiError ${error.status}` : error.name,
  );
  assert.equal(ending, faults.at(-1)!.ending, `call ${id}: ${options.headers["x-faults"]}`);
  endings[ending] = (endings[ending] ?? 0) + 1;
}

/** Gives the heap's size afterwards, in MB. */
async function runAll(some: typeof plans): Promise<number> {
  const queue = some.values();
  await Promise.all(Array.from({ length: AT_ONCE }, async () => {
    for (const plan of queue) await call(plan);
  }));
  for (let round = 0; round < 3; round++) {
    await sleep(100);
    (globalThis as unknown as { gc(): void }).gc();
  }
  return process.memoryUsage().heapUsed / 1e6;
}

process.on("warning", (warning) => assert.fail(warning));
// The first calls fill the platform's caches and its pool of connections.
const warm = await runAll(plans.slice(0, CALLS / 5));
const heapGrowth = await runAll(plans.slice(CALLS / 5)) - warm;

const { attempts, leakedCredentials, unfinished } = await (await fetch(`${baseUrl}/report`)).json();
for (const { id, isSafe, faults } of plans) {
  // Deno's fetch itself may repeat a GET whose connection was reset.
  const mayRepeat = "Deno" in globalThis && isSafe && faults.some(({ name }) => name === "reset");
  assert.ok(mayRepeat ? attempts[id] >= faults.length : attempts[id] === faults.length, `requests of call ${id}`);
}
assert.deepEqual({ leakedCredentials, unfinished }, { leakedCredentials: 0, unfinished: 0 });
assert.ok(heapGrowth < MAX_HEAP_GROWTH_MB, `the heap grew by ${heapGrowth} MB`);
// A timer or socket that was left behind would now keep the process from ending.
console.log(JSON.stringify({ requests: plans.flatMap(({ faults }) => faults).length, endings, heapGrowth }));
