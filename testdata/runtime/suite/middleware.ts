import { bearer, type Middleware } from "../api/index.ts";
import { equal, json, redirect, rejects, serve, test, testOutsideBrowsers } from "./support.ts";

test("middleware runs inside retries and auth, the client's before the call's", async () => {
  const server = await serve({ status: 503 }, json({}));
  const log: string[] = [];
  const logging = (name: string): Middleware => async (request, next, { operationId, path, attempt }) => {
    log.push(`${name} ${operationId} ${path} ${attempt} ${request.headers.get("authorization")}`);
    const response = await next(request);
    log.push(`${name} ${response.status}`);
    return response;
  };
  const api = server.client({ auth: bearer("t"), middleware: [logging("client")] });
  await api.pets.byId("1").get({ middleware: [logging("call")] });
  const attempt = (number: number, status: number) => [
    `client getPet /pets/{id} ${number} Bearer t`,
    `call getPet /pets/{id} ${number} Bearer t`,
    `call ${status}`,
    `client ${status}`,
  ];
  equal(log, [...attempt(1, 503), ...attempt(2, 200)]);
});

testOutsideBrowsers("middleware sees each step of a redirect", async () => {
  const { api, url } = await serve(redirect(307, "moved"), json([]));
  const urls: string[] = [];
  const audit: Middleware = (request, next) => {
    urls.push(request.url);
    return next(request);
  };
  await api.pets.get({ middleware: [audit] });
  equal(urls, [`${url}/pets`, `${url}/moved`]);
});

test("middleware can sign a body, or answer by itself", async () => {
  const { api, seen } = await serve();
  const sign: Middleware = async (request, next) => {
    request.headers.set("signature", await request.clone().text());
    return next(request);
  };
  await api.pets.post({ id: 1 }, { middleware: [sign] });
  equal(await api.pets.get({ middleware: [() => Response.json([{ id: 2 }])] }), [{ id: 2 }]);
  equal((await seen()).map(({ headers, body }) => [headers["signature"], headers["content-length"], body]), [[
    '{"id":1}',
    "8",
    '{"id":1}',
  ]]);
});

test("what middleware throws reaches the caller unchanged, and frees the response", async () => {
  const { api, lines, closed } = await serve({ body: "a", fault: "hang" });
  const failing: Middleware = async (request, next) => {
    await next(request);
    throw new RangeError("mine");
  };
  await rejects(api.pets.get({ middleware: [failing] }), RangeError, /mine/);
  equal((await lines()).length, 1);
  await closed();
});
