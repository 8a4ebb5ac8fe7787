/** The runtime's source files, embedded as text so that the executable can copy them into a client. */
import api from "../../../runtime/api.ts" with { type: "text" };
import apiKeys from "../../../runtime/api_keys.ts" with { type: "text" };
import authProvider from "../../../runtime/auth_provider.ts" with { type: "text" };
import backingStore from "../../../runtime/backing_store.ts" with { type: "text" };
import baseUrl from "../../../runtime/base_url.ts" with { type: "text" };
import body from "../../../runtime/body.ts" with { type: "text" };
import bodyTypes from "../../../runtime/body_types.ts" with { type: "text" };
import builder from "../../../runtime/builder.ts" with { type: "text" };
import call from "../../../runtime/call.ts" with { type: "text" };
import changes from "../../../runtime/changes.ts" with { type: "text" };
import client from "../../../runtime/client.ts" with { type: "text" };
import clientCredentials from "../../../runtime/client_credentials.ts" with { type: "text" };
import codecs from "../../../runtime/codecs.ts" with { type: "text" };
import conversions from "../../../runtime/conversions.ts" with { type: "text" };
import createFetch from "../../../runtime/create_fetch.ts" with { type: "text" };
import credentials from "../../../runtime/credentials.ts" with { type: "text" };
import dates from "../../../runtime/dates.ts" with { type: "text" };
import errors from "../../../runtime/errors.ts" with { type: "text" };
import events from "../../../runtime/events.ts" with { type: "text" };
import exactIntegers from "../../../runtime/exact_integers.ts" with { type: "text" };
import exchange from "../../../runtime/exchange.ts" with { type: "text" };
import failure from "../../../runtime/failure.ts" with { type: "text" };
import feature from "../../../runtime/feature.ts" with { type: "text" };
import forms from "../../../runtime/forms.ts" with { type: "text" };
import json from "../../../runtime/json.ts" with { type: "text" };
import lines from "../../../runtime/lines.ts" with { type: "text" };
import linkHeader from "../../../runtime/link_header.ts" with { type: "text" };
import mediaType from "../../../runtime/media_type.ts" with { type: "text" };
import methods from "../../../runtime/methods.ts" with { type: "text" };
import mod from "../../../runtime/mod.ts" with { type: "text" };
import multipart from "../../../runtime/multipart.ts" with { type: "text" };
import operation from "../../../runtime/operation.ts" with { type: "text" };
import options from "../../../runtime/options.ts" with { type: "text" };
import paginate from "../../../runtime/paginate.ts" with { type: "text" };
import paging from "../../../runtime/paging.ts" with { type: "text" };
import parameters from "../../../runtime/parameters.ts" with { type: "text" };
import pipeline from "../../../runtime/pipeline.ts" with { type: "text" };
import platform from "../../../runtime/platform.ts" with { type: "text" };
import providers from "../../../runtime/providers.ts" with { type: "text" };
import rawUrl from "../../../runtime/raw_url.ts" with { type: "text" };
import redirect from "../../../runtime/redirect.ts" with { type: "text" };
import replies from "../../../runtime/replies.ts" with { type: "text" };
import request from "../../../runtime/request.ts" with { type: "text" };
import requestFormats from "../../../runtime/request_formats.ts" with { type: "text" };
import requiredParameters from "../../../runtime/required_parameters.ts" with { type: "text" };
import responseFormats from "../../../runtime/response_formats.ts" with { type: "text" };
import retry from "../../../runtime/retry.ts" with { type: "text" };
import send from "../../../runtime/send.ts" with { type: "text" };
import servers from "../../../runtime/servers.ts" with { type: "text" };
import streams from "../../../runtime/streams.ts" with { type: "text" };
import styles from "../../../runtime/styles.ts" with { type: "text" };
import success from "../../../runtime/success.ts" with { type: "text" };
import table from "../../../runtime/table.ts" with { type: "text" };
import tag from "../../../runtime/tag.ts" with { type: "text" };
import textSource from "../../../runtime/text.ts" with { type: "text" };
import timer from "../../../runtime/timer.ts" with { type: "text" };
import tracing from "../../../runtime/tracing.ts" with { type: "text" };
import unions from "../../../runtime/unions.ts" with { type: "text" };
import unpack from "../../../runtime/unpack.ts" with { type: "text" };
import values from "../../../runtime/values.ts" with { type: "text" };

const FILES: readonly (readonly [path: string, text: string])[] = [
  ["api.ts", api],
  ["api_keys.ts", apiKeys],
  ["auth_provider.ts", authProvider],
  ["backing_store.ts", backingStore],
  ["base_url.ts", baseUrl],
  ["body.ts", body],
  ["body_types.ts", bodyTypes],
  ["builder.ts", builder],
  ["call.ts", call],
  ["changes.ts", changes],
  ["client.ts", client],
  ["client_credentials.ts", clientCredentials],
  ["codecs.ts", codecs],
  ["conversions.ts", conversions],
  ["create_fetch.ts", createFetch],
  ["credentials.ts", credentials],
  ["dates.ts", dates],
  ["errors.ts", errors],
  ["events.ts", events],
  ["exact_integers.ts", exactIntegers],
  ["exchange.ts", exchange],
  ["failure.ts", failure],
  ["feature.ts", feature],
  ["forms.ts", forms],
  ["json.ts", json],
  ["lines.ts", lines],
  ["link_header.ts", linkHeader],
  ["media_type.ts", mediaType],
  ["methods.ts", methods],
  ["mod.ts", mod],
  ["multipart.ts", multipart],
  ["operation.ts", operation],
  ["options.ts", options],
  ["paginate.ts", paginate],
  ["paging.ts", paging],
  ["parameters.ts", parameters],
  ["pipeline.ts", pipeline],
  ["platform.ts", platform],
  ["providers.ts", providers],
  ["raw_url.ts", rawUrl],
  ["redirect.ts", redirect],
  ["replies.ts", replies],
  ["request.ts", request],
  ["request_formats.ts", requestFormats],
  ["required_parameters.ts", requiredParameters],
  ["response_formats.ts", responseFormats],
  ["retry.ts", retry],
  ["send.ts", send],
  ["servers.ts", servers],
  ["streams.ts", streams],
  ["styles.ts", styles],
  ["success.ts", success],
  ["table.ts", table],
  ["tag.ts", tag],
  ["text.ts", textSource],
  ["timer.ts", timer],
  ["tracing.ts", tracing],
  ["unions.ts", unions],
  ["unpack.ts", unpack],
  ["values.ts", values],
];

/** Examples import test helpers that a client doesn't have, so they are left out of its copy. */
const EXAMPLE = /^ \*\n \* @example\n \* ```ts\n[^]*?^ \* ```\n/gm;

/** The text of each file by its path within the runtime, with the same line ends from every checkout. */
export const RUNTIME_SOURCES: ReadonlyMap<string, string> = new Map(
  FILES.map(([path, text]) => [path, text.replaceAll("\r\n", "\n").replace(EXAMPLE, "")]),
);
