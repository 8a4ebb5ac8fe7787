import { resolveUrl, toBaseUrl } from "./base_url.ts";
import { createTransport, originOf } from "./credentials.ts";
import type { Message } from "./exchange.ts";
import type { ClientOptions } from "./options.ts";
import { headerEntries } from "./parameters.ts";
import { transmit } from "./pipeline.ts";
import { toTexts } from "./text.ts";
import { isAbsent } from "./values.ts";

/**
 * A `fetch` with a client's pipeline: retries, redirects, timeouts, auth and middleware. Like `fetch`, it gives the
 * response whatever its status. Providers need `baseUrl` or `allowedHosts` to know where their credentials may go.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { bearer } from "@apigen/runtime";
 * import { echo } from "./testing/example_client.ts";
 *
 * const send = createFetch({ baseUrl: "https://api.example", auth: bearer("token"), fetch: echo });
 * const response = await send("/not/in/the/description");
 * assert.equal(response.headers.get("authorization"), "Bearer token");
 * ```
 */
export function createFetch(
  options: ClientOptions = {},
): (input: string | URL | Request, init?: RequestInit) => Promise<Response> {
  const transport = createTransport(options);
  const base = options.baseUrl === undefined ? undefined : toBaseUrl(options.baseUrl);

  return async (input, init = {}) => {
    const settings = { ...init, duplex: "half" } as RequestInit;
    const request = new Request(input instanceof Request ? input : resolveUrl(String(input), base).href, settings);
    const headers = new Map(headerEntries(request.headers) as [string, string][]);
    const ofClient = headerEntries(transport.options.headers).filter(([name, value]) =>
      value !== null && !headers.has(name)
    );
    for (const [name, value] of ofClient) headers.set(name, toTexts(value).join(","));

    const { method, credentials, cache, integrity, keepalive } = request;
    const redirect = request.redirect === "follow" ? undefined : request.redirect;
    const origin = originOf(new URL(request.url));
    const { method: _method, headers: _headers, body, signal, ...others } = init;
    const message: Message = {
      method,
      url: request.url,
      origin,
      headers,
      body: await bodyOf(request, body),
      init: { credentials, cache, integrity, keepalive, ...others, redirect } as RequestInit,
    };
    return transmit({
      transport,
      options: { signal: signal ?? (input instanceof Request ? input.signal : undefined) },
      message,
      // Without a base, the caller's own headers are meant for the URL, but a provider needs hosts of its own.
      home: base?.origin ?? origin,
      providers: transport.providers.filter((provider) => base || provider.allowedHosts),
      clientHeaders: ofClient.map(([name]) => name),
      resendCount: 0,
    }, (response) => response);
  };
}

/** A stream stays one. Everything else, the body of a `Request` included, is kept so that it can be sent again. */
async function bodyOf(request: Request, given: unknown): Promise<Message["body"]> {
  if (typeof given === "string" || given instanceof Blob) return given;
  if (Symbol.asyncIterator in Object(given) || given instanceof ReadableStream) return request.body ?? undefined;
  // Firefox's requests have no `body` property.
  if (request.body === null || (isAbsent(request.body) && /^(GET|HEAD)$/.test(request.method))) return undefined;
  return new Uint8Array(await request.arrayBuffer());
}
