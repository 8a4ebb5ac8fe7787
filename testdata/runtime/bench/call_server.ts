/** Answers `/pets` with a page of a hundred pets, and any other request with one. */
import { createServer } from "node:http";
import { announce, listen } from "../listen.ts";

const petOf = (id: number) => ({ id, name: `Pet number ${id}`, age: id % 20 });
const ONE = JSON.stringify(petOf(7));
const PAGE = JSON.stringify(Array.from({ length: 100 }, (_, id) => petOf(id)));

announce(
  await listen(createServer((request, response) => {
    response.setHeader("content-type", "application/json").end(request.url === "/pets" ? PAGE : ONE);
  })),
);
