import assert from "node:assert/strict";
import { codesOf, INFO, loadDocument, refusal, returned, returning, sliceDocument } from "../testing/descriptions.ts";

const DATA = { text: "a", list: [1, 2, 3], map: { list: [1], map: { a: 1 } } };

async function overlaid(actions: unknown[], version = "1.1.0") {
  const files = { "overlay.yaml": { overlay: version, info: INFO, actions } };
  const { description, warnings } = await loadDocument({ ...returning({}), "x-d": DATA }, files, {
    overlays: ["overlay.yaml"],
  });
  return { data: description.document["x-d"], codes: codesOf(warnings) };
}

const at = (rest: string) => `$['x-d']${rest}`;

const CHANGES: [claim: string, actions: object[], changed: object][] = [
  ["objects merge and their lists join", [{ target: at(".map"), update: { list: [2], map: { a: 2, b: 3 } } }], {
    map: { list: [1, 2], map: { a: 2, b: 3 } },
  }],
  ["a list gains an item, or those of a list", [{ target: at(".list"), update: { a: 1 } }, {
    target: at(".list"),
    update: [5, 6],
  }], { list: [1, 2, 3, { a: 1 }, 5, 6] }],
  ["a plain value is replaced", [{ target: at(".text"), update: null }], { text: null }],
  ["several items of a list are removed at once", [{ target: at(".list[?@ < 3]"), remove: true, update: 9 }], {
    list: [3],
  }],
  ["a node that is selected twice changes once", [{ target: at("['list','list']"), update: 4 }], {
    list: [1, 2, 3, 4],
  }],
  ["actions see the result of earlier ones", [{ target: at(".map"), remove: true }, {
    target: at(""),
    update: { map: 1 },
  }], { map: 1 }],
  ["a copy is independent of its source", [{ target: at(".list"), copy: at(".map.map") }, {
    target: at(".list[3].a"),
    update: 2,
  }], { list: [1, 2, 3, { a: 2 }] }],
  ["a list can be copied onto itself", [{ target: at(".list"), copy: at(".list") }], { list: [1, 2, 3, 1, 2, 3] }],
  ["an empty member of an update changes nothing", [{ target: at(""), update: { map: null } }], {}],
];
for (const [claim, actions, changed] of CHANGES) {
  Deno.test(`in an overlay, ${claim}`, async () =>
    assert.deepEqual(await overlaid(actions), { data: { ...DATA, ...changed }, codes: [] }));
}

Deno.test("an action that changes nothing is a warning", async () => {
  const actions = [{ target: "$.gone", update: {} }, { target: at(""), update: { a: 1 }, copy: at(".map") }];
  assert.deepEqual(await overlaid(actions), { data: DATA, codes: ["unmatched-overlay-target", "idle-overlay-action"] });
});

Deno.test("an action that can't be applied is refused at its place", async () => {
  const actions = [
    { target: "$.[", update: {} },
    { target: `$${"[?@".repeat(10_000)}`, update: {} },
    { update: {} },
    { target: "$", remove: true },
    { target: at(""), remove: "true" },
    { target: at(""), update: { text: {} } },
    { target: at(".*"), update: {} },
    { target: at(".list"), copy: at(".list.*") },
  ];
  for (const action of actions) {
    const { code, file, pointer } = await refusal(overlaid([action]));
    assert.match(`${code} ${file} ${pointer}`, /^invalid-overlay .*overlay\.yaml \/actions\/0/);
  }
  assert.equal((await refusal(overlaid([], "2.0.0"))).pointer, "/overlay");
});

Deno.test("an overlay applies before references, and its own flaws are reported in it", async () => {
  const overlay =
    "overlay: 1.0.0\nactions:\n  - target: $..schema\n    update:\n      $ref: pet.yaml\n      items: {type: Int}\n";
  const { slice, warnings } = await sliceDocument(returning({ $ref: "gone.yaml" }), {}, {
    "o.yaml": overlay,
    "pet.yaml": {},
  }, { overlays: ["o.yaml"] });
  assert.equal(returned(slice).$ref, "#/components/schemas/pet");
  assert.deepEqual(slice.description.locate(warnings).map(({ line, pointer }) => [line, pointer]), [[
    6,
    "/actions/0/update/items/type",
  ]]);
});
