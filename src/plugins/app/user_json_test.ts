import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { parse } from "jsonc-parser";
import { UserJson } from "./user_json.ts";

function edit(text: string, change: (file: UserJson) => void): string {
  const file = new UserJson("a.json", Buffer.from(text));
  change(file);
  return Buffer.from(file.edited()!).toString();
}

const append = (file: UserJson) => file.append(["list"], { id: "b" });

Deno.test("an addition follows the file's layout", () => {
  const cases = [
    ['{"a":1}', '{"a":1,"list":[{"id":"b"}]}'],
    ['{ "list": [ 1 ] }', '{ "list": [ 1,{"id":"b"} ] }'],
    ['{"list":null}', '{"list":[{"id":"b"}]}'],
    ['{\n  "list": []\n}', '{\n  "list": [\n    {\n      "id": "b"\n    }\n  ]\n}'],
    [
      '\ufeff// top\r\n{\r\n\t"list": [\r\n\t\t1.0 // one\r\n\t]\r\n}',
      '\ufeff// top\r\n{\r\n\t"list": [\r\n\t\t1.0, // one\r\n\t\t{\r\n\t\t\t"id": "b"\r\n\t\t}\r\n\t]\r\n}',
    ],
  ];
  for (const [before, after] of cases) assert.equal(edit(before, append), after);
});

Deno.test("removing what was added gives back the same bytes", () => {
  for (const text of ['{"list":[1]}', '{ "list": [ 1, 2 ] }', '{\r\n "list": [\r\n  1, 2, // c\r\n ]\r\n}\r\n']) {
    assert.equal(edit(edit(text, append), (file) => file.remove(file.itemsAt(["list"]).at(-1)!)), text);
  }
});

Deno.test("a file keeps its encoding", () => {
  const encoders = [
    (text: string) => Buffer.from(`\ufeff${text}`, "utf16le"),
    (text: string) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    (text: string) => Buffer.from(text, "latin1"),
  ];
  for (const encode of encoders) {
    const file = new UserJson("a.json", encode('{"a":"é"}'));
    file.set(["b"], 1);
    assert.deepEqual(file.edited(), encode('{"a":"é","b":1}'));
  }
});

Deno.test("wherever comments stand, an edit keeps them all and changes only its value", async () => {
  const tokens = ["{", '"a"', ":", '"/*"', ",", '"list"', ":", "[", "{", '"id"', ":", "1", "}", ",", "2", "]", "}", ""];
  const gap = fc.constantFrom("", " ", "\n  ", "\r\n", "/*#*/", " //#\n", "\n//#\n  ", "//#\r");
  const changes: [(file: UserJson) => void, unknown][] = [
    [append, { a: "/*", list: [{ id: 1 }, 2, { id: "b" }] }],
    [(file) => file.set(["list", 0, "x", "y"], 1), { a: "/*", list: [{ id: 1, x: { y: 1 } }, 2] }],
    [(file) => file.remove(["list", 0]), { a: "/*", list: [2] }],
    [(file) => file.remove(["list", 1]), { a: "/*", list: [{ id: 1 }] }],
    [(file) => file.remove(["list"]), { a: "/*" }],
  ];
  await fc.assert(
    fc.asyncProperty(fc.array(gap, { minLength: tokens.length, maxLength: tokens.length }), (gaps) => {
      const text = tokens.map((token, index) => gaps[index].replace("#", `#${index};`) + token).join("");
      for (const [change, expected] of changes) {
        const edited = edit(text, change);
        assert.equal(JSON.stringify(parse(edited)), JSON.stringify(expected));
        assert.deepEqual(edited.match(/#\d+;/g), text.match(/#\d+;/g));
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
