/** Answers every request with one small pet. */
import { createServer } from "node:http";
import { announce, listen } from "../listen.ts";

const PET = JSON.stringify({ id: 7, name: "Rex", age: 3 });

announce(
  await listen(createServer((request, response) => {
    request.resume().on("end", () => response.setHeader("content-type", "application/json").end(PET));
  })),
);
