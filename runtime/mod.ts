/**
 * The runtime of the TypeScript clients that apigen generates: the users' API, and what generated code imports.
 *
 * @module
 */
export * from "./api.ts";

export { backingStore } from "./backing_store.ts";
export { createClient } from "./client.ts";
export { conversions } from "./conversions.ts";
export { events } from "./events.ts";
export { exactIntegers } from "./exact_integers.ts";
export { forms } from "./forms.ts";
export { lines } from "./lines.ts";
export { multipart } from "./multipart.ts";
export type { Body, Content, Paging, Parameter, Plan, Reply, RouteTable, Security, Server } from "./table.ts";
export { hasTag } from "./tag.ts";

import type { Feature } from "./feature.ts";
export const styles: Feature = {}, requestFormats: Feature = {}, responseFormats: Feature = {};
export const apiKeys: Feature = {}, unions: Feature = {}, dates: Feature = {};
