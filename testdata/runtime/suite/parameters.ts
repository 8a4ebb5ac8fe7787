import { toRequest, withUrl } from "../api/index.ts";
import { createApiClient as createPetClient } from "../pets/index.ts";
import { createApiClient as createStyleClient } from "../styles/index.ts";
import type { Color } from "../styles/models/index.ts";
import { equal, rejects, serve, test, testOutsideBrowsers } from "./support.ts";

type Styles = ReturnType<typeof createStyleClient>;
type Call = (api: Styles, color: Color) => Promise<unknown>;

/** The columns of https://spec.openapis.org/oas/v3.2.0#style-examples */
const VALUES: Color[] = [null, "blue", ["blue", "black", "brown"], { R: 100, G: 200, B: 150 }];
/** The table leaves this cell undefined. */
const NA = undefined;

function row(name: string, location: string, call: Call, ...cells: (string | undefined)[]): void {
  (location === "cookie" ? testOutsideBrowsers : test)(`the style table: ${name} in a ${location}`, async () => {
    const server = await serve();
    const api = createStyleClient({ baseUrl: server.url });
    for (const [column, cell] of cells.entries()) if (cell !== NA) await call(api, VALUES[column]!);
    const sent = (await server.seen()).map(({ target, headers }) =>
      location === "header"
        ? headers["color"]
        : location === "cookie"
        ? headers["cookie"]
        : target.replace(/.*[/?]/, "")
    );
    equal(sent, cells.filter((cell) => cell !== NA));
  });
}

// A path or a header has no undefined value: null is refused in the one, and removes the other.
// deno-fmt-ignore
{
  row("matrix", "path", (api, color) => api.path.matrix.byColor(color!).get(),
    NA, ";color=blue", ";color=blue,black,brown", ";color=R,100,G,200,B,150");
  row("exploded matrix", "path", (api, color) => api.path.matrixExploded.byColor(color!).get(),
    NA, ";color=blue", ";color=blue;color=black;color=brown", ";R=100;G=200;B=150");
  row("label", "path", (api, color) => api.path.label.byColor(color!).get(),
    NA, ".blue", ".blue,black,brown", ".R,100,G,200,B,150");
  row("exploded label", "path", (api, color) => api.path.labelExploded.byColor(color!).get(),
    NA, ".blue", ".blue.black.brown", ".R=100.G=200.B=150");
  row("simple", "path", (api, color) => api.path.simple.byColor(color!).get(),
    NA, "blue", "blue,black,brown", "R,100,G,200,B,150");
  row("exploded simple", "path", (api, color) => api.path.simpleExploded.byColor(color!).get(),
    NA, "blue", "blue,black,brown", "R=100,G=200,B=150");
  row("simple", "header", (api, color) => api.header.simple.get({ headers: { color } }),
    NA, "blue", "blue,black,brown", "R,100,G,200,B,150");
  row("exploded simple", "header", (api, color) => api.header.simpleExploded.get({ headers: { color } }),
    NA, "blue", "blue,black,brown", "R=100,G=200,B=150");
  row("form", "query", (api, color) => api.queryPath.form.get({ query: { color } }),
    "color=", "color=blue", "color=blue,black,brown", "color=R,100,G,200,B,150");
  row("exploded form", "query", (api, color) => api.queryPath.formExploded.get({ query: { color } }),
    "color=", "color=blue", "color=blue&color=black&color=brown", "R=100&G=200&B=150");
  row("spaceDelimited", "query", (api, color) => api.queryPath.spaceDelimited.get({ query: { color } }),
    NA, NA, "color=blue%20black%20brown", "color=R%20100%20G%20200%20B%20150");
  row("pipeDelimited", "query", (api, color) => api.queryPath.pipeDelimited.get({ query: { color } }),
    NA, NA, "color=blue%7Cblack%7Cbrown", "color=R%7C100%7CG%7C200%7CB%7C150");
  row("deepObject", "query", (api, color) => api.queryPath.deepObject.get({ query: { color } }),
    NA, NA, NA, "color%5BR%5D=100&color%5BG%5D=200&color%5BB%5D=150");
  row("exploded deepObject", "query", (api, color) => api.queryPath.deepObjectExploded.get({ query: { color } }),
    NA, NA, NA, "color%5BR%5D=100&color%5BG%5D=200&color%5BB%5D=150");
  row("cookie", "cookie", (api, color) => api.cookie.cookie.get({ cookies: { color } }),
    "color=", "color=blue", "color=blue,black,brown", "color=R,100,G,200,B,150");
  row("exploded cookie", "cookie", (api, color) => api.cookie.cookieExploded.get({ cookies: { color } }),
    "color=", "color=blue", "color=blue; color=black; color=brown", "R=100; G=200; B=150");
  row("form", "cookie", (api, color) => api.cookie.form.get({ cookies: { color } }),
    "color=", "color=blue", "color=blue,black,brown", "color=R,100,G,200,B,150");
}

