/**
 * apigen for build scripts: generate a client in memory, then write it as safely as the executable does.
 *
 * ```ts ignore
 * import { generateClient, writeFiles } from "@apigen/cli";
 *
 * const { files, diagnostics } = await generateClient({ openapi: "openapi.yaml", output: "src/client" });
 * for (const { message } of diagnostics) console.warn(message);
 * await writeFiles("src/client", files);
 * ```
 *
 * @module
 */
export { ApigenError, type Diagnostic } from "./src/diagnostics/diagnostic.ts";
export {
  type ClientOptions,
  type FileChange,
  generateClient,
  type GeneratedClient,
  writeFiles,
  type WriteOptions,
} from "./src/workspace/library.ts";
export { VERSION } from "./src/version.ts";
export { type GeneratedPlugin, generatePlugin, type PluginOptions } from "./src/workspace/plugin_library.ts";
