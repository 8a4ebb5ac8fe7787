import { XMLBuilder, XMLParser } from "fast-xml-parser";
import { changes, type Codec } from "../api/index.ts";
import { equal, json, rejects, serve, type Server, test, testOutsideBrowsers, typed } from "./support.ts";

const BYTES = new Uint8Array([0, 255, 13, 10]);
const AS_SEEN = "\0\xff\r\n";

async function bodiesOf({ seen }: Server): Promise<unknown[]> {
  return (await seen()).map(({ headers, body }) => [headers["content-type"], body]);
}

test("JSON, text, forms and bytes go under their media types", async () => {
  const server = await serve();
  const { api } = server;
  await api.pets.byId("1").put({ name: null });
  await api.note.put("é\n");
  await api.form.post({ note: "a&b +", tags: ["x", "y"], pets: [{ owner: { name: "A" } }] });
  await api.file.put(BYTES);
  await api.file.put(new Blob([BYTES], { type: "image/png" }));
  await api.lines.post([{ id: 1 }, { id: 2 }]);
  equal(await bodiesOf(server), [
    ["application/json", '{"name":null}'],
    ["text/plain", "\xc3\xa9\n"],
    ["application/x-www-form-urlencoded", "note=a%26b%20%2B&tags=x&tags=y&pets%5B0%5D%5Bowner%5D%5Bname%5D=A"],
    ["application/octet-stream", AS_SEEN],
    ["image/png", AS_SEEN],
    ["application/jsonl", '{"id":1}\n{"id":2}\n'],
  ]);
});

test("an empty file has a length", async () => {
  const { api, sent } = await serve();
  await api.file.put(new Uint8Array(0));
  await api.file.put(new Blob([]));
  equal(await sent("content-length"), ["0", "0"]);
});

test("a missing body and an undeclared media type are refused", async () => {
  const { api, lines } = await serve();
  // @ts-expect-error: the body is required
  await rejects(api.pets.post(), TypeError, /body is required/);
  // @ts-expect-error: it is not declared
  await rejects(api.pets.post({}, { contentType: "text/csv" }), TypeError, /"text\/csv"/);
  equal(await lines(), []);
});

test("multipart follows RFC 7578: a part for each file, names in UTF-8, no other headers", async () => {
  const { api, seen } = await serve();
  await api.file.post({
    files: [new File([BYTES], 'é"\n.png', { type: "image/png" }), new Blob(["b"])],
    pet: { id: 1 },
    html: "<p>\n</p>",
    extra: 5,
  });
  const { headers, body } = (await seen())[0]!;
  const [, boundary] = /^multipart\/form-data; boundary=([\w-]{1,70})$/.exec(headers["content-type"]!)!;
  const part = (head: string, data: string) =>
    `--${boundary}\r\nContent-Disposition: form-data; ${head}\r\n\r\n${data}\r\n`;
  equal(
    body,
    part('name="files"; filename="\xc3\xa9%22%0A.png"\r\nContent-Type: image/png', AS_SEEN) +
      part('name="files"; filename="blob"\r\nContent-Type: application/octet-stream', "b") +
      part('name="pet"\r\nContent-Type: application/json', '{"id":1}') +
      part('name="html"\r\nContent-Type: text/html', "<p>\n</p>") +
      part('name="extra"', "5") + `--${boundary}--\r\n`,
  );
  equal(headers["content-length"], String(body.length));
});

testOutsideBrowsers("bytes, lines and parts can be streamed", async () => {
  const { api, seen } = await serve();
  async function* pets(): AsyncGenerator<{ id: number }> {
    yield { id: 1 };
    yield { id: 2 };
  }
  await api.file.put(new Blob([BYTES]).stream());
  await api.lines.post(pets());
  await api.file.post({ extra: new Blob([BYTES]).stream() });
  const [bytes, lines, parts] = (await seen()).map(({ body }) => body);
  equal([bytes, lines, parts?.includes(`\r\n\r\n${AS_SEEN}\r\n--`)], [AS_SEEN, '{"id":1}\n{"id":2}\n', true]);
});

test("a codec makes XML typed in both directions, and a missing one is named", async () => {
  const xml: Codec = {
    encode: (pet) => new XMLBuilder().build({ pet }),
    decode: (text) => new XMLParser().parse(text).pet,
  };
  const server = await serve(typed("application/xml", "<pet><id>2</id><name>A &amp; B</name></pet>", 201));
  const api = server.client({ codecs: { "application/xml": xml } });
  equal(await api.pets.post({ name: "<Rex>" }, { contentType: "application/xml" }), { id: 2, name: "A & B" });
  equal(await bodiesOf(server), [["application/xml", "<pet><name>&lt;Rex&gt;</name></pet>"]]);
  await rejects(server.api.pets.post({}, { contentType: "application/xml" }), TypeError, /No codec for/);
});

test("changes() gives a merge patch", () => {
  const before = { a: 1, b: { c: 1, d: 2 }, e: [1], f: [{ g: 1 }], h: 1 };
  equal(changes(before, { a: 1, b: { c: 2, d: 2 }, e: [1, 2], f: [{ g: 1 }] }), { b: { c: 2 }, e: [1, 2], h: null });
});

test("with a backing store, PATCH sends the changes since the last accepted one, and a copy whole", async () => {
  const sent = { id: 1, name: "Rex", owner: { name: "A", city: "B" } };
  const server = await serve(json(sent), { status: 400 }, { status: 204 });
  const { get, patch, put } = server.api.pets.byId("1");
  const pet = await get();
  pet.owner!.city = "C";
  await patch(pet).result();
  await patch(pet);
  pet.owner!.city = "B";
  await patch(pet);
  await patch({ ...pet });
  await put(pet);
  const toCity = (city: string) => ({ owner: { city } });
  equal((await server.seen()).slice(1).map(({ body }) => JSON.parse(body)), [
    toCity("C"),
    toCity("C"),
    toCity("B"),
    sent,
    sent,
  ]);
});
