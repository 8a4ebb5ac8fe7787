/** The paging schemes that `paginate` knows by itself. */
import { nextLinkOf } from "./link_header.ts";
import type { Input } from "./operation.ts";
import type { Paging } from "./table.ts";
import { dig, isFields } from "./values.ts";

/** Where the next page is: its URL, or what to change in the request. `undefined` or `null` after the last page. */
export type NextPage = string | URL | PageChanges | null | undefined;

/** Values that replace those of the request before. */
export interface PageChanges {
  /** Query parameters. */
  readonly query?: { readonly [name: string]: unknown } | undefined;
  /** Headers. */
  readonly headers?: { readonly [name: string]: string | number | undefined } | undefined;
  /** Properties of the body. */
  readonly body?: { readonly [name: string]: unknown } | undefined;
}

const NEXT_KEY = /^next(_?page)?(_?(url|uri|link|href))?$/i;
/** The objects in which a page speaks of itself. Any other may be an item with neighbours of its own. */
const ENVELOPE_KEY = /^_?(links|pages|paging|pagination|meta|metadata)$/i;
const LINK_DEPTH = 2;

/** A page's items, or `undefined` if there is no telling where they are. */
export function itemsOf(page: unknown, paging: Paging = {}): readonly unknown[] | undefined {
  if (Array.isArray(page)) return page;
  if (!isFields(page)) return page === null ? [] : undefined;
  const names = paging.items === undefined ? ["value", "data", "items"] : [paging.items];
  const named = names.map((name) => dig(page, name)).find(Array.isArray);
  // Some APIs leave out the property when a page is empty.
  if (named || paging.items !== undefined) return named ?? [];
  const arrays = Object.values(page).filter(Array.isArray);
  return arrays.length > 1 ? undefined : arrays[0] ?? [];
}

export function nextOf(
  page: unknown,
  items: readonly unknown[],
  response: Response,
  input: Input,
  paging: Paging = {},
): NextPage {
  const textAt = (name: string | undefined) => {
    const value = name === undefined ? undefined : dig(page, name);
    return typeof value === "string" && value ? value : undefined;
  };
  const link = textAt(paging.nextLink) ?? nextLinkOf(response.headers.get("link")) ?? textAt("@odata.nextLink");
  if (link !== undefined) return link;

  const token = textAt("nextPageToken");
  if (token) return { [paging.token?.in ?? "query"]: { [paging.token?.name ?? "pageToken"]: token } };

  const next = nextUrlIn(page, LINK_DEPTH);
  if (next) return next;

  if (dig(page, "has_more") !== true || !items.length) return undefined;
  // Stripe's searches give a cursor of their own, and its lists run backwards from `ending_before`.
  const cursor = textAt("next_page");
  if (cursor) return { query: { page: cursor } };
  const isBackwards = dig(input.query, "ending_before") !== undefined;
  const id = dig(items.at(isBackwards ? 0 : -1), "id");
  if (id === undefined) throw new TypeError('Cannot paginate: "has_more" is true, but the items have no "id"');
  return { query: { [isBackwards ? "ending_before" : "starting_after"]: id } };
}

/** Such as `next`, `next_page.uri` or `links.pages.next`. What isn't a whole URL may be a cursor, for who knows where. */
function nextUrlIn(holder: unknown, depth: number): string | undefined {
  for (const [key, value] of isFields(holder) ? Object.entries(holder) : []) {
    const candidates = NEXT_KEY.test(key)
      ? [value, dig(value, "href"), dig(value, "url"), dig(value, "uri")]
      : [depth > 0 && ENVELOPE_KEY.test(key) && nextUrlIn(value, depth - 1)];
    const url = candidates.find((one): one is string => typeof one === "string" && /^https?:\/\//i.test(one));
    if (url) return url;
  }
  return undefined;
}
