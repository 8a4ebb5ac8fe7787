/** An operation's responses, by status. */
import { isExtension, type JsonObject, quote } from "../json.ts";
import type { Response } from "../openapi.ts";
import type { Checker } from "./checker.ts";
import { RESPONSE } from "./content.ts";
import { resolve } from "./resolve.ts";

const STATUS = /^(?:[1-5](?:\d\d|XX)|default)$/;

export function responsesOf(checker: Checker, operation: JsonObject): Map<string, Response> {
  const responses = new Map<string, Response>();
  const declared = checker.object(operation, "responses");
  for (const key in declared) {
    if (isExtension(key)) continue;
    if (key === "$ref" && typeof declared[key] === "string") {
      checker.dangling(declared, key, "responses", "nothing is known of the responses");
      continue;
    }
    const status = STATUS.test(key) ? key : readStatus(checker, declared, key);
    if (status === undefined) continue;
    responses.set(status, declared[key] === null ? {} : resolve(checker, declared, key, RESPONSE) ?? {});
  }
  return responses;
}

function readStatus(checker: Checker, responses: JsonObject, key: string): string | undefined {
  const upper = key.trim().toUpperCase();
  const meant = upper === "XXX" || upper === "DEFAULT" ? "default" : /^[1-5](?:\d\d|XX)(?!\d)/.exec(upper)?.[0];
  const status = meant !== undefined && !Object.hasOwn(responses, meant) ? meant : undefined;
  // `2xx` and `XXX` are everyday spellings.
  if (status && upper.length === 3) return status;
  const reading = status ? `it is read as ${status}` : "its response is ignored";
  const message = `${quote(key)} is not a status code, so ${reading}`;
  checker.warn(
    "invalid-status",
    responses,
    key,
    message,
    "Use a code from 100 to 599, a range such as 4XX, or default.",
  );
  return status;
}
