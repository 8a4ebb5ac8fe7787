import { ApiError, bearer, paginate } from "../api/index.ts";
import { collect, equal, json, rejects, serve, serveElsewhere, test } from "./support.ts";

const [ONE, TWO] = [{ id: 1 }, { id: 2 }];

test("the Link header is read as RFC 8288 says", async () => {
  const table: [link: string, next: string | undefined][] = [
    ["<a>; rel=\"previous\"; title*=UTF-8'de'letztes%20Kapitel, <b>; rel=\"next\"; title*=UTF-8'de'n%c3%a4chstes", "b"],
    ["<a,b;c>;REL = Next", "a,b;c"],
    ['<a>; rel="start next http://example.net/relation/other"', "a"],
    ['<a>; title="\\", <b>; rel=next"; rel=last, <c>; flag; rel=next', "c"],
    ["<a>; rel=last; rel=next", undefined],
    ['<a>; rel=next; anchor="#other"', undefined],
    ['<a>; rel="next-archive"; rev=next', undefined],
  ];
  for (const [link, next] of table) {
    const { api, lines } = await serve(json([ONE], 200, { link }), json([TWO]));
    await collect(paginate(api.pets.get));
    equal([link, (await lines())[1]], [link, next && `GET /${next}`]);
  }
});

test("next links, page tokens and has_more are followed", async () => {
  const table: [first: object, next: string][] = [
    [{ data: [ONE], "@odata.nextLink": "pages?$skip=1" }, "/pages?$skip=1"],
    [{ value: [ONE], other: [], nextPageToken: "a b" }, "/anything?pageToken=a%20b&limit=1"],
    [{ only: [ONE], has_more: true }, "/anything?starting_after=1&limit=1"],
  ];
  for (const [first, next] of table) {
    const { api, lines } = await serve(json(first), json({ items: [TWO], has_more: false, nextPageToken: "" }));
    equal(await collect(paginate(api.anything.get, { extraQuery: { limit: 1 } })), [ONE, TWO]);
    equal(await lines(), ["GET /anything?limit=1", `GET ${next}`]);
  }
});

test("a next property is followed only if it is an absolute URL", async () => {
  const envelopes = [
    (next: string) => ({ next }),
    (uri: string) => ({ next_page: { offset: "a", uri } }),
    (next: string) => ({ links: { pages: { next } } }),
    (href: string) => ({ _links: { next: { href } } }),
    (next_page_url: string) => ({ meta: { next_page_url } }),
  ];
  for (const envelope of envelopes) {
    const last = await serve(json({ results: [TWO], owner: { next: "http://127.0.0.1:1" }, ...envelope("cursor") }));
    const { api } = await serve(json({ results: [ONE], ...envelope(`${last.url}/2`) }));
    equal([await collect(paginate(api.anything.get)), await last.lines()], [[ONE, TWO], ["GET /2"]]);
  }
});

test("x-ms-pageable names the items and the link, which is fetched with GET, past an empty page", async () => {
  const { api, lines } = await serve(
    json({ pets: [ONE], value: [], more: "2" }),
    json({ more: "3" }),
    json({ pets: [TWO] }),
  );
  equal((await collect(paginate(api.azurePages.post))).map((pet) => pet.id), [1, 2]);
  equal(await lines(), ["POST /azure-pages", "GET /2", "GET /3"]);
});

test("a third argument describes any other scheme", async () => {
  const { api, lines } = await serve(json([ONE]), json([TWO]), json([]));
  const ids = paginate(api.pets.get, {}, {
    items: (pets) => pets.map((pet) => pet.id),
    next: (pets, { pageCount }) => pets.length ? { query: { page: pageCount + 1 } } : undefined,
  });
  equal([await collect(ids), await lines()], [[1, 2], ["GET /pets", "GET /pets?page=2", "GET /pets?page=3"]]);
});

test("pages are fetched lazily, and a repeated link or a failed page is an error", async () => {
  const { api, lines } = await serve(json([ONE], 200, { link: "<same>; rel=next" }));
  const pets = paginate(api.pets.get);
  equal(await lines(), []);
  for await (const _ of pets) break;
  equal(await lines(), ["GET /pets"]);
  await rejects(collect(pets), Error, /repeats/);
  await rejects(collect(paginate((await serve({ status: 400 })).api.pets.get)), ApiError);
});

test("a link to another origin is followed without credentials, and only over HTTP", async () => {
  const other = await serveElsewhere(json([TWO], 200, { link: "<data:,[]>; rel=next" }));
  const home = await serve(json([ONE], 200, { link: `<${other.url}>; rel=next` }));
  await rejects(collect(paginate(home.client({ auth: bearer("t") }).pets.get)), TypeError, /not an HTTP URL/);
  equal(await other.sent("authorization"), [undefined]);
});
