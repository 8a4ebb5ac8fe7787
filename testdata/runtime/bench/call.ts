/** Times the same call through each client, in interleaved rounds, and prints the medians. */
import process from "node:process";
import createOpenapiFetch from "openapi-fetch";
import { bearer, createApiClient } from "../pets/index.ts";

const [baseUrl = "", size] = process.argv.slice(2);
const isPage = size === "page";
const path = isPage ? "/pets" : "/pets/7";
const ROUNDS = 800;
/** The rounds that are timed: while the engine is still optimising, and once it has done so. */
const EARLY = [100, 200] as const;
const STEADY = [600, ROUNDS] as const;
const CALLS = 50;

const headers = { authorization: "Bearer token", accept: "application/json" };
const ours = createApiClient({ baseUrl, auth: bearer("token") });
const theirs = createOpenapiFetch({ baseUrl, headers });
const clients = Object.entries<() => Promise<unknown>>({
  "fetch": async () => await (await fetch(`${baseUrl}${path}`, { headers })).json(),
  "fetch with a timeout": async () => {
    const controller = new AbortController();
    const timer = setTimeout(() => controller.abort(), 100_000);
    const data = await (await fetch(`${baseUrl}${path}`, { headers, signal: controller.signal })).json();
    clearTimeout(timer);
    return data;
  },
  "openapi-fetch": async () =>
    (await (isPage ? theirs.GET("/pets") : theirs.GET("/pets/{id}", { params: { path: { id: 7 } } }))).data,
  "apigen": () => isPage ? ours.pets.get() : ours.pets.byId(7).get(),
}).map(([name, call]) => ({ name, call, times: [] as number[] }));

function permutations<T>(items: T[]): T[][] {
  if (items.length < 2) return [items];
  return items.flatMap((first, index) => permutations(items.toSpliced(index, 1)).map((rest) => [first, ...rest]));
}

// A client may pay for the garbage of the one before it, so the rounds go through every order.
const orders = permutations(clients);
for (let round = 0; round < ROUNDS; round++) {
  for (const { name, call, times } of orders[round % orders.length]!) {
    const start = performance.now();
    for (let count = 0; count < CALLS; count++) if (!await call()) throw new Error(`${name} got no data`);
    times.push((performance.now() - start) * 1000 / CALLS);
  }
}

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1]!;
console.log(JSON.stringify(clients.map(({ name, times }) => {
  const ratios = times.map((time, round) => time / clients[0]!.times[round]!);
  return {
    name,
    microseconds: median(times.slice(...STEADY)),
    ratio: median(ratios.slice(...STEADY)),
    earlyRatio: median(ratios.slice(...EARLY)),
  };
})));
