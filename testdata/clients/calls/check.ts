import assert from "node:assert/strict";
import { type Loopback, loopback, same } from "../support.ts";
import { anonymous, apiKey, createMyShop, type MyShop } from "./client/index.ts";
import type { Scan, Upload } from "./client/models/index.ts";

const headers = { "X-Tenant": "acme" };

function shop({ baseUrl }: Loopback): MyShop {
  return createMyShop({ baseUrl, auth: anonymous(), headers });
}

Deno.test("server variables make the base URL, and a client header is given once", async () => {
  await using server = loopback();
  const port = new URL(server.baseUrl).port;
  await createMyShop({ auth: anonymous(), headers, serverVariables: { port, stage: "test" } }).orders.post({
    item: "a",
  });
  assert.deepEqual([server.received[0]?.line, server.received[0]?.headers.get("x-tenant")], [
    "POST /test/orders",
    "acme",
  ]);
  // @ts-expect-error: the client's headers must have X-Tenant
  createMyShop({ auth: anonymous() });
  // @ts-expect-error: there is no such stage
  createMyShop({ auth: anonymous(), headers, serverVariables: { stage: "other" } });
});

Deno.test("JSON is preferred, and contentType picks another media type with its own body", async () => {
  await using server = loopback();
  const { post } = shop(server).orders;
  await post({ item: "a b" });
  await post({ item: "a b" }, { contentType: "application/x-www-form-urlencoded" });
  await post("<order/>", { contentType: "application/xml" });
  assert.deepEqual(
    server.received.map(({ headers, body }) => [headers.get("content-type"), body.replace("%20", "+")]),
    [
      ["application/json", '{"item":"a b"}'],
      ["application/x-www-form-urlencoded", "item=a+b"],
      ["application/xml", "<order/>"],
    ],
  );
  // @ts-expect-error: text needs its media type
  void (() => post("<order/>"));
});

Deno.test("the method decides where the body goes", async () => {
  await using server = loopback();
  const { orders } = shop(server);
  await orders.delete({ body: [1] });
  await orders.query(undefined, {
    query: { id: 1, filter: { item: "a" } },
    headers: { id: "h" },
    cookies: { session: "s" },
  });
  const [deleted, queried] = server.received;
  assert.equal(deleted?.body, "[1]");
  assert.deepEqual(
    Object.fromEntries(new URLSearchParams(queried?.line.split("?")[1])),
    { id: "1", limit: "10", filter: '{"item":"a"}' },
  );
  assert.deepEqual([queried?.headers.get("id"), queried?.headers.get("cookie")], ["h", "session=s"]);
  // @ts-expect-error: the body is required
  await assert.rejects(async () => await orders.delete(), TypeError);
});

Deno.test("the caller is spared what the description or the credentials supply", async () => {
  await using server = loopback();
  const auth = { key: apiKey({ name: "api_key", in: "query", value: "k" }) };
  const api = createMyShop({ baseUrl: server.baseUrl, auth, headers });
  await api.keyed.get();
  await api.byVersion().files.byPath("a/b c").get();
  await api.search.get({ query: { item: "a" } });
  assert.deepEqual(server.received.map(({ line }) => line), [
    "GET /keyed?api_key=k",
    "GET /v2/files/a/b%20c",
    "GET /search?item=a",
  ]);
});

Deno.test("binary is a file in a multipart body and a string in JSON", async () => {
  same<Upload, { files?: Blob[]; raw?: Blob; note?: string }>(true);
  same<Scan["image"], string>(true);
  await using server = loopback();
  const { uploads } = shop(server);
  await uploads.patch({ image: new Blob(["dots"]) }, { contentType: "multipart/form-data" });
  await uploads.put(new Uint8Array([65]), { contentType: "image/png" });
  assert.match(server.received[0]!.body, /name="image"; filename="blob"[^]*\r\n\r\ndots\r\n/);
  assert.deepEqual([server.received[1]?.headers.get("content-type"), server.received[1]?.body], ["image/png", "A"]);
});
