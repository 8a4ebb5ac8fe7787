/** The Bookshelf API on loopback, for the demo and the manual's examples. */
const PAGE_SIZE = 2;

export function startServer(): { baseUrl: string; stop: () => Promise<void> } {
  const books: Record<string, unknown>[] = [
    { id: 1, title: "Middlemarch", status: "finished", editions: [{ kind: "paperback", pages: 880 }] },
    { id: 2, title: "Moby-Dick", status: "unread", lent_to: null },
    { id: 3, title: "Frankenstein", status: "unread", editions: [{ kind: "ebook", bytes: 465_000 }] },
  ];

  async function answer(request: Request): Promise<Response> {
    const { pathname, searchParams } = new URL(request.url);
    const [, , id, part] = pathname.split("/");
    if (request.method === "POST") {
      books.push({ id: books.length + 1, status: "unread", ...await request.json() });
      return Response.json(books.at(-1), { status: 201 });
    }
    if (id === undefined) {
      const wanted = books.filter(({ status }) => status === (searchParams.get("status") ?? status));
      const end = Number(searchParams.get("pageToken")) + PAGE_SIZE;
      const nextPageToken = end < wanted.length ? String(end) : undefined;
      return Response.json({ items: wanted.slice(end - PAGE_SIZE, end), nextPageToken });
    }
    const book = books[Number(id) - 1];
    if (!book) return Response.json({ message: `There is no book ${id}` }, { status: 404 });
    return part === "cover" ? new Response(null, { status: 204 }) : Response.json(book);
  }

  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, answer);
  return { baseUrl: `http://127.0.0.1:${server.addr.port}`, stop: () => server.shutdown() };
}
