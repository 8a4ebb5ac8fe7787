import assert from "node:assert/strict";
import { loopback, same } from "../support.ts";
import { createApiClient } from "./client/index.ts";
import * as models from "./client/models/index.ts";

const ZOO = `{
  "pets": [{ "petType": "Cat", "lives": 9 }, { "petType": "Dog", "bark": "woof" }],
  "events": [{ "event_type": "reopened", "by": "me" }, { "event_type": "closed", "reason": "done" }],
  "vehicles": [
    { "kind": "Van", "vin": "v", "doors": 5, "mileage": 10000000000000000 },
    { "kind": "bicycle", "vin": "b" },
    { "kind": "Rocket" }
  ],
  "shapes": [{ "type": "circle", "r": 1 }, { "type": "square", "a": 2 }],
  "versions": [{ "v": 1, "old": "a" }, { "v": 2, "new": "b" }]
}`;

async function fetchZoo() {
  await using server = loopback();
  server.answer(ZOO);
  return await createApiClient({ baseUrl: server.baseUrl }).zoo.put();
}

Deno.test("a union narrows on its discriminator", async () => {
  const zoo = await fetchZoo();
  assert.deepEqual(zoo.pets.map((pet) => pet.petType === "Cat" ? pet.lives : pet.bark), [9, "woof"]);
  assert.deepEqual(zoo.events.map((one) => one.event_type === "closed" ? one.reason : one.by), ["me", "done"]);
  assert.deepEqual(zoo.shapes.map((shape) => shape.type === "circle" ? shape.r : shape.a), [1, 2]);
  assert.deepEqual(zoo.versions.map((one) => one.v === 1 ? one.old : one.new), ["a", "b"]);
});

Deno.test("guards filter, by mapping, constant or schema name, and hold for subtypes", async () => {
  const zoo = await fetchZoo();
  assert.deepEqual(zoo.pets.filter(models.isDog).map((dog) => dog.bark), ["woof"]);
  assert.deepEqual(zoo.events.filter(models.isOpened).map((event) => event.by), ["me"]);
  assert.deepEqual(zoo.shapes.filter(models.isSquare).map((square) => square.a), [2]);
  assert.deepEqual(zoo.versions.filter(models.isSecond).map((second) => second.new), ["b"]);
  assert.deepEqual(zoo.vehicles.filter(models.isCar).map((car) => car.vin), ["v"]);
  assert.deepEqual(zoo.vehicles.filter(models.isBike).map((bike) => bike.vin), ["b"]);
  assert.deepEqual(zoo.vehicles.map(models.isVehicle), [true, true, false]);
  assert.deepEqual([null, "Cat", {}].map(models.isCat), [false, false, false]);
  same<models.Car["kind"], "Car" | "Van">(true);
});

Deno.test("a value of a base is converted as the subtype that its tag names", async () => {
  const zoo = await fetchZoo();
  assert.equal(zoo.vehicles.find(models.isVan)?.mileage, 1e16);
  await using server = loopback();
  await createApiClient({ baseUrl: server.baseUrl }).zoo.put(zoo);
  const sent: { vin?: string }[] = JSON.parse(server.received[0]!.body).vehicles;
  assert.deepEqual(sent.map(({ vin }) => vin), [undefined, "b", undefined]);
});
