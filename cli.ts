/** The `apigen` executable. @module */
import { main } from "./src/commands/main.ts";
import { commandLine } from "./src/system/host.ts";

// Not awaited, since the format of the bundle has no top-level `await`.
main(commandLine());
