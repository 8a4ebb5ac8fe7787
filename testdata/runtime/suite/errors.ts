import { ApiError, apiKey, DecodeError, isErrorOf, NetworkError, TimeoutError } from "../api/index.ts";
import type { Reply } from "../script.ts";
import { equal, json, rejects, serve, test, typed } from "./support.ts";

async function failureOf(reply: Reply): Promise<ApiError> {
  return await rejects((await serve(reply)).api.pets.byId("7").get({ retry: false }), ApiError);
}

test("an ApiError holds the response, and neither the query in its message nor a key in its URL", async () => {
  const server = await serve(json({ code: 1, message: "No" }, 400, { "x-id": "a" }));
  const api = server.client({ auth: apiKey({ name: "sig", value: "secret", in: "query" }) });
  const error = await rejects(api.pets.byId("7").get({ extraQuery: { a: 1 } }), ApiError);
  equal(error.message, `GET ${new URL(server.url).pathname}/pets/7 failed with 400: No`);
  equal(
    [error.name, error.status, error.headers.get("x-id"), error.method, error.url, error.text, error.body],
    ["ApiError", 400, "a", "GET", `${server.url}/pets/7?a=1`, '{"code":1,"message":"No"}', { code: 1, message: "No" }],
  );
  equal(
    [NetworkError, TimeoutError, DecodeError, class extends ApiError {}].some((type) => error instanceof type),
    false,
  );
});

test("the closest response key is matched, and the message has the best detail", async () => {
  const table: [Reply, matched: string | undefined, detail: string][] = [
    [typed("application/problem+json", '{"detail":"b","title":"a"}', 404), "404", ": a"],
    [typed("application/problem+json", "{}", 404), "404", ": No such pet"],
    [typed("text/html", "<p>Lost</p>", 404), undefined, ": <p>Lost</p>"],
    [typed("application/problem+json", "{oops", 404), undefined, ": {oops"],
    [{ status: 409 }, "409", ": In use"],
    [json({ message: "b", detail: "a" }, 422), "4XX", ": a"],
    [json({ error: { message: "a" } }, 422), "4XX", ": a"],
    [json(null, 422), "4XX", ": Refused"],
    [typed("text/plain", "Down", 500), "default", ": Down"],
    [json({ message: "a" }, 500), undefined, ": a"],
    [typed("text/html", "x".repeat(600), 500), undefined, `: ${"x".repeat(512)}`],
    [{ status: 500 }, undefined, ""],
    [{ status: 304 }, undefined, ""],
  ];
  for (const [reply, matched, detail] of table) {
    const error = await failureOf(reply);
    equal([error.matched, error.message.replace(/.* with \d+/, "")], [matched, detail]);
  }
});

test("an error's body is read up to 64 KiB, and one that breaks off does not hide the status", async () => {
  const endless = await serve({ ...typed("text/plain", "x".repeat(100_000), 500), fault: "hang" });
  equal((await rejects(endless.api.pets.get(), ApiError)).text.length, 65_536);
  await endless.closed();
  equal((await failureOf({ ...typed("text/plain", "Do", 500), fault: "cut" })).status, 500);
});

test("isErrorOf knows an operation's own errors, and matched narrows the body", async () => {
  const { api } = await serve(typed("application/problem+json", '{"title":"a"}', 404));
  const caught: unknown = await rejects(api.pets.byId("7").get(), ApiError);
  equal(isErrorOf(api.pets.byId("8").get, caught) && caught.matched === "404" && caught.body.title, "a");
  equal([isErrorOf(api.pets.get, caught), isErrorOf(api.pets.get, null)], [false, false]);
});
