/** The normal form of servers. */
import { isObject, type JsonObject } from "../json.ts";
import type { Server } from "../openapi.ts";
import type { Checker } from "./checker.ts";

/** Gives `undefined` where there are none. */
export function checkServers(checker: Checker, holder: JsonObject): Server[] | undefined {
  if (typeof holder.servers === "string") checker.texts(holder, "servers");
  const list = checker.list(holder, "servers");
  if (!list) return undefined;
  const servers = [...list.keys()].flatMap((index) => checkServer(checker, list, index) ?? []);
  if (servers.length > 0) return checker.origins.replace(holder, "servers", checker.origins.note(servers, list));
  checker.origins.remove(holder, "servers");
}

function checkServer(checker: Checker, list: unknown[], index: number): Server | undefined {
  let server = checker.origins.take(list, index);
  if (typeof server === "string") {
    checker.invalid(list, index, "an object", "it is read as the url");
    server = checker.origins.note({ url: server }, list, index);
  }
  if (!isObject(server) || typeof server.url !== "string") {
    return void checker.invalid(list, index, 'an object with a "url"', "it is ignored");
  }
  server.url = absoluteUrl(server.url.trim(), checker.url);
  checker.text(server, "description");
  const variables = checker.object(server, "variables");
  for (const name in variables) {
    const variable = checker.object(variables, name);
    if (!variable) continue;
    checker.text(variable, "default");
    checker.text(variable, "description");
    checker.texts(variable, "enum");
  }
  return server as unknown as Server;
}

function absoluteUrl(url: string, base: string | undefined): string {
  // A leading variable may well hold the scheme.
  if (base === undefined || /^(?:[a-z][a-z0-9+.-]*:|\{)/i.test(url) || !URL.canParse(url, base)) return url;
  return new URL(url || "/", base).href.replaceAll("%7B", "{").replaceAll("%7D", "}");
}
