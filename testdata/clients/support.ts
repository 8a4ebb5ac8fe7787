/** Helpers for the checks in this folder, each of which runs beside a client generated from its description. */

export interface Received {
  /** The method, then the path and query as sent. */
  readonly line: string;
  readonly headers: Headers;
  readonly body: string;
}

export interface Loopback extends AsyncDisposable {
  readonly baseUrl: string;
  readonly received: Received[];
  /** Sets what every later request gets. */
  answer(body: string, contentType?: string, status?: number): void;
}

export function loopback(): Loopback {
  const received: Received[] = [];
  let respond = (): Response => new Response(null, { status: 204 });
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const line = `${request.method} ${request.url.slice(request.url.indexOf("/", "http://".length))}`;
    received.push({ line, headers: new Headers(request.headers), body: await request.text() });
    return respond();
  });
  return {
    baseUrl: `http://127.0.0.1:${server.addr.port}`,
    received,
    answer(body, contentType = "application/json", status = 200): void {
      respond = () => new Response(body, { status, headers: { "content-type": contentType } });
    },
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}

/** Compiles only as `same<A, B>(true)` where each type is assignable to the other. */
export function same<A, B>(_: 0 extends 1 & A ? never : [A, B] extends [B, A] ? true : never): void {}

/** Compiles only if the value is of the type. */
export function accepts<T>(_: T): void {}
