import assert from "node:assert/strict";
import { inspect } from "node:util";
import { createClient, exactIntegers, multipart, requestFormats, servers } from "./mod.ts";

const responses = [{ status: "200", content: [{ type: "application/json" }] }];
const fetch = ({ url }) => Response.json(url);

Deno.test("a runtime that is too old for a table says so", () => {
  assert.throws(() => createClient({ format: 2, paths: [] }), /too old.*upgrade/);
});

Deno.test("logging a client prints none of its options", () => {
  const api = createClient({ format: 1, paths: [] }, { baseUrl: "https://api.example", headers: { key: "secret" } });
  assert.doesNotMatch(inspect(api, { depth: 10 }), /secret/);
});

Deno.test("an operation's own server is used unless the client has a baseUrl", async () => {
  const server = { url: "https://{region}.files.example/v1", variables: { region: "eu" } };
  const paths = [
    { path: "/own", builder: "own", routes: [{ method: "GET", server, responses }] },
    { path: "/usual", builder: "usual", routes: [{ method: "GET", responses }] },
  ];
  const client = (options) => createClient({ format: 1, features: [servers], paths }, { fetch, ...options });
  assert.equal(await client({}).own.get(), "https://eu.files.example/v1/own");
  assert.equal(await client({ serverVariables: { region: "us" } }).own.get(), "https://us.files.example/v1/own");
  assert.equal(await client({ baseUrl: "https://proxy.example" }).own.get(), "https://proxy.example/own");
  await assert.rejects(client({}).usual.get(), /"baseUrl"/);
});

Deno.test("an operation's relative server is resolved against the API's, as a link would be", async () => {
  const paths = [{ path: "/own", builder: "own", routes: [{ method: "GET", server: { url: "v2" }, responses }] }];
  const urlUnder = (url) =>
    createClient({ format: 1, features: [servers], server: { url }, paths }, { fetch }).own.get();
  assert.equal(await urlUnder("https://api.example/api/v1"), "https://api.example/api/v2/own");
  assert.equal(await urlUnder("https://api.example/api/"), "https://api.example/api/v2/own");
});

Deno.test("a text part is labelled with the charset that it is sent in", async () => {
  const encoding = { note: { contentType: "text/plain; charset=iso-8859-1" } };
  const body = { content: [{ type: "multipart/form-data", format: "multipart", encoding }] };
  const paths = [{ path: "/", builder: "", routes: [{ method: "POST", body, responses }] }];
  const api = createClient({ format: 1, features: [multipart, requestFormats], paths }, {
    baseUrl: "https://api.example",
    fetch: async (request) => Response.json(await request.text()),
  });
  assert.match(await api.post({ note: "é" }), /Content-Type: text\/plain; charset=utf-8\r\n\r\né\r\n/);
});

Deno.test("the error classes load where Error.prototype is frozen", async () => {
  const module = JSON.stringify(import.meta.resolve("./errors.ts"));
  const code = `Object.freeze(Error.prototype); console.log(new (await import(${module})).TimeoutError().name);`;
  const { stdout } = await new Deno.Command(Deno.execPath(), { args: ["eval", code] }).output();
  assert.equal(new TextDecoder().decode(stdout), "TimeoutError\n");
});

Deno.test("exactIntegers alone rounds where a plan says, and nowhere else", async () => {
  const content = [{ type: "application/json", plan: { items: "Node" } }];
  const api = createClient({
    format: 1,
    features: [exactIntegers],
    plans: { Node: { properties: { size: "number", next: "Node" } } },
    paths: [{ path: "/", builder: "", routes: [{ method: "GET", responses: [{ status: "200", content }] }] }],
  }, {
    baseUrl: "https://api.example",
    fetch: () => new Response('[{"id":9007199254740993,"next":{"size":9007199254740993,"next":null}}]'),
  });
  assert.deepEqual(await api.get(), [{ id: 9007199254740993n, next: { size: 9007199254740992, next: null } }]);
});
