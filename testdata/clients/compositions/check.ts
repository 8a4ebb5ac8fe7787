import assert from "node:assert/strict";
import { accepts, loopback, same } from "../support.ts";
import { createApiClient, paginate } from "./client/index.ts";
import * as models from "./client/models/index.ts";

const AT = "2020-01-02T03:04:05.000Z";

Deno.test("keywords count wherever they stand", async () => {
  same<models.All["at"], Date | null | undefined>(true);
  same<models.All["serial"], number | bigint | undefined>(true);
  same<models.All["pair"], [string, number] | undefined>(true);
  same<NonNullable<models.All["card"]>["code"], string | undefined>(true);
  accepts<models.RepeatedInput>({ a: "" });
  assert.deepEqual(models.BoundedDefaults, { fine: 1 });

  await using server = loopback();
  server.answer(`{"at":"${AT}","serial":9007199254740993,"token":"t","when":{"value":"${AT}"},"scores":{"id":"1"}}`);
  const api = createApiClient({ baseUrl: server.baseUrl });
  const all = await api.all.put({});
  assert.deepEqual([all.at, all.serial, all.when], [new Date(AT), 9007199254740993n, { value: new Date(AT) }]);
  await api.all.put(all);
  assert.equal(
    server.received[1]!.body,
    `{"at":"${AT}","serial":9007199254740993,"when":{"value":"${AT}"},"scores":{}}`,
  );
});

Deno.test("a scalar is converted in a union that is itself one of several objects", async () => {
  await using server = loopback();
  server.answer(`{"moment":"${AT}"}`);
  assert.deepEqual(await createApiClient({ baseUrl: server.baseUrl }).all.put({}), { moment: new Date(AT) });
});

Deno.test("an index signature admits the properties of the union beside it", () => {
  accepts<models.Counts>({ text: "", at: new Date(), other: 1 });
  // @ts-expect-error: no member has a boolean
  accepts<models.Counts>({ other: true });
  accepts<models.Texted>({ text: "", at: new Date() });
  // @ts-expect-error: a misspelling
  accepts<models.Texted>({ text: "", radios: 1 });
});

Deno.test("a discriminator tells apart members that are unnamed, wrapped or in an allOf", () => {
  const read = (value: models.Unnamed) => value.kind === "a" ? value.a : value.b;
  assert.equal(read({ kind: "b", b: 1 }), 1);
  assert.deepEqual([{ kind: "a" }, { kind: "Unnamed" }].map(models.isUnnamed), [true, false]);

  const wrapped: models.Wrapped[] = [{ form: "round", radius: 1 }, null];
  assert.deepEqual(wrapped.filter(models.isWrapped).map((one) => one.radius), [1]);

  // The two unions tag a circle differently.
  const apart: models.Apart[] = [{ form: "disc", radius: 2 }, { form: "Square", side: 3 }];
  assert.deepEqual(apart.filter(models.isCircle).map((one) => one.radius), [2]);
  assert.deepEqual(apart.filter(models.isSquare).map((one) => one.side), [3]);
  assert.ok(apart.every(models.isApart));

  const either: models.OneOrMany[] = [[{ text: "a" }], { type: "one" }];
  assert.deepEqual(either.filter(models.isLabels).map((list) => list.length), [1]);
});

Deno.test("a subtype's own discriminator chooses in turn", async () => {
  await using server = loopback();
  const species = `"family":"Genus","species":"Species","found":"${AT}"`;
  server.answer(`{"root":{${species},"count":1},"chosen":{${species}}}`);
  const api = createApiClient({ baseUrl: server.baseUrl });
  const all = await api.all.put({});
  assert.deepEqual([all.root!].filter(models.isSpecies).map((one) => one.found), [new Date(AT)]);
  assert.deepEqual([all.chosen!].filter(models.isSpecies).map((one) => one.found), [new Date(AT)]);
  assert.deepEqual([all.root!].filter(models.isStray).map((one) => one.from), []);
  await api.all.put(all);
  assert.equal(server.received[1]!.body, `{"root":{${species}},"chosen":{${species}}}`);
});

Deno.test("an error that matched has a body of its type, in any declared media type", async () => {
  await using server = loopback();
  const fail = async (body: string, type: string, status: number) => {
    server.answer(body, type, status);
    const result = await createApiClient({ baseUrl: server.baseUrl }).all.put({}).result();
    assert.ok(!result.ok);
    return result.error;
  };
  const text = await fail("no", "text/plain", 400);
  assert.ok(text.matched === "400");
  same<typeof text.body, models.Problem | string>(true);
  if (text.body !== "no") assert.fail();

  const xml = await fail("<why/>", "application/xml", 404);
  if (xml.matched === "404") same<typeof xml.body, models.Problem>(true);
  assert.deepEqual([xml.matched, xml.text], [undefined, "<why/>"]);

  assert.equal((await fail('{"why":"taken"}', "application/json", 409)).message, "PUT /all failed with 409: taken");
});

Deno.test("a required parameter is filled in exactly, in any media type", async () => {
  await using server = loopback();
  await createApiClient({ baseUrl: server.baseUrl }).filled.get();
  assert.equal(
    decodeURIComponent(server.received[0]!.line),
    'GET /filled?json={"n":[9007199254740993],"s":"a b"}&text=t&only=one',
  );
});

Deno.test("only the events that are declared as JSON are parsed", async () => {
  await using server = loopback();
  server.answer('event: note\ndata: 1\n\nevent: circle\ndata: {"radius":1}\n\ndata: hi\n\n', "text/event-stream");
  const events = await Array.fromAsync(await createApiClient({ baseUrl: server.baseUrl }).events.get());
  assert.deepEqual(events.map(({ data }) => data), ["1", { radius: 1 }, "hi"]);
});

Deno.test("a union of pages gives the items of the list that they all have", async () => {
  await using server = loopback();
  server.answer('{"rows":["a"],"notes":["b"]}');
  const rows = await Array.fromAsync(paginate(createApiClient({ baseUrl: server.baseUrl }).pages.get));
  same<typeof rows, (string | number)[]>(true);
  assert.deepEqual(rows, ["a"]);
});

Deno.test("a part has its schema's media type, unless the encoding names another", async () => {
  await using server = loopback();
  await createApiClient({ baseUrl: server.baseUrl }).upload.post({ logo: new Blob(["x"]), page: "p" });
  assert.deepEqual(server.received[0]!.body.match(/(?<=Content-Type: )[\w/]+/g), ["image/png", "text/markdown"]);
});
