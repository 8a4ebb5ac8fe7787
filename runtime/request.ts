import { encodeBody } from "./body.ts";
import { chooseProviders } from "./credentials.ts";
import type { Exchange } from "./exchange.ts";
import type { Input, Operation } from "./operation.ts";
import { buildHeaders, buildUrl, headerEntries } from "./parameters.ts";
import { successesOf } from "./replies.ts";

/** A call that is ready to be sent. */
export interface PreparedCall extends Exchange {
  readonly commit: (() => void) | undefined;
}

/** Reads all of a call's arguments at once, so that later changes to them don't reach the server. */
export function prepareCall(operation: Operation, input: Input): PreparedCall {
  const { api, route, path } = operation;
  const base = api.locate(route);
  const { url, origin } = (operation.aim ?? buildUrl)(operation, input, base);

  const ofCall = new Map(headerEntries(input.headers));
  const body = encodeBody(operation, input);
  // The call's own label wins, unless it would lose a multipart boundary.
  if (body && (!ofCall.has("content-type") || body.type.includes("boundary="))) ofCall.set("content-type", body.type);
  const ofClient = headerEntries(api.options.headers).filter(([name]) => !ofCall.has(name));
  const accept = api.features.acceptOf?.(route) ??
    successesOf(route).find((reply) => reply.content)?.content?.[0]?.type;
  const headers = buildHeaders(operation, [["accept", accept || null], ...ofClient, ...ofCall], input);

  return {
    transport: api,
    options: input,
    message: { method: route.method, url, origin, headers, body: body?.data },
    home: base.origin,
    providers: chooseProviders(api, route.security ?? api.table.security),
    clientHeaders: ofClient.map(([name]) => name),
    resendCount: 0,
    operationId: route.id,
    path,
    commit: body?.commit,
  };
}
