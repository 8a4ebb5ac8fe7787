import {
  ApiError,
  apiKey,
  type AuthProvider,
  azureIdentity,
  basic,
  bearer,
  clientCredentials,
  createApiClient,
  createFetch,
  withUrl,
} from "../api/index.ts";
import type { Reply } from "../script.ts";
import { equal, json, rejects, serve, serveElsewhere, test, testOutsideBrowsers } from "./support.ts";

const CLAIMS = '{"access_token":{"nbf":{"value":"é"}}}';
const challenge = (header = "Bearer"): Reply => ({ status: 401, headers: { "www-authenticate": header } });
const CLAIMS_CHALLENGE = `Bearer realm="no, claims=here", error="insufficient_claims", claims="${
  btoa(String.fromCharCode(...new TextEncoder().encode(CLAIMS)))
}"`;

/** The `Authorization` that a call to `url` would carry. Nothing is sent. */
async function authorizationFor(url: string, auth: AuthProvider, baseUrl = "https://api.example"): Promise<unknown> {
  const fetch = (request: Request) => Response.json(request.headers.get("authorization"));
  return await withUrl(createApiClient({ baseUrl, auth, fetch }).anything, url).get();
}

test("each provider sends its credential, with middleware or without", async () => {
  const table: [AuthProvider, header: string, expected: string | undefined][] = [
    [bearer("t\n"), "authorization", "Bearer t"],
    [bearer(({ url }) => Promise.resolve(url.slice(-4))), "authorization", "Bearer pets"],
    [bearer(() => undefined), "authorization", undefined],
    [basic("test", "123£"), "authorization", "Basic dGVzdDoxMjPCow=="],
    [apiKey({ name: "X-Secret", value: "k", in: "header" }), "x-secret", "k"],
    [{ authenticate: (request) => new Request(request, { headers: { signature: "s" } }) }, "signature", "s"],
    [
      { ...bearer("t"), authenticate: (request) => bearer("u").authenticate(request.clone(), {}) },
      "authorization",
      "Bearer u",
    ],
  ];
  for (const [auth, header, expected] of table) {
    const server = await serve();
    await server.client({ auth }).pets.get();
    await server.client({ auth, middleware: [(request, next) => next(request)] }).pets.get();
    equal(await server.sent(header), [expected, expected]);
  }
});

test("a key in the query keeps the body and its length", async () => {
  const server = await serve();
  await server.client({ auth: apiKey({ name: "k", value: "a&b", in: "query" }) }).pets.post({});
  const { target, body, headers } = (await server.seen())[0]!;
  equal([target, body, headers["content-length"]], ["/pets?k=a%26b", "{}", "2"]);
});

testOutsideBrowsers("a key in a cookie joins the others", async () => {
  const server = await serve();
  await server.client({ auth: apiKey({ name: "k", value: "v", in: "cookie" }) }).pets.get({
    headers: { cookie: "a=b" },
  });
  equal(await server.sent("cookie"), ["a=b; k=v"]);
});

test("a credential that is no valid header is not quoted in the error", async () => {
  const error = await rejects((await serve()).client({ auth: bearer("sec\nret") }).pets.get(), TypeError);
  equal(/sec|ret/.test(error.message), false);
});

test("a map of providers is used as each operation's security asks", async () => {
  const server = await serve();
  const token = bearer("t");
  const headerKey = apiKey({ name: "X-Key", value: "h" });
  const api = server.client({ auth: { token, headerKey, queryKey: apiKey({ name: "key", value: "q", in: "query" }) } });
  await api.pets.get();
  await api.public.get();
  await api.keyed.get();
  await server.client({ auth: { token, headerKey } }).keyed.get();
  equal((await server.seen()).map(({ target, headers }) => [target, headers["authorization"], headers["x-key"]]), [
    ["/pets", "Bearer t", undefined],
    ["/public", undefined, undefined],
    ["/keyed?key=q", undefined, "h"],
    ["/keyed", "Bearer t", undefined],
  ]);
});

test("credentials go only to allowed hosts, and over plain HTTP only to loopback or on request", async () => {
  const table: [url: string, AuthProvider, isSent: boolean, baseUrl?: string][] = [
    ["https://API.example:443/a", bearer("t"), true],
    ["https://api.example:8443/", bearer("t"), false],
    ["https://api.example.other.example/", bearer("t"), false],
    ["http://api.example/", bearer("t"), false],
    ["https://b.example/", bearer("t", { allowedHosts: ["B.example"] }), true],
    ["https://b.example:8443/", bearer("t", ["https://b.example:8443"]), true],
    ["https://api.example/", bearer("t", ["b.example"]), false],
    ["http://b.example/", bearer("t", { allowedHosts: ["b.example"], allowInsecure: true }), false],
    ["http://api.example/", bearer("t"), false, "http://api.example"],
    ["http://api.example/", bearer("t", { allowInsecure: true }), true, "http://api.example"],
    ["http://localhost/", bearer("t"), true, "http://localhost"],
    ["http://[::1]/", bearer("t"), true, "http://[::1]"],
    ["http://127.0.0.1.example/", bearer("t"), false, "http://127.0.0.1.example"],
  ];
  for (const [url, auth, isSent, baseUrl] of table) {
    equal([url, await authorizationFor(url, auth, baseUrl)], [url, isSent ? "Bearer t" : null]);
  }
});

