/** Times the same call through each client, in interleaved rounds, and prints the medians. */
import process from "node:process";
import createOpenapiFetch from "openapi-fetch";
import { bearer, createApiClient } from "../pets/index.ts";

const [baseUrl = "", size] = process.argv.slice(2);
const isPage = size === "page";
const path = isPage ? "/pets" : "/pets/7";
const WARM_ROUNDS = 100;
const ROUNDS = 100;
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

for (let round = -WARM_ROUNDS; round < ROUNDS; round++) {
  // Each client takes its turn at going first.
  for (const index of clients.keys()) {
    const { name, call, times } = clients[(index + round + WARM_ROUNDS) % clients.length]!;
    const start = performance.now();
    for (let count = 0; count < CALLS; count++) if (!await call()) throw new Error(`${name} got no data`);
    if (round >= 0) times.push((performance.now() - start) * 1000 / CALLS);
  }
}

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1]!;
console.log(JSON.stringify(clients.map(({ name, times }) => ({
  name,
  microseconds: median(times),
  ratio: median(times.map((time, round) => time / clients[0]!.times[round]!)),
}))));
