import type { KeyGuard } from "./auth_provider.ts";
import type { Feature } from "./feature.ts";
import type { Location } from "./table.ts";
import { ignore } from "./values.ts";

/** The feature that keeps the keys of a description's `apiKey` schemes private, whoever added them to a request. */
export const apiKeys: Feature = { keyGuards: (table) => table.apiKeys?.map(guardKey) ?? [] };

const REMEMBERED_KEYS = 1000;

export function guardKey(place: { readonly in: Location; readonly name: string }): KeyGuard {
  if (place.in === "query") return guardParameter(place.name);
  return {
    remember: ignore,
    redact: (url) => url,
    strip(message) {
      const isKey = (name: string) => place.in === "header" && name === place.name.toLowerCase();
      return { ...message, headers: new Map([...message.headers].filter(([name]) => !isKey(name))) };
    },
  };
}

function guardParameter(name: string): KeyGuard {
  const sent = new Set<string>();
  const keysIn = (query: string) => new URLSearchParams(query).getAll(name);

  /** The rest of the query keeps its spelling. */
  function without(url: URL, isKey: (value: string) => boolean): URL {
    if (!keysIn(url.search).some(isKey)) return url;
    const copy = new URL(url);
    copy.search = url.search.slice(1).split("&").filter((pair) => !keysIn(pair).some(isKey)).join("&");
    return copy;
  }

  return {
    remember(url) {
      for (const key of keysIn(url.replace(/^[^?]*|#.*/g, ""))) sent.add(key);
      for (const oldest of sent) {
        if (sent.size <= REMEMBERED_KEYS) break;
        sent.delete(oldest);
      }
    },
    redact: (url) => without(url, () => true),
    // Another host's signed URL may have a parameter of the same name, so the value decides.
    strip: (message) => ({ ...message, url: without(new URL(message.url), (value) => sent.has(value)).href }),
  };
}
