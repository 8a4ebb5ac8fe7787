import { bearer, DecodeError, NetworkError } from "../api/index.ts";
import { collect, collectGarbage, equal, rejects, serve, test, typed } from "./support.ts";

const SSE = "text/event-stream";
const message = (data: string, id?: string) => ({ event: "message", data, id });

test("the examples of the event-stream standard give its events", async () => {
  const examples: [string, unknown[]][] = [
    ["data: YHOO\ndata: +2\ndata: 10\n\n", [message("YHOO\n+2\n10")]],
    [": test stream\n\ndata: first event\nid: 1\n\ndata:second event\nid\n\ndata:  third event\n\n", [
      message("first event", "1"),
      message("second event"),
      message(" third event"),
    ]],
    ["data\n\ndata\ndata\n\ndata:", [message(""), message("\n")]],
    ["data:test\n\ndata: test\n\n", [message("test"), message("test")]],
  ];
  for (const [text, events] of examples) {
    equal(await collect(await (await serve(typed(SSE, text))).api.events.get()), events);
  }
});

test("events follow the standard on line ends, ids, types and the byte order mark", async () => {
  const chunks = [
    "\ufeffid: 1\r",
    "\nevent: a\rdata: x\r",
    "\n\r",
    "event: b\n\nid: 2\0\nData: no\nretry: 5\nda",
    "ta: a:b\u2028c\n\ndata: unfinished\n",
  ];
  const { api } = await serve(typed(`${SSE}; charset=latin1`, { chunks }));
  equal(await collect(await api.events.get()), [{ event: "a", data: "x", id: "1" }, message("a:b\u2028c", "1")]);
});

test("JSON events and lines are parsed, and a broken item is a DecodeError", async () => {
  const { api } = await serve(
    typed(SSE, 'data: {"id":\ndata: 9007199254740993}\n\ndata:\n\ndata: [DONE]\n\n'),
    typed("application/jsonl", { chunks: ['{"id":1}\r\n\n{"i', 'd":2}'] }),
    typed("application/jsonl", '{"id":1}\n{oops\n'),
  );
  equal((await collect(await api.petEvents.get())).map(({ data }) => data.id), [9007199254740993n]);
  equal(await collect(await api.lines.get()), [{ id: 1 }, { id: 2 }]);
  equal((await rejects(collect(await api.lines.get()), DecodeError)).text, "{oops");
});

test("items arrive before the stream ends, and leaving the loop closes the connection", async () => {
  const { api, closed } = await serve({ ...typed(SSE, "data: a\n\n"), fault: "hang" });
  for await (const event of await api.events.get()) {
    equal(event.data, "a");
    break;
  }
  await closed();
});

test("a stream of items that breaks off is a NetworkError", async () => {
  const { api } = await serve({ ...typed(SSE, { chunks: Array(20).fill("data: a\n\n") }), fault: "cut" });
  await rejects(async () => collect(await api.events.get({ retry: false })), NetworkError);
});

test("the timeout does not cover a stream", async () => {
  const { api } = await serve(typed(SSE, { chunks: Array(70).fill("data: a\n\n") }));
  equal((await collect(await api.events.get({ timeoutMs: 500, retry: { retries: 20, maxDelayMs: 1 } }))).length, 70);
});

test("an abort ends a stream with the signal's reason, even after a garbage collection", async () => {
  const server = await serve({ ...typed(SSE, "data: a\n\n"), fault: "hang" });
  const withMiddleware = server.client({
    auth: bearer("a"),
    middleware: [(request, next) => next(new Request(request))],
  });
  for (const api of [server.api, withMiddleware]) {
    const controller = new AbortController();
    const { signal } = controller;
    const readings = [collect(await api.events.get({ signal })), new Response(await api.file.get({ signal })).text()];
    await collectGarbage();
    controller.abort(new RangeError("enough"));
    // A browser words the failure of another response's body itself.
    await Promise.all([rejects(readings[0]!, RangeError, /enough/), rejects(readings[1]!, Error)]);
  }
  await server.closed();
});

test("bytes come as a stream, or undefined if there are none", async () => {
  const { api } = await serve(typed("image/png", [0, 255]), typed("image/png", { chunks: ["a", "b"] }), {
    status: 200,
  });
  equal([...new Uint8Array(await new Response(await api.file.get()).arrayBuffer())], [0, 255]);
  equal(await new Response(await api.file.get()).text(), "ab");
  equal(await api.file.get(), undefined);
});
