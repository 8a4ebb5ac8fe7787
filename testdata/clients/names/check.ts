import assert from "node:assert/strict";
import { accepts, loopback, same } from "../support.ts";
import { createApiClient, type JsonValue } from "./client/index.ts";
import * as models from "./client/models/index.ts";

Deno.test("each kind of segment has its member and sends its path", async () => {
  await using server = loopback();
  const api = createApiClient({ baseUrl: server.baseUrl });
  const calls = {
    "GET /": api.get,
    "GET /mailFolders": api.mailFolders.get,
    "GET /mail-folders": api.mailFolders_2.get,
    "GET /Mail_Boxes": api.mailBoxes.get,
    "GET /files/a.json": api.files.byIdJson("a").get,
    "GET /files/b:cancel": api.files.byNameCancel("b").get,
    "GET /files/c": api.files.byId("c").get,
    "GET /files/d": api.files.bySlug("d").get,
    "GET /files/e/raw": api.files.byDefault("e").raw.get,
    "GET /v1/range(from=2,to=3)": api.vWithN("1").rangeWithAWithB("2", "3").get,
    "GET /odata/$count": api.odata.count.get,
    "GET /odata/delta()": api.odata.delta.get,
    "GET /odata/microsoft.graph.x": api.odata.microsoftGraphX.get,
    "GET /v1.0/2fa": api.v1_0._2fa.get,
    "GET /then/query": api.thenPath.queryPath.get,
    "GET /constructor/__proto__/toString": api.constructor.proto.toString.get,
    [`GET ${encodeURI("/größe/名前")}`]: api.größe.名前.get,
    "GET /twice/1/and/2": api.twice.byId("1").and.byId("2").get,
    "GET /blob?comp=list": api.blobCompList.get,
    "GET /lone/": api.lone.get,
    "GET /lone/child": api.lone.child.get,
    "COPY /dav": api.dav.copy,
    "GET /dav/copy": api.dav.copyPath.get,
    "DELETE /pets": api.pets.delete,
  };
  for (const call of [...Object.values(calls), api.actionRun.get]) await call();
  assert.deepEqual(server.received.map(({ line }) => line), [...Object.keys(calls), "GET /"]);
});

Deno.test("the description's own names win, and exact spellings before others", () => {
  same<models.Pet, { id?: number; name?: string }>(true);
  same<models.Pet_2, string>(true);
  same<models.PetInput, boolean>(true);
  same<keyof models.PetInput_2, "name">(true);
  same<models.ListPetsResponse_2["all"], models.ListPetsResponse>(true);
  same<models.MicrosoftGraphUser, number>(true);
});

Deno.test("schemas may be named like globals and like members of every object", () => {
  same<models.Response["loose"], JsonValue | undefined>(true);
  same<models.JsonValue, number>(true);
  accepts<models.Proto>({});
  accepts<models.Proto>({ constructor: "text", toString: 1 });
  assert.deepEqual(Object.entries(models.ProtoDefaults), [["__proto__", "own"]]);
  assert.deepEqual(models.Object, { A: "a" });
});
