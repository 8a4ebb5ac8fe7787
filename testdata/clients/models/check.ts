import assert from "node:assert/strict";
import { accepts, loopback, same } from "../support.ts";
import { createApiClient, type JsonObject, type JsonValue } from "./client/index.ts";
import * as models from "./client/models/index.ts";

type All = Required<models.All>;

Deno.test("scalars, arrays, tuples, constants and untyped content have exact types", () => {
  same<All["either"], number | string>(true);
  same<All["types"], string | number | null>(true);
  same<All["grid"], (string | null)[][]>(true);
  same<All["point"], [number, string?]>(true);
  same<All["row"], [string, ...number[]]>(true);
  same<All["fixed"], { kind: [1, "a"] }>(true);
  same<All["free"], JsonObject>(true);
  same<All["list"], JsonValue[]>(true);
  same<All["empty"], Record<string, never>>(true);
  same<All["patterned"], Record<string, string>>(true);
  same<All["maybe"], models.Base | null>(true);
  same<All["onlyText"], string>(true);
  same<models.Loop, string>(true);
  accepts<models.Path>(["a", [["b"]]]);
  same<models.Conditional["zip"], number | string | undefined>(true);
  same<models.PetBornPayload, { name: string }>(true);
});

Deno.test("undeclared keys are typed where the schema types them", () => {
  accepts<models.Extras>({ id: 1, nested: { on: true }, other: "text" });
  // @ts-expect-error: other keys are never arrays
  accepts<models.Extras>({ id: 1, other: [] });
  accepts<models.Open>({ id: 1, other: [{}] });
  accepts<JsonValue>({} as models.Derived);
});

Deno.test("allOf narrows, requires and, where parts contradict each other, believes the last", () => {
  same<models.Derived, { id: string; state?: "on" | "off"; tags?: string[]; size?: number }>(true);
  same<models.Clashing, { id?: number; state?: string; tags?: "a"[] }>(true);
  same<NonNullable<models.Tree["numbered"]>["label"], number | undefined>(true);
});

Deno.test("branches that only require a property keep its declared type", () => {
  accepts<models.Contact>({ phone: 1 });
  // @ts-expect-error: one of the two is required
  accepts<models.Contact>({});
  // @ts-expect-error: a phone is a number
  accepts<models.Contact>({ phone: "1" });
});

Deno.test("read-only properties stay out of requests at any depth, and the caller's object is untouched", async () => {
  same<keyof models.Account, "id" | "friends">(true);
  same<keyof models.AccountInput, "secret" | "friends">(true);
  await using server = loopback();
  const friend = { id: "2", secret: "b" };
  const account = { id: "1", secret: "a", friends: [friend] };
  await createApiClient({ baseUrl: server.baseUrl }).all.put({ account, types: null });
  assert.equal(server.received[0]?.body, '{"account":{"secret":"a","friends":[{"secret":"b"}]},"types":null}');
  assert.equal(friend.id, "2");
});

Deno.test("every enum value gets a member", () => {
  assert.deepEqual(
    models.Reaction,
    { Plus1: "+1", Minus1: "-1", InReview: "IN_REVIEW", Empty: "", Star: "*", AB: "a-b", AB_2: "a_b" },
  );
  assert.deepEqual([models.Level, models.Size, models.Model], [{ Low: 1, High: 2 }, { S: "s", L: "l" }, {
    Small: "small",
  }]);
  accepts<models.Reaction>(null);
  accepts<models.Model>("any other");
});

Deno.test("defaults that fit are typed constants, and leave their properties optional", () => {
  assert.deepEqual(models.SettingsDefaults, { size: "s", tags: ["a"], base: { id: "x", undeclared: 1 }, note: null });
  accepts<models.Settings>(models.SettingsDefaults);
  accepts<models.Settings>({});
});
