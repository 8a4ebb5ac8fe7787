/** OpenTelemetry's conventions for HTTP clients: https://opentelemetry.io/docs/specs/semconv/http/http-spans/ */
import type { Middleware, MiddlewareContext } from "./options.ts";

/** The part of an OpenTelemetry `Span` that is used. */
export interface Span {
  /** Sets one attribute. */
  setAttribute(name: string, value: string | number): unknown;
  /** Sets the outcome. */
  setStatus(status: { code: number; message?: string }): unknown;
  /** Ends the span. */
  end(): void;
  /** Gives the ids that `traceparent` carries. */
  spanContext?(): { traceId: string; spanId: string; traceFlags: number; traceState?: { serialize(): string } };
}

/**
 * The part of an OpenTelemetry `Tracer` that is used.
 *
 * @ignore
 */
export interface Tracer {
  /** Runs `work` with a new span as the active one. */
  startActiveSpan(
    name: string,
    options: { kind: number; attributes: Record<string, string | number> },
    work: (span: Span) => Promise<Response>,
  ): unknown;
}

/** The options of `tracing`. */
export interface TracingOptions {
  /** Sends the W3C `traceparent` and `tracestate` headers. Default: true. */
  readonly propagate?: boolean | undefined;
}

const KIND_CLIENT = 2;
const STATUS_ERROR = 2;
const KNOWN_METHODS = ["CONNECT", "DELETE", "GET", "HEAD", "OPTIONS", "PATCH", "POST", "PUT", "QUERY", "TRACE"];
/** The parameters of signed URLs, whose values the conventions redact. */
const SIGNATURES =
  /([?&](?:AWSAccessKeyId|Signature|sig|X-Goog-Signature|X-Amz-(?:Signature|Credential|Security-Token))=)[^&#]*/g;

/**
 * Middleware that records a client span for each request, so also for each retry and redirect. A span ends when the
 * response's headers arrive.
 *
 * @example
 * ```ts
 * import { trace } from "@opentelemetry/api";
 * import { createPetClient } from "./testing/example_client.ts";
 *
 * const api = createPetClient({ middleware: [tracing(trace.getTracer("pets"))] });
 * await api.pets.get();
 * ```
 */
export function tracing(tracer: Tracer, { propagate = true }: TracingOptions = {}): Middleware {
  return (request, next, context) => {
    const name = [KNOWN_METHODS.includes(request.method) ? request.method : "HTTP", context.path].join(" ").trim();
    const options = { kind: KIND_CLIENT, attributes: attributesOf(request, context) };
    return tracer.startActiveSpan(name, options, async (span) => {
      try {
        if (propagate) inject(span, request.headers);
        const response = await next(request);
        span.setAttribute("http.response.status_code", response.status);
        if (response.status >= 400) fail(span, String(response.status));
        return response;
      } catch (error) {
        const type = error instanceof Error ? error.name : "_OTHER";
        // The caller's own cancellation is no error.
        if (!request.signal.aborted || type === "TimeoutError") fail(span, type);
        throw error;
      } finally {
        span.end();
      }
    }) as Promise<Response>;
  };
}

function attributesOf(
  { method }: Request,
  { path, resendCount, safeUrl }: MiddlewareContext,
): Record<string, string | number> {
  const url = new URL(safeUrl);
  const isKnown = KNOWN_METHODS.includes(method);
  return {
    "http.request.method": isKnown ? method : "_OTHER",
    ...isKnown ? {} : { "http.request.method_original": method },
    "url.full": safeUrl.replace(SIGNATURES, "$1REDACTED"),
    ...path ? { "url.template": path } : {},
    "server.address": url.hostname.replace(/^\[|\]$/g, ""),
    "server.port": Number(url.port || (url.protocol === "http:" ? 80 : 443)),
    ...resendCount ? { "http.request.resend_count": resendCount } : {},
  };
}

function fail(span: Span, type: string): void {
  span.setAttribute("error.type", type);
  span.setStatus({ code: STATUS_ERROR });
}

function inject(span: Span, headers: Headers): void {
  const ids = span.spanContext?.();
  // A tracer without an SDK behind it gives ids of zeros.
  if (!ids || !/[^0]/.test(ids.traceId)) return;
  headers.set("traceparent", `00-${ids.traceId}-${ids.spanId}-${ids.traceFlags.toString(16).padStart(2, "0")}`);
  const state = ids.traceState?.serialize();
  if (state) headers.set("tracestate", state);
}
