/** Moves 1 GiB in one of several ways, and prints the peak of the process's memory in MB. */
import assert from "node:assert/strict";
import process from "node:process";
import { bearer, type Call, createApiClient, type Middleware } from "../api/index.ts";

const SIZE = 2 ** 30;
const CHUNK_SIZE = 2 ** 16;

const [baseUrl = "", way = ""] = process.argv.slice(2);
const passOn: Middleware = (request, next) => next(request);
const { file } = createApiClient({ baseUrl, auth: bearer("token"), middleware: [passOn] });

function source(): ReadableStream<Uint8Array> {
  let sent = 0;
  return new ReadableStream({
    pull(controller): void {
      controller.enqueue(new Uint8Array(CHUNK_SIZE).fill(1));
      if ((sent += CHUNK_SIZE) === SIZE) controller.close();
    },
  });
}

async function received(call: Call<undefined>): Promise<number> {
  return Number((await call.result()).response.headers.get("x-received"));
}

const WAYS: Record<string, () => Promise<number>> = {
  async download(): Promise<number> {
    let size = 0;
    for await (const chunk of (await file.get({ headers: { "x-size": SIZE } }))!) size += chunk.length;
    return size;
  },
  upload: () => received(file.put(source())),
  multipart: () => received(file.post({ video: source() })),
};

assert.ok(await WAYS[way]!() >= SIZE);
console.log(process.resourceUsage().maxRSS / 1000);
