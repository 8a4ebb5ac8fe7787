import { ApiError, DecodeError, NetworkError, stringifyJson, toRequest } from "../api/index.ts";
import { bearer, createApiClient as createPetClient } from "../pets/index.ts";
import { equal, json, rejects, serve, test, typed, until } from "./support.ts";

const REX = { id: 1, name: "Rex" };

test("a call is a real promise, sent at once and only once", async () => {
  const { api, lines } = await serve(json([REX]));
  const { get } = api.pets;
  const call = get();
  await until(async () => (await lines()).length > 0);
  equal([call instanceof Promise, await call, await call, await lines()], [true, [REX], [REX], ["GET /pets"]]);
});

test("builders are immutable and reusable, and arguments are read at once", async () => {
  const { api, seen } = await serve();
  const [one, two] = ["1", "2"].map(api.pets.byId);
  const pet = { name: "before" };
  const call = one!.put(pet);
  pet.name = "after";
  await call;
  await two!.put(pet);
  await rejects(() => Object.assign(api.pets, { more: 1 }), TypeError);
  equal((await seen()).map(({ target, body }) => target + body), [
    '/pets/1{"name":"before"}',
    '/pets/2{"name":"after"}',
  ]);
});

test("result() returns an ApiError, and still throws the others", async () => {
  const pet = (await serve(json(REX, 200, { etag: "a" }), json({}, 400), { fault: "reset" })).api.pets.byId("1");
  const good = await pet.get().result();
  equal([good.ok && good.data, good.status, good.response.headers.get("etag")], [REX, 200, "a"]);
  const bad = await pet.get().result();
  equal([!bad.ok && bad.error instanceof ApiError, bad.status], [true, 400]);
  await rejects(pet.get({ retry: false }).result(), NetworkError);
});

test("response() gives the unread response whatever its status, but not once it was read", async () => {
  const { api } = await serve(typed("text/html", "gone", 410), json([]));
  const response = await api.pets.get().response();
  equal([response.status, response.bodyUsed, await response.text()], [410, false, "gone"]);
  const call = api.pets.get();
  await call;
  await rejects(call.response(), TypeError, /same tick/);
});

test("toRequest gives the request unsent, before auth and middleware", async () => {
  const server = await serve();
  const api = server.client({ auth: bearer("secret"), middleware: [() => Promise.reject(new Error("ran"))] });
  const request = await toRequest(api.pets.post, REX, { headers: { a: "b" } });
  equal(
    [request.method, request.url, request.headers.get("a"), request.headers.get("authorization"), await request.json()],
    ["POST", `${server.url}/pets`, "b", null, REX],
  );
  equal(await server.lines(), []);
});

test("Accept lists the declared media types, those of success first", async () => {
  const { api, sent } = await serve(json(REX));
  await api.pets.byId("1").get();
  equal(await sent("accept"), [
    "application/json, application/xml;q=0.9, application/problem+json;q=0.1, text/plain;q=0.1",
  ]);
});

test("no content is undefined, and an undeclared 2xx is read as the first success", async () => {
  const { api } = await serve(
    { status: 204 },
    json(REX, 202),
    typed("application/json", ""),
    json(REX),
    json(REX, 299),
  );
  const pet = api.pets.byId("1");
  equal([await pet.get(), await api.pets.post(REX), await pet.get(), await pet.head()], Array(4).fill(undefined));
  equal(await pet.get(), REX);
});

test("a body is decoded by its actual media type and charset", async () => {
  const { api } = await serve(
    typed("text/plain; charset=ISO-8859-1", [0x63, 0xe9]),
    typed('Application/JSON; charset="utf-16le"', [0x5b, 0, 0x5d, 0]),
    typed("application/vnd.pets+json", "\ufeff[]"),
    typed("text/plain", "42\n"),
    typed("text/plain", "many"),
  );
  equal([await api.note.get(), await api.pets.get(), await api.pets.get(), await api.count.get()], ["cé", [], [], 42]);
  await rejects(api.count.get(), DecodeError);
});

test("a broken 2xx body is a DecodeError with its text and cause, and is not retried", async () => {
  const { api, lines } = await serve(typed("application/json", "{oops"));
  const error = await rejects(api.pets.get(), DecodeError, /^GET \S+\/pets gave 200/);
  equal([error.text, error.cause instanceof SyntaxError, (await lines()).length], ["{oops", true, 1]);
});

test("integers are exact in both directions where the type allows a bigint", async () => {
  const text = '{"id":9007199254740993,"weight":9007199254740993,"name":"9007199254740993"}';
  const { api, seen } = await serve(typed("application/json", text));
  const pet = await api.pets.byId("1").get();
  equal(pet, { id: 9007199254740993n, weight: 9007199254740992, name: "9007199254740993" });
  equal(stringifyJson(await api.anything.get()), text);
  await api.pets.byId("1").put({ id: -9223372036854775808n });
  equal((await seen()).at(-1)?.body, '{"id":-9223372036854775808}');
});

test("a client with few features makes the same calls", async () => {
  const server = await serve(json(REX, 201), json({ message: "Gone" }, 404));
  const api = createPetClient({ baseUrl: server.url, auth: bearer("token") });
  equal(await api.pets.post(REX, { extraQuery: { a: [1, 2] }, headers: { b: [1, 2] } }), REX);
  // The class is that of another copy of the runtime.
  await rejects(api.pets.byId(9007199254740993n).get(), ApiError, /404: Gone$/);
  equal(await server.lines(), ["POST /pets?a=1&a=2", "GET /pets/9007199254740993"]);
  equal([await server.sent("content-type"), await server.sent("b")], [["application/json", undefined], [
    "1,2",
    undefined,
  ]]);
});

test("bad client options are refused when the client is made", async () => {
  await rejects(() => createPetClient({ baseUrl: "https://a:secret@api.example", auth: {} }), TypeError, /"baseUrl"/);
  await rejects(() => createPetClient({ auth: "token" as never }), TypeError, /"auth"/);
  await rejects(() => bearer(undefined as never), TypeError, /token/);
});
