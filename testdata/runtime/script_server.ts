/** Two origins that answer as a script says. `POST /scripts` adds one, and `GET /seen/N` lists its requests. */
import { Buffer } from "node:buffer";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { announce, listen } from "./listen.ts";
import type { Reply, Seen } from "./script.ts";

const scripts: { replies: Reply[]; seen: Seen[] }[] = [];

async function handle(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
  const { method = "", url = "", headers } = request;
  const body = Buffer.concat(await Array.fromAsync(request));
  // A browser would resend a request that fails on a connection it has used before.
  response.setHeader("connection", "close");
  response.setHeader("cache-control", "no-store");
  response.setHeader("access-control-allow-origin", "*");
  response.setHeader("access-control-expose-headers", "*");
  response.setHeader("access-control-allow-methods", "*");
  response.setHeader("access-control-allow-headers", headers["access-control-request-headers"] ?? "*");
  if (headers["access-control-request-method"]) return response.end();
  if (url === "/scripts") {
    return response.end(String(scripts.push({ replies: JSON.parse(String(body)), seen: [] }) - 1));
  }

  const [, kind, id, target = ""] = /^\/(seen|run)\/(\d+)(.*)/.exec(url) ?? [];
  const script = scripts[Number(id)];
  if (!script) return response.setHeader("content-type", "text/html").end("<!doctype html>");
  if (kind === "seen") return response.end(JSON.stringify(script.seen));

  const seen = { method, target, headers, body: body.toString("latin1"), time: Date.now(), isClosed: false } as Seen;
  const reply = script.replies[script.seen.push(seen) - 1] ?? script.replies.at(-1) ?? { status: 204 };
  request.socket.on("close", () => seen.isClosed = true);
  return answer(response, reply);
}

async function answer(response: ServerResponse, { status = 200, headers, body = "", fault }: Reply): Promise<unknown> {
  if (fault === "reset") return response.destroy();
  if (fault === "stall") return;
  response.statusCode = status;
  // Node 20's fetch takes a cut-off chunked body for whole if the server said that it would close the connection.
  if (fault === "cut") response.setHeader("connection", "keep-alive");
  for (const [name, value] of Object.entries(headers ?? {})) response.setHeader(name, value);
  const chunks = typeof body === "string" ? [body] : Array.isArray(body) ? [Buffer.from(body)] : body.chunks;
  if (!fault && chunks.length === 1) return response.end(chunks[0]);
  for (const chunk of chunks) {
    response.write(chunk);
    await sleep(10);
  }
  return fault === "cut" ? response.destroy() : fault === "hang" || response.end();
}

const start = () =>
  listen(createServer((request, response) => handle(request, response).catch(() => response.destroy())));
announce(`${await start()} ${await start()}`);
