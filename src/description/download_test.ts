import assert from "node:assert/strict";
import { sliceDescription } from "../slice/slice.ts";
import { refusal, returning } from "../testing/descriptions.ts";
import { loadDescription, type LoadOptions } from "./load.ts";
import { readLocation } from "./read.ts";

/** A loopback server that records each path with its `authorization`. */
function serve(routes: Record<string, () => Response>) {
  const seen: string[] = [];
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const { pathname } = new URL(request.url);
    seen.push(`${pathname} ${request.headers.get("authorization")}`);
    return routes[pathname]?.() ?? new Response("", { status: 404 });
  });
  return { url: `http://127.0.0.1:${server.addr.port}`, seen, [Symbol.asyncDispose]: () => server.shutdown() };
}

const redirect = (location: string) => new Response(null, { status: 302, headers: { location } });
const slice = async (options: LoadOptions) => sliceDescription(await loadDescription(options, () => {}), {}, () => {});
const headers = { Authorization: "secret" };

Deno.test("headers go to the description's origin and nowhere else", async () => {
  await using other = serve({ "/pet.json": () => Response.json({ type: "string" }) });
  await using home = serve({
    "/latest": () => redirect("/v2/openapi.json"),
    "/v2/openapi.json": () => Response.json(returning({ $ref: "pet.json" })),
    "/v2/pet.json": () => redirect(`${other.url}/pet.json`),
  });
  const options = { location: `${home.url}/latest`, headers };
  const { code, hint } = await refusal(slice(options));
  assert.deepEqual([code, other.seen], ["forbidden-ref", []]);
  assert.match(hint!, /--allowed-external-origins http:\/\/127/);

  const { schemas, description } = await slice({ ...options, allowedExternalOrigins: [other.url] });
  assert.deepEqual(schemas.get("pet"), { type: "string" });
  assert.deepEqual(new Set(home.seen), new Set(["/latest secret", "/v2/openapi.json secret", "/v2/pet.json secret"]));
  assert.deepEqual(other.seen, ["/pet.json null"]);

  home.seen.length = 0;
  const read = (location: string) => Promise.resolve(description.sources.find((one) => one.location === location));
  assert.deepEqual([(await slice({ ...options, read })).schemas, home.seen], [schemas, []]);
});

Deno.test("a URL's own credentials are sent but never shown", async () => {
  await using home = serve({ "/a": () => new Response("", { status: 401 }) });
  const problem = await refusal(readLocation(home.url.replace("//", "//me:secret@") + "/a"));
  assert.deepEqual(home.seen, [`/a Basic ${btoa("me:secret")}`]);
  assert.match(problem.hint!, /--header/);
  assert.doesNotMatch(JSON.stringify(problem), /secret/);
});

Deno.test("a download ends at a redirect loop and at silence", async () => {
  await using home = serve({
    "/loop": () => redirect("/loop"),
    "/stall": () => new Response(new ReadableStream({ start: (stream) => stream.enqueue(new Uint8Array(1)) })),
  });
  assert.match((await refusal(readLocation(`${home.url}/loop`))).message, /redirects more than/);
  assert.match((await refusal(readLocation(`${home.url}/stall`, { maxSilenceMs: 50 }))).message, /silent/);
});

Deno.test("silence ends a download after a garbage collection too", async () => {
  await using home = serve({
    "/stall": () => new Response(new ReadableStream({ start: (stream) => stream.enqueue(new Uint8Array(1)) })),
  });
  const script = `
    import { download } from "${import.meta.resolve("./download.ts")}";
    Deno.unrefTimer(setInterval(gc, 50));
    await download(new URL("${home.url}/stall"), { maxSilenceMs: 500 }).catch(({ message }) => console.log(message));`;
  const args = ["eval", "--v8-flags=--expose-gc", script];
  const { stdout } = await new Deno.Command(Deno.execPath(), { args, signal: AbortSignal.timeout(20_000) }).output();
  assert.match(new TextDecoder().decode(stdout), /silent/);
});

Deno.test("a file beyond 512 MB is refused unread", async () => {
  const file = Deno.makeTempFileSync();
  Deno.truncateSync(file, 513 * 1024 * 1024);
  const { code } = await refusal(readLocation(file)).finally(() => Deno.removeSync(file));
  assert.equal(code, "too-large");
});
