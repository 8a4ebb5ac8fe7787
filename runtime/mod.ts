/**
 * The runtime of the TypeScript clients that apigen generates: the users' API, and what generated code imports.
 *
 * @module
 */
export * from "./api.ts";

export { apiKeys } from "./api_keys.ts";
export { backingStore } from "./backing_store.ts";
export { createClient } from "./client.ts";
export { conversions } from "./conversions.ts";
export { dates } from "./dates.ts";
export { events } from "./events.ts";
export { exactIntegers } from "./exact_integers.ts";
export { forms } from "./forms.ts";
export { lines } from "./lines.ts";
export { multipart } from "./multipart.ts";
export { requestFormats } from "./request_formats.ts";
export { requiredParameters } from "./required_parameters.ts";
export { responseFormats } from "./response_formats.ts";
export { servers } from "./servers.ts";
export { styles } from "./styles.ts";
export type { RouteTable } from "./table.ts";
export { hasTag } from "./tag.ts";
export { unions } from "./unions.ts";
export { unpack } from "./unpack.ts";
