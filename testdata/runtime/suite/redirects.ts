import { ApiError, apiKey, bearer } from "../api/index.ts";
import {
  equal,
  isBrowser,
  json,
  redirect,
  rejects,
  serve,
  serveElsewhere,
  test,
  testOutsideBrowsers,
} from "./support.ts";

test("a redirect changes the method as RFC 9110 allows, and a GET loses the content headers", async () => {
  const table = [
    [301, "post", "GET"],
    [302, "post", "GET"],
    [302, "put", "PUT"],
    [303, "put", "GET"],
    [307, "post", "POST"],
    [308, "post", "POST"],
  ] as const;
  for (const [status, method, expected] of table) {
    const { api, seen } = await serve(redirect(status, "moved"), { status: 204 });
    await (method === "post" ? api.pets.post : api.pets.byId("1").put)({}, { headers: { "Content-Language": "en" } });
    const { method: sent, body, headers } = (await seen())[1]!;
    equal(
      [status, sent, body, headers["content-type"], headers["content-language"]],
      [status, expected, ...expected === "GET" ? ["", undefined, undefined] : ["{}", "application/json", "en"]],
    );
  }
});

test("Authorization follows a redirect within the origin, and not out of it", async () => {
  const other = await serveElsewhere(json([]));
  const home = await serve(redirect(302, "moved"), redirect(307, `${other.url}/away`));
  await home.client({ auth: bearer("secret") }).pets.get();
  equal([await home.sent("authorization"), await other.sent("authorization")], [["Bearer secret", "Bearer secret"], [
    undefined,
  ]]);
});

test("a key in a header is dropped on leaving the origin, unless a browser follows the redirect", async () => {
  const other = await serveElsewhere(json([]));
  const home = await serve(redirect(307, other.url));
  await home.client({ auth: apiKey({ name: "X-Secret", value: "k" }) }).pets.get();
  equal(await other.sent("x-secret"), [isBrowser ? "k" : undefined]);
});

testOutsideBrowsers("cookies, the caller's keys, echoed keys and the client's headers stay behind too", async () => {
  const other = await serveElsewhere(json([]));
  const home = await serve(redirect(307, `${other.url}/?key=secret&key=theirs&a=b+c`));
  const api = home.client({ auth: apiKey({ name: "key", value: "secret", in: "query" }), headers: { tenant: "t" } });
  await api.pets.get({ headers: { Authorization: "Mine", Cookie: "a=b", "X-Key": "k", "X-Trace": "kept" } });
  const { target, headers } = (await other.seen())[0]!;
  equal(target, "/?key=theirs&a=b+c");
  equal(["authorization", "cookie", "x-key", "tenant", "x-trace"].filter((name) => headers[name]), ["x-trace"]);
});

testOutsideBrowsers("the sixth redirect is an ApiError, as is one that leads to no HTTP URL", async () => {
  for (const [location, count] of [["again", 6], ["data:,[]", 1], ["http://", 1], ["", 1]] as const) {
    const { api, lines } = await serve(redirect(302, location));
    equal([(await rejects(api.pets.get(), ApiError)).status, (await lines()).length], [302, count]);
  }
});

testOutsideBrowsers("a POST that was answered with a redirect is not repeated when its outcome fails", async () => {
  const { api, lines } = await serve(redirect(303, "outcome"), { status: 429 }, json({}));
  await api.pets.post({});
  equal(await lines(), ["POST /pets", "GET /outcome", "GET /outcome"]);
});
