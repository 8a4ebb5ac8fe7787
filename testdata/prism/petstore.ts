/** Calls every operation of the Petstore, then makes two calls that break its rules. `deno task prism` runs this. */
import assert from "node:assert/strict";
import { apiKey, bearer, createApiClient } from "./client/index.ts";
import type { Order, PetInput, User } from "./client/models/index.ts";

const [baseUrl] = Deno.args;
const auth = { petstore_auth: bearer("token"), api_key: apiKey({ name: "api_key", value: "key", in: "header" }) };
const { pet, store, user } = createApiClient({ baseUrl, auth });

const rex: PetInput = { name: "Rex", photoUrls: ["a.png"], status: "available", tags: [{ id: 1, name: "good" }] };
const order: Order = { petId: 7, quantity: 1, shipDate: "2026-01-02T03:04:05Z", status: "placed" };
const account: User = { username: "a b&c", email: "a@example.com", userStatus: 1 };

assert.equal((await pet.byPetId(7).get()).name, "doggie");
assert.ok(Array.isArray(await pet.findByStatus.get({ query: { status: ["available", "sold"] } })));
assert.ok(Array.isArray(await pet.findByTags.get({ query: { tags: ["a b", "c&d"] } })));
const picture = new File([new Uint8Array([1, 2, 3])], "rex.png");
assert.equal(typeof (await pet.byPetId(7).uploadImage.post({ additionalMetadata: "x", file: picture })).code, "number");
assert.equal(typeof await store.inventory.get(), "object");
assert.equal((await store.order.post(order)).status, "placed");
assert.equal((await store.order.byOrderId(3).get()).status, "placed");
assert.equal(typeof (await user.byUsername("a b&c").get()).username, "string");
assert.equal(typeof await user.login.get({ query: { username: "a b&c", password: "p=q" } }), "string");

// These declare no success, so Prism answers a valid call with one of their errors.
await pet.post(rex).result();
await pet.put(rex).result();
await pet.byPetId(7).post({ name: "Rex & Co", status: "sold" }).result();
await pet.byPetId(7).delete({ headers: { api_key: "key" } }).result();
await store.order.byOrderId(3).delete().result();
await user.post(account).result();
await user.createWithArray.post([account]).result();
await user.createWithList.post([account]).result();
await user.logout.get().result();
await user.byUsername("a").put(account).result();
await user.byUsername("a").delete().result();

// @ts-expect-error: a pet needs a name.
await pet.post({ photoUrls: [] }).result();
// @ts-expect-error: there is no such status.
await pet.findByStatus.get({ query: { status: ["lost"] } }).result();
