import { encodeBody } from "./body.ts";
import { chooseProviders, originOf } from "./credentials.ts";
import type { Exchange } from "./exchange.ts";
import { type Input, type Operation, refuse } from "./operation.ts";
import { buildHeaders, buildUrl, headerEntries } from "./parameters.ts";
import { successesOf } from "./replies.ts";
import type { Reply, Route } from "./table.ts";

/** A call that is ready to be sent. */
export interface PreparedCall extends Exchange {
  readonly commit: (() => void) | undefined;
}

/** Reads all of a call's arguments at once, so that later changes to them don't reach the server. */
export function prepareCall(operation: Operation, input: Input): PreparedCall {
  const { api, route, path } = operation;
  if (/^(TRAC[EK]|CONNECT)$/i.test(route.method)) refuse(operation, "fetch forbids this method");
  const base = api.baseOf(route);
  const url = buildUrl(operation, input, base);

  const ofCall = new Map(headerEntries(input.headers));
  const body = encodeBody(operation, input);
  // The call's own label wins, unless it would lose a multipart boundary.
  if (body && (!ofCall.has("content-type") || body.type.includes("boundary="))) ofCall.set("content-type", body.type);
  const ofClient = headerEntries(api.options.headers).filter(([name]) => !ofCall.has(name));
  const headers = buildHeaders(operation, [["accept", acceptOf(route) || null], ...ofClient, ...ofCall], input);

  return {
    transport: api,
    options: input,
    message: { method: route.method, url, headers, body: body?.data },
    home: originOf(base),
    providers: chooseProviders(api, route.security ?? api.table.security),
    clientHeaders: ofClient.map(([name]) => name),
    operationId: route.id,
    path,
    commit: body?.commit,
  };
}

const accepts = new WeakMap<Route, string>();

/** The media types of success in falling order, and below them those that only errors have. */
function acceptOf(route: Route): string {
  let accept = accepts.get(route);
  if (accept === undefined) {
    const typesOf = (replies: readonly Reply[] = []) => [
      ...new Set(replies.flatMap((reply) => reply.content ?? []).map((content) => content.type)),
    ];
    const wanted = typesOf(successesOf(route));
    const ranked = wanted.map((type, rank) => rank ? `${type};q=0.${Math.max(10 - rank, 2)}` : type);
    const ofErrors = typesOf(route.responses).filter((type) => !wanted.includes(type)).map((type) => `${type};q=0.1`);
    accept = wanted.length ? [...ranked, ...ofErrors].join(", ") : "";
    accepts.set(route, accept);
  }
  return accept;
}
