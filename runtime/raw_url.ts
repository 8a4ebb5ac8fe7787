import { resolveUrl } from "./base_url.ts";
import { originOf } from "./credentials.ts";
import type { Aim } from "./operation.ts";
import { addQuery, queryOf } from "./parameters.ts";

/** Sends calls to a URL in place of their path. What its query already says is kept, and not said twice. */
export function aimAt(text: string): Aim {
  return (operation, input, base) => {
    const url = resolveUrl(text, base);
    const isGiven = (name: string) => url.searchParams.has(name);
    const pairs = queryOf(operation, input, isGiven).filter((pair) =>
      !isGiven(decodeURIComponent(pair.replace(/=.*/s, "")))
    );
    return { url: addQuery(url.href.replace(/#.*/, ""), pairs), origin: originOf(url) };
  };
}
