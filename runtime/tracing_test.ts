import assert from "node:assert/strict";
import { SpanKind, SpanStatusCode } from "@opentelemetry/api";
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-base";
import { apiKey, NetworkError, TimeoutError, tracing } from "./mod.ts";
import { createPetClient } from "./testing/example_client.ts";

/** The spans that the real SDK exports for what `use` does with a client. */
async function spansOf(options, use, tracingOptions) {
  const exporter = new InMemorySpanExporter();
  const provider = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
  const middleware = [tracing(provider.getTracer("test"), tracingOptions)];
  await use(createPetClient({ retry: { baseDelayMs: 1 }, middleware, ...options }));
  await new Promise((resolve) => setTimeout(resolve));
  await provider.forceFlush();
  const spans = exporter.getFinishedSpans();
  await provider.shutdown();
  return spans;
}

const untilAborted = ({ signal }) =>
  new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));

Deno.test("each attempt is a client span with the conventions' attributes, and without secrets", async () => {
  const parents = [];
  const fetch = ({ headers }) =>
    Response.json({}, { status: parents.push(headers.get("traceparent")) < 2 ? 503 : 200 });
  const auth = apiKey({ name: "key", value: "secret", in: "query" });
  const spans = await spansOf({ fetch, auth }, (api) => api.pets.byId(7).get({ extraQuery: { a: 1, sig: "secret" } }));
  const common = {
    "http.request.method": "GET",
    "url.full": "https://api.example/pets/7?a=1&sig=REDACTED",
    "url.template": "/pets/{id}",
    "server.address": "api.example",
    "server.port": 443,
  };
  assert.deepEqual(spans.map(({ name, kind, status, attributes }) => [name, kind, status.code, attributes]), [
    ["GET /pets/{id}", SpanKind.CLIENT, SpanStatusCode.ERROR, {
      ...common,
      "http.response.status_code": 503,
      "error.type": "503",
    }],
    ["GET /pets/{id}", SpanKind.CLIENT, SpanStatusCode.UNSET, {
      ...common,
      "http.response.status_code": 200,
      "http.request.resend_count": 1,
    }],
  ]);
  assert.deepEqual(parents, spans.map((span) => `00-${span.spanContext().traceId}-${span.spanContext().spanId}-01`));
});

Deno.test("a network error and a timeout are errors of their type, and the caller's abort is none", async () => {
  const outcomeOf = async (fetch, options, expected) => {
    const [span] = await spansOf({ fetch, retry: false }, (api) => assert.rejects(api.pets.get(options), expected));
    return [span.status.code, span.attributes["error.type"]];
  };
  const offline = () => Promise.reject(new TypeError("offline"));
  assert.deepEqual(await outcomeOf(offline, {}, NetworkError), [SpanStatusCode.ERROR, "NetworkError"]);
  assert.deepEqual(await outcomeOf(untilAborted, { timeoutMs: 5 }, TimeoutError), [
    SpanStatusCode.ERROR,
    "TimeoutError",
  ]);

  const controller = new AbortController();
  const aborting = (request) => {
    queueMicrotask(() => controller.abort());
    return untilAborted(request);
  };
  const aborted = await outcomeOf(aborting, { signal: controller.signal }, { name: "AbortError" });
  assert.deepEqual(aborted, [SpanStatusCode.UNSET, undefined]);
});

Deno.test("propagation can be turned off", async () => {
  const fetch = ({ headers }) => Response.json([headers.get("traceparent")]);
  const use = async (api) => assert.deepEqual(await api.pets.get(), [null]);
  assert.equal((await spansOf({ fetch }, use, { propagate: false })).length, 1);
});
