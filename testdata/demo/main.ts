/** `deno task demo` generates `./client`, then type-checks and runs this program. */
import { bearer, createBookshelf, paginate } from "./client/index.ts";
import { type Book, Status } from "./client/models/index.ts";
import { startServer } from "./server.ts";

const { baseUrl, stop } = startServer();
const shelf = createBookshelf({ baseUrl, auth: bearer("demo-token") });

const added: Book = await shelf.books.post({ title: "Emma", status: Status.Unread });
console.log("Added:", added);

for await (const book of paginate(shelf.books.get, { query: { status: "unread" } })) console.log("Unread:", book.title);

const result = await shelf.books.byBookId(7).get().result();
if (!result.ok && result.error.matched === "404") console.log("Error:", result.error.body.message);

await stop();
