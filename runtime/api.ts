/**
 * What the users of a generated client import.
 *
 * @module
 */
export type { Auth, AuthContext, AuthProvider, HostOptions } from "./auth_provider.ts";
export type { Lines, Multipart, ServerEvent } from "./body_types.ts";
export type { Call, DeclaredError, Result } from "./call.ts";
export { changes } from "./changes.ts";
export { clientCredentials, type ClientCredentialsOptions } from "./client_credentials.ts";
export type { Codec, Codecs } from "./codecs.ts";
export { createFetch } from "./create_fetch.ts";
export { ApiError, DecodeError, NetworkError, TimeoutError } from "./errors.ts";
export { type JsonObject, type JsonValue, stringifyJson } from "./json.ts";
export { isErrorOf, toRequest, withUrl } from "./methods.ts";
export type {
  CallOptions,
  ClientOptions,
  Fetch,
  HeaderValues,
  Middleware,
  MiddlewareContext,
  RetryOptions,
} from "./options.ts";
export { type PageContext, paginate, type PagingScheme } from "./paginate.ts";
export type { NextPage, PageChanges } from "./paging.ts";
export {
  anonymous,
  apiKey,
  type ApiKeyOptions,
  azureIdentity,
  basic,
  bearer,
  type Hosts,
  type Token,
  type TokenContext,
} from "./providers.ts";
export { tracing, type TracingOptions } from "./tracing.ts";
export type { Bytes } from "./values.ts";
