import assert from "node:assert/strict";
import * as fc from "fast-check";
import { changes } from "./changes.ts";
import { exactIntegers } from "./exact_integers.ts";
import { stringifyJson } from "./json.ts";

const RUNS = { seed: 1, numRuns: 1000 };

function parse(text) {
  const rounded = JSON.parse(text);
  return exactIntegers.parseExact(text, rounded) ?? rounded;
}

// Text that could mislead a scan for digits: runs of them beside quotes and backslashes.
const pieces = fc.constantFrom('"', "\\", "9007199254740993", "-", ":", "e", "\n", "\ud800", "__proto__", "toJSON");
const text = fc.oneof(fc.string({ unit: "binary" }), fc.string({ unit: pieces, maxLength: 4 }));
const integer = fc.oneof(fc.bigInt(), fc.bigInt(2n ** 53n - 3n, 2n ** 53n + 3n), fc.bigInt(-(10n ** 17n), 10n ** 17n))
  .map((value) => Number.isSafeInteger(Number(value)) ? Number(value) : value);
// A double in this range is written as plain digits, which rightly come back as a bigint.
const isUnsafeInteger = (value) => Math.abs(value) > Number.MAX_SAFE_INTEGER && Math.abs(value) < 1e21;
const double = fc.double({ noNaN: true, noDefaultInfinity: true })
  .filter((value) => !isUnsafeInteger(value) && !Object.is(value, -0));

const nested = (leaf, key) =>
  fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      leaf,
      fc.array(tie("value"), { maxLength: 4 }),
      fc.array(fc.tuple(key, tie("value")), { maxLength: 4 }).map(Object.fromEntries),
    ),
  })).value;

Deno.test("any JSON value survives the writer and the exact parser", () => {
  const json = nested(fc.oneof(integer, double, text, fc.boolean(), fc.constant(null)), text);
  const property = fc.property(json, fc.constantFrom(undefined, 2), (value, indent) => {
    assert.deepEqual(parse(stringifyJson(value, indent)), value);
  });
  fc.assert(property, RUNS);
});

Deno.test("only plain integers become bigints, and a repeated key keeps its last value", () => {
  assert.deepEqual(
    parse('[9007199254740993.0, 9007199254740993e0, 0.12345678901234567890, {"a": 9007199254740993, "a": "1"}]'),
    [9007199254740992, 9007199254740992, 0.12345678901234568, { a: "1" }],
  );
});

Deno.test("a toJSON that a program gave to bigints does not quote them", () => {
  Object.defineProperty(BigInt.prototype, "toJSON", { configurable: true, value: () => "quoted" });
  try {
    assert.equal(stringifyJson([1n, new Date(0)]), '[1,"1970-01-01T00:00:00.000Z"]');
  } finally {
    delete BigInt.prototype.toJSON;
  }
});

Deno.test("changes() gives a patch that RFC 7396's algorithm turns back into the new value", () => {
  const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
  function merge(target, patch) {
    if (!isObject(patch)) return patch;
    const members = new Map(isObject(target) ? Object.entries(target) : []);
    for (const [key, value] of Object.entries(patch)) {
      if (value === null) members.delete(key);
      else members.set(key, merge(members.get(key), value));
    }
    return Object.fromEntries(members);
  }
  // A merge patch cannot set a member to null.
  const json = nested(fc.constantFrom(1, 2, "a", 2n ** 60n), fc.constantFrom("a", "b", "constructor", "__proto__"));
  fc.assert(
    fc.property(json, json, (before, after) => assert.deepEqual(merge(before, changes(before, after)), after)),
    RUNS,
  );
});