testOutsideBrowsers(
  "a form cookie is percent-encoded, a cookie-style one is not, and neither starts another",
  async () => {
    const server = await serve();
    const { cookie } = createStyleClient({ baseUrl: server.url, headers: { Cookie: "a=1" } });
    await cookie.formExploded.get({ cookies: { color: "Hello, world!" } });
    await cookie.cookie.get({ cookies: { color: "Hello%2C world!; b=2" } });
    equal(await server.sent("cookie"), ["a=1; color=Hello%2C%20world%21", "a=1; color=Hello%2C world!%3B b=2"]);
  },
);

test("values cannot change the shape of the URL", async () => {
  const { api, lines } = await serve();
  await api.pets.byId("a/b?c#d %é'").delete();
  await api.pets.get({ query: { tags: ["a&b=c", "+ #"], page: 0 } });
  equal(await lines(), [
    "DELETE /pets/a%2Fb%3Fc%23d%20%25%C3%A9%27",
    "GET /pets?tags=a%26b%3Dc&tags=%2B%20%23&page=0",
  ]);
});

test("a path value that is missing, empty or dots is refused before anything is sent", async () => {
  const { api, lines } = await serve();
  for (const id of ["", ".", "..", undefined, null, []]) {
    await rejects(api.pets.byId(id as string).delete(), TypeError, /path parameter "id"/);
  }
  equal(await lines(), []);
});

test("a required parameter is filled in from its default or only value, or else demanded", async () => {
  const { api, lines } = await serve();
  await api.search.byScope().get({ query: { q: "a" } });
  await api.search.byScope("own").get({ query: { q: "", path: "a/b?c d#%41%", near: { x: 1 } } });
  // @ts-expect-error: q is required
  await rejects(api.search.byScope().get(), TypeError, /query parameter "q"/);
  equal(await lines(), [
    "GET /search/all?q=a&v=2",
    "GET /search/own?q=&path=a/b?c%20d%23%41%25&near=%7B%22x%22%3A1%7D&v=2",
  ]);
});

test("a path key's query is sent, its fragment is not, and extraQuery adds the undeclared", async () => {
  const { api, lines } = await serve();
  await api.jobsKindBatchStart.post(undefined, {
    extraQuery: { a: [1, 2], b: { c: [true] }, d: undefined },
  });
  equal(await lines(), ["POST /jobs?kind=batch&a=1&a=2&b%5Bc%5D%5B0%5D=true"]);
});

test("a query may have more items than a function takes arguments", async () => {
  const api = createPetClient({ baseUrl: "https://api.example", auth: {} });
  const { url } = await toRequest(api.pets.get, { extraQuery: { a: Array(200_000).fill(1) } });
  equal(new URL(url).searchParams.getAll("a").length, 200_000);
});

test("a base URL keeps its path and query, with or without a final slash", async () => {
  for (const [base, expected] of [["/v1/", "/v1/pets?page=1"], ["/v1?a=b#c", "/v1/pets?a=b&page=1"]]) {
    const api = createPetClient({ baseUrl: `https://api.example${base}`, auth: {} });
    equal((await toRequest(api.pets.get, { extraQuery: { page: 1 } })).url, `https://api.example${expected}`);
  }
});

test("header names ignore case; the call's win, and null removes the client's", async () => {
  const server = await serve();
  const api = server.client({ headers: { "x-trace": "client", "X-Other": 1 } });
  await api.pets.get();
  await api.pets.get({ headers: { "X-Trace": "call", "x-other": null } });
  equal([await server.sent("x-trace"), await server.sent("x-other")], [["client", "call"], ["1", undefined]]);
});

test("a header that is not valid is a TypeError, and is not retried", async () => {
  const { api, lines } = await serve();
  await rejects(api.pets.get({ headers: { "X-Trace": "a\r\nb: c" }, retry: { baseDelayMs: 60_000 } }), TypeError);
  equal(await lines(), []);
});

test("withUrl keeps the URL's query, and neither demands nor repeats a parameter", async () => {
  const { api, url, lines } = await serve();
  await withUrl(api.search.byScope(), `${url}/next?v=3&x=a+b%2f`).get();
  await withUrl(api.pets, "next?page=2").get({ query: { page: 1, tags: ["a"] } });
  equal(await lines(), ["GET /next?v=3&x=a+b%2f", "GET /next?page=2&tags=a"]);
});

test("what fetch forbids is a TypeError that says so", async () => {
  const { api, lines } = await serve();
  await rejects(api.pets.byId("1").trace(), TypeError, /^Cannot send TRACE \/pets\/\{id\}: fetch forbids/);
  await rejects(api.search.byScope().get({ query: { q: "a" }, body: {} }), TypeError, /fetch forbids a body/);
  equal(await lines(), []);
});
