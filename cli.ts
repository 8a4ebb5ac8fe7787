/** The `apigen` executable. @module */
import process from "node:process";
import { main } from "./src/commands/main.ts";

// Not awaited, since the format of the bundle has no top-level `await`.
main(process.argv.slice(2));