test("the caller's Authorization and the client's headers are kept for allowed hosts only", async () => {
  const [home, other] = [await serve(), await serveElsewhere(challenge())];
  const api = home.client({ auth: bearer("t"), headers: { tenant: "a" } });
  const options = { headers: { Authorization: "Mine" } };
  await api.pets.get(options);
  const error = await rejects(withUrl(api.pets, other.url).get(options), ApiError);
  equal(/allowedHosts/.test(String(error.cause)), true);
  equal([await home.sent("authorization"), await home.sent("tenant")], [["Mine"], ["a"]]);
  equal([await other.sent("authorization"), await other.sent("tenant")], [[undefined], [undefined]]);
});

/** Runs `work` while the global `fetch` is wrapped, as monitoring libraries do. */
async function withWrappedFetch(wrap: (original: typeof fetch) => typeof fetch, work: () => Promise<unknown>) {
  const original = globalThis.fetch;
  globalThis.fetch = wrap(original);
  try {
    await work();
  } finally {
    globalThis.fetch = original;
  }
}

test("a wrapper of the global fetch can add to the headers", async () => {
  const server = await serve();
  await withWrappedFetch(
    (send) => (url, init) => send(url, { ...init, headers: { ...init?.headers, trace: "1" } }),
    () => server.client({ auth: bearer("t") }).pets.get(),
  );
  equal([await server.sent("authorization"), await server.sent("trace")], [["Bearer t"], ["1"]]);
});

test("a call that is aborted while it waits for its token never reaches fetch", async () => {
  const server = await serve();
  const controller = new AbortController();
  let count = 0;
  const auth = bearer(() => Promise.resolve().then(() => controller.abort(new RangeError())).then(() => "t"));
  await withWrappedFetch(() => () => Promise.resolve(Response.json(++count)), async () => {
    await rejects(server.client({ auth }).pets.post({ id: 1 }, { signal: controller.signal }), RangeError);
    await new Promise((resolve) => setTimeout(resolve));
  });
  equal(count, 0);
});

test("a challenge asks for one more token, and the request is repeated only if that differs", async () => {
  const server = await serve(challenge(CLAIMS_CHALLENGE));
  const asked: unknown[] = [];
  const auth = bearer(({ challenge, claims }) => `t${asked.push([challenge, claims])}`);
  await rejects(server.client({ auth }).pets.post({ id: 1 }), ApiError);
  await rejects(server.client({ auth: bearer(() => "same") }).pets.post({ id: 1 }), ApiError);
  equal(asked, [[undefined, undefined], [CLAIMS_CHALLENGE, CLAIMS]]);
  equal(await server.sent("authorization"), ["Bearer t1", "Bearer t2", "Bearer same"]);
  equal((await server.seen()).map(({ body }) => body), Array(3).fill('{"id":1}'));
});

test("azureIdentity passes the scopes, and the claims of a challenge", async () => {
  const server = await serve(challenge(CLAIMS_CHALLENGE), json([]));
  const asked: unknown[] = [];
  const auth = azureIdentity({
    getToken: (scopes, options) => Promise.resolve({ token: `t${asked.push([scopes, options?.claims])}` }),
  }, "scope");
  await server.client({ auth }).pets.get();
  equal(asked, [[["scope"], undefined], [["scope"], CLAIMS]]);
});

test("clientCredentials shares one token, and renews it once when it is refused or has expired", async () => {
  const grant = (token: string, life: number) => json({ access_token: token, expires_in: life });
  const login = await serveElsewhere(grant("a", 3600), grant("b", 0), grant("c", 3600));
  const server = await serve(json([]), json([]), challenge(), json([]));
  const auth = clientCredentials({ tokenUrl: login.url, clientId: "i d", clientSecret: "s:", scopes: ["r", "w"] });
  const api = server.client({ auth });
  await Promise.all([api.pets.get(), api.pets.get()]);
  await api.pets.get();
  await Promise.all([api.pets.get(), api.pets.get()]);
  equal(await server.sent("authorization"), [..."aaabcc"].map((token) => `Bearer ${token}`));
  equal(
    (await login.seen()).map(({ headers, body }) => [headers["authorization"], body]),
    Array(3).fill([`Basic ${btoa("i%20d:s%3A")}`, "grant_type=client_credentials&scope=r+w"]),
  );
});

test("a refusal by the token endpoint is explained, and not remembered", async () => {
  const login = await serveElsewhere(json({ error: "invalid_client" }, 400), json({ access_token: "a" }));
  const server = await serve();
  const api = server.client({ auth: clientCredentials({ tokenUrl: login.url, clientId: "i", clientSecret: "s" }) });
  await rejects(api.pets.get(), Error, /gave 400.*invalid_client/);
  await api.pets.get();
  equal(await server.sent("authorization"), ["Bearer a"]);
});

test("createFetch has the same pipeline, and gives any status", async () => {
  const [home, other] = [await serve({ status: 429 }, { status: 404 }), await serveElsewhere()];
  const send = createFetch({ baseUrl: home.url, auth: bearer("t"), headers: { a: "b" }, retry: { baseDelayMs: 1 } });
  const response = await send(new Request(`${home.url}/x`, { method: "POST", body: "text" }));
  await (await send("y", { method: "PUT", body: new URLSearchParams({ c: "d" }) })).text();
  await (await send(other.url)).text();
  equal([response.status, await response.text()], [404, ""]);
  equal(
    (await home.seen()).map(({ target, body, headers }) => [target, body, headers["authorization"], headers["a"]]),
    [
      ["/x", "text", "Bearer t", "b"],
      ["/x", "text", "Bearer t", "b"],
      ["/y", "c=d", "Bearer t", "b"],
    ],
  );
  equal([await other.sent("authorization"), await other.sent("a")], [[undefined], [undefined]]);
});
