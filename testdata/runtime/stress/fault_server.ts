/** Does to each attempt of a call what the call's `x-faults` header asks for. `/report` tells what it saw. */
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { announce, listen } from "../listen.ts";

const attempts: Record<string, number> = {};
let leakedCredentials = 0;
let unfinished = 0;

function succeed(request: IncomingMessage, response: ServerResponse): void {
  response.setHeader("content-type", "application/json").end(`{"id":${request.headers["x-call"]}}`);
}

const elsewhere = await start((request, response) => {
  if (JSON.stringify([request.url, request.headers]).includes("secret")) leakedCredentials++;
  succeed(request, response);
});

const home = await start((request, response) => {
  if (request.url === "/report") return response.end(JSON.stringify({ attempts, leakedCredentials, unfinished }));
  unfinished++;
  response.on("close", () => unfinished--);
  const call = String(request.headers["x-call"]);
  attempts[call] = (attempts[call] ?? 0) + 1;
  const startBody = (status: number) =>
    response.writeHead(status, { "content-type": "application/json", "content-length": 99 });
  const faults = String(request.headers["x-faults"]).split(",");
  switch (faults[attempts[call] - 1] ?? faults.at(-1)) {
    case "reset":
      return request.socket.resetAndDestroy();
    case "stall":
      return;
    case "cut":
      return startBody(200).write('{"id":', () => response.destroy());
    case "hang":
      return startBody(200).write('{"id":');
    case "garble":
      return response.setHeader("content-type", "application/json").end("{oops");
    case "redirect":
      return response.writeHead(307, { location: elsewhere + request.url }).end();
    case "429":
      return response.writeHead(429, { "retry-after": "0" }).end("Slow down");
    case "503":
      return response.writeHead(503).end("Unavailable");
    case "500":
      return response.writeHead(500).end("Failed");
    default:
      return succeed(request, response);
  }
});

function start(handle: (request: IncomingMessage, response: ServerResponse) => unknown): Promise<string> {
  // An idle connection that closed as a call began would be a fault that nobody planned.
  const options = { keepAliveTimeout: 600_000 };
  return listen(
    createServer(options, (request, response) => request.resume().on("end", () => handle(request, response))),
  );
}

announce(home);
