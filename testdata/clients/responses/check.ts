import assert from "node:assert/strict";
import { loopback, same } from "../support.ts";
import {
  type ApiClient,
  createApiClient,
  isErrorOf,
  type JsonValue,
  paginate,
  type ServerEvent,
} from "./client/index.ts";
import type { Note, NotFoundResponse } from "./client/models/index.ts";

type Data<Method extends (...args: never) => unknown> = Awaited<ReturnType<Method>>;
type Bytes = ReadableStream<Uint8Array> | undefined;

Deno.test("the return type follows the declared successes", () => {
  same<Data<ApiClient["both"]["get"]>, Note | number>(true);
  same<Data<ApiClient["both"]["head"]>, undefined>(true);
  same<Data<ApiClient["fallback"]["get"]>, Note>(true);
  same<Data<ApiClient["unsaid"]["get"]>, Bytes>(true);
  same<Data<ApiClient["export"]["get"]>, Bytes>(true);
  same<Data<ApiClient["loose"]["get"]>, JsonValue>(true);
  same<Data<ApiClient["xml"]["get"]>, string>(true);
  same<Data<ApiClient["flag"]["get"]>, boolean>(true);
  same<Data<ApiClient["pdf"]["get"]>, Bytes>(true);
  same<Data<ApiClient["events"]["get"]>, AsyncIterable<ServerEvent<Note>>>(true);
  same<Data<ApiClient["events"]["post"]>, Note | AsyncIterable<ServerEvent<Note>>>(true);
  same<Data<ApiClient["events"]["put"]>, AsyncIterable<ServerEvent<string>>>(true);
});

Deno.test("each format arrives as its type says", async () => {
  await using server = loopback();
  const api = createApiClient({ baseUrl: server.baseUrl });
  server.answer('{"text":"a"}');
  assert.deepEqual([await api.both.get(), await api.fallback.get()], [{ text: "a" }, { text: "a" }]);
  assert.match(server.received[0]!.headers.get("accept")!, /^application\/json, ?application\/xml;q=/);
  server.answer("<note/>", "application/xml");
  assert.equal(await api.xml.get(), "<note/>");
  server.answer("the file", "application/octet-stream");
  assert.equal(await new Response(await api.export.get()).text(), "the file");
  server.answer("false", "text/plain");
  assert.equal(await api.flag.get(), false);
  server.answer('event: note\ndata: {"text":"a"}\n\n', "text/event-stream");
  assert.deepEqual((await Array.fromAsync(await api.events.get())).map(({ data }) => data.text), ["a"]);
});

Deno.test("errors are typed by their key, and a plain-text one hides no status", async () => {
  await using server = loopback();
  const { both } = createApiClient({ baseUrl: server.baseUrl, retry: false });
  server.answer('{"missing":"note"}', "application/json", 404);
  const caught: unknown = await both.get().catch((error) => error);
  assert.ok(isErrorOf(both.get, caught) && caught.matched === "404");
  same<typeof caught.body.missing, NotFoundResponse["missing"]>(true);
  assert.equal(caught.body.missing, "note");
  server.answer('{"fault":{"says":"no luck"}}', "application/json", 500);
  await assert.rejects(both.get(), { message: "GET /both failed with 500: no luck", matched: "default" });
  server.answer("slow down", "text/plain", 429);
  await assert.rejects(both.get(), { status: 429, text: "slow down" });
});

Deno.test("x-ms-pageable names the items", async () => {
  await using server = loopback();
  server.answer('{"value":["other"],"notes":[{"text":"a"}]}');
  const notes = await Array.fromAsync(paginate(createApiClient({ baseUrl: server.baseUrl }).pages.get));
  same<typeof notes, Note[]>(true);
  assert.deepEqual(notes, [{ text: "a" }]);
});
