/** Enough of api.yaml, on loopback, for the examples in docs/runtime.md. */
const REX = { id: 1, name: "Rex" };

const typed = (type: string, body: string) => new Response(body, { headers: { "content-type": type } });

async function answer(request: Request): Promise<Response> {
  const { pathname, searchParams } = new URL(request.url);
  await request.arrayBuffer();
  if (pathname === "/token") return Response.json({ access_token: token, expires_in: 3600 });
  if (pathname === "/pet-events") return typed("text/event-stream", `id: 1\ndata: ${JSON.stringify(REX)}\n\n`);
  if (pathname === "/file") return typed("application/octet-stream", "bytes");
  if (request.headers.get("content-type") === "application/xml") {
    return typed("application/xml", "<pet><name>Rex</name></pet>");
  }
  if (pathname === "/pets") return Response.json(Number(searchParams.get("page")) > 1 ? [] : [REX]);
  return Response.json(REX);
}

const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, answer);

export const token = "secret";
export const baseUrl = `http://127.0.0.1:${server.addr.port}`;
export const stop = (): Promise<void> => server.shutdown();
