/** Sends as many bytes as `x-size` asks for, or else counts the bytes that it gets. */
import { once } from "node:events";
import { createServer } from "node:http";
import { announce, listen } from "../listen.ts";

const CHUNK = new Uint8Array(2 ** 16);

announce(
  await listen(createServer(async (request, response) => {
    let received = 0;
    for await (const chunk of request) received += chunk.length;
    response.setHeader("x-received", received);
    for (let sent = 0; sent < Number(request.headers["x-size"] ?? 0); sent += CHUNK.length) {
      if (!response.write(CHUNK)) await once(response, "drain");
    }
    response.end();
  })),
);
