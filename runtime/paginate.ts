import { type Method, startCall, type TypesOf } from "./call.ts";
import { describe } from "./exchange.ts";
import { stringifyJson } from "./json.ts";
import { type Input, type Operation, operationOf, takesBodyFirst, toInput } from "./operation.ts";
import { itemsOf, nextOf, type NextPage, type PageChanges } from "./paging.ts";
import { aimAt } from "./raw_url.ts";
import { linkTarget } from "./redirect.ts";
import { prepareCall } from "./request.ts";
import { definedEntries } from "./values.ts";

/** The type of a page's items. `Key` names the property that holds them, unless the page is an array. */
export type PageItem<Page, Key extends string> = Page extends readonly (infer Item)[] ? Item
  : [Key] extends [never] ? unknown
  : Key extends keyof Page
    ? (Page[Key] extends infer Items ? Items extends readonly (infer Item)[] ? Item : never : never)
  : never;

/**
 * What a method's pages hold.
 *
 * @ignore
 */
export type PageOf<M extends Method> = NonNullable<TypesOf<M>["data"]>;

/**
 * The type of the items on a method's pages.
 *
 * @ignore
 */
export type ItemOf<M extends Method> = PageItem<PageOf<M>, TypesOf<M>["items"]>;

/** What is known when the next page is chosen. */
export interface PageContext {
  /** The response that brought this page. */
  readonly response: Response;
  /** How many pages have been read, this one included. */
  readonly pageCount: number;
  /** How many items have been read, this page's included. */
  readonly itemCount: number;
}

/** A way of paging that `paginate` doesn't know by itself. What is left out is found as usual. */
export interface PagingScheme<Page, Item> {
  /** Picks a page's items. */
  items?(page: Page): Iterable<Item> | null | undefined;
  /** Says where the next page is. */
  next?(page: Page, context: PageContext): NextPage;
}

/**
 * The items of every page. A page is requested only when the loop reaches it. It follows `Link: rel="next"`,
 * `@odata.nextLink`, `x-ms-pageable`, `nextPageToken`, a URL in `next`, and `has_more` with `starting_after`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { api } from "./testing/example_client.ts";
 *
 * const names = [];
 * for await (const pet of paginate(api.pets.get)) names.push(pet.name);
 * assert.deepEqual(names, ["Rex", "Tom"]);
 * ```
 */
export function paginate<M extends Method>(method: M, ...args: Parameters<M>): AsyncIterable<ItemOf<M>>;
/** Pages through a method that takes `(options)`, by a scheme of the caller's. */
export function paginate<M extends Method, Item = ItemOf<M>>(
  method: M,
  options: Parameters<M>[0],
  scheme: PagingScheme<PageOf<M>, Item>,
): AsyncIterable<Item>;
/** Pages through a method that takes `(body, options)`, by a scheme of the caller's. */
export function paginate<M extends Method, Item = ItemOf<M>>(
  method: M,
  body: Parameters<M>[0],
  options: Parameters<M>[1],
  scheme: PagingScheme<PageOf<M>, Item>,
): AsyncIterable<Item>;
export function paginate(method: Method, ...args: unknown[]): AsyncIterable<unknown> {
  const operation = operationOf(method);
  const last = args.at(-1) as PagingScheme<unknown, unknown> | undefined;
  const hasScheme = args.length > 1 && (!takesBodyFirst(operation.route) || last?.items || last?.next);
  const input = toInput(operation.route, ...hasScheme ? args.slice(0, -1) : args);
  return { [Symbol.asyncIterator]: () => walk(operation, input, (hasScheme && last) || {}) };
}

async function* walk(
  operation: Operation,
  input: Input,
  scheme: PagingScheme<unknown, unknown>,
): AsyncGenerator<unknown> {
  const { paging } = operation.route;
  const seen = new Set<string>();
  let itemCount = 0;
  for (let pageCount = 1;; pageCount++) {
    const { message } = prepareCall(operation, input);
    const failure = (problem: string) => `Cannot paginate ${describe(message)}: ${problem}`;
    const identity = stringifyJson([message.url.replace(/#.*/, ""), [...message.headers], input.body]);
    if (seen.has(identity)) throw new Error(failure("the next page repeats one that was already read"));
    seen.add(identity);

    const result = await startCall(operation, input).result();
    if (!result.ok) throw result.error;
    const { data: page, response } = result;
    if (page === undefined) return;
    const items = scheme.items ? [...scheme.items(page) ?? []] : itemsOf(page, paging);
    if (!items) throw new TypeError(failure('cannot tell where its items are; pass a scheme with "items"'));
    itemCount += items.length;
    for (const item of items) {
      input.signal?.throwIfAborted();
      yield item;
    }

    const next = scheme.next
      ? scheme.next(page, { response, pageCount, itemCount })
      : nextOf(page, items, response, input, paging);
    if (!next) return;
    if (typeof next === "string" || next instanceof URL) {
      const url = linkTarget(String(next), response.url || message.url);
      if (!url) throw new TypeError(failure("the link to the next page is not an HTTP URL"));
      [operation, input] = followLink(operation, input, url);
    } else {
      input = applyChanges(input, next);
    }
  }
}

/** A link is complete, and is fetched with GET whatever the first request's method was. */
function followLink(operation: Operation, input: Input, url: URL): [Operation, Input] {
  const route = { ...operation.route, method: "GET", body: { content: [] } };
  return [
    { ...operation, route: operation.route.method === "GET" ? operation.route : route, aim: aimAt(url.href) },
    { ...input, query: undefined, extraQuery: undefined, body: undefined },
  ];
}

function applyChanges(input: Input, { query = {}, headers, body }: PageChanges): Input {
  return {
    ...input,
    query: { ...input.query, ...query },
    extraQuery: Object.fromEntries(definedEntries(input.extraQuery).filter(([name]) => !Object.hasOwn(query, name))),
    headers: { ...input.headers, ...headers },
    body: body ? { ...input.body as object, ...body } : input.body,
  };
}
