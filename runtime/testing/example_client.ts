/** A client like a generated one, with a pretend server, for the examples in the documentation. */
import { type Auth, type Call, type CallOptions, type ClientOptions, createClient, type RouteTable } from "../mod.ts";

type Pet = { id: number; name: string };

interface PetClient {
  readonly pets: {
    readonly get: (options?: CallOptions) => Call<Pet[]>;
    readonly post: (body: { name: string }, options?: CallOptions) => Call<Pet>;
    readonly byId: (
      id: number,
    ) => { readonly get: (options?: CallOptions) => Call<Pet, { "404": { message: string } }> };
  };
}

const content = [{ type: "application/json" }];
const responses = [{ status: "200", content }, { status: "404", content }];
const table: RouteTable = {
  format: 1,
  server: { url: "https://api.example" },
  paths: [
    {
      path: "/pets",
      builder: "pets",
      routes: [{ method: "GET", responses }, { method: "POST", body: { content }, responses }],
    },
    { path: "/pets/{id}", builder: "pets.byId(1)", routes: [{ method: "GET", responses }] },
  ],
};

function pretendServer(request: Request): Response {
  const { pathname, searchParams } = new URL(request.url);
  if (pathname !== "/pets") return Response.json({ message: "No such pet" }, { status: 404 });
  if (searchParams.has("page")) return Response.json([{ id: 2, name: "Tom" }]);
  return Response.json([{ id: 1, name: "Rex" }], { headers: { link: '</pets?page=2>; rel="next"' } });
}

export function createPetClient(options: ClientOptions = {}): PetClient {
  return createClient(table, { fetch: pretendServer, ...options });
}

export const api: PetClient = createPetClient();

/** A `fetch` that answers with the request's headers. */
export function echo(request: Request): Response {
  return new Response(null, { headers: request.headers });
}

/** The request that a call makes with this `auth`. */
export function sentWith(auth: Auth): Promise<Request> {
  return new Promise((resolve, reject) => {
    function fetch(request: Request): Response {
      resolve(request);
      return pretendServer(request);
    }
    createPetClient({ auth, fetch }).pets.get().catch(reject);
  });
}
