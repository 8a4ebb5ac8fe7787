/** Finds where an operation's pages keep their items and how the next page is asked for. */
import type { Body, Paging, Parameter, Response } from "./api.ts";
import { stringMember } from "./docs.ts";
import { alternativesOf, propertiesOf, soleAlternative } from "./inspect.ts";
import { memoized } from "./memo.ts";
import type { Lookup, Shape } from "./shape.ts";

const USUAL_ITEM_NAMES: readonly string[] = ["value", "data", "items"];

interface Parts {
  readonly parameters: readonly Parameter[];
  readonly body: Body | undefined;
  readonly responses: readonly Response[];
}

export class PagingFinder {
  readonly #lookup: Lookup;
  /** What a body offers: the names of its lists, and whether it has a token. */
  readonly #offerOf: (body: Shape) => { lists: string[]; hasToken: boolean };

  constructor(lookup: Lookup) {
    this.#lookup = lookup;
    this.#offerOf = memoized((body) => {
      const pages = alternativesOf(body, lookup)
        .map((page) => propertiesOf(page, lookup).filter((property) => property.only !== "request"))
        .filter((properties) => properties.length > 0);
      const [first = [], ...others] = pages.map((properties) =>
        properties.filter(({ shape }) => soleAlternative(shape, lookup)?.kind === "list").map(({ name }) => name)
      );
      const hasToken = pages.some((properties) => properties.some(({ name }) => name === "nextPageToken"));
      // In a union, only a list that every page has.
      return { lists: first.filter((name) => others.every((lists) => lists.includes(name))), hasToken };
    });
  }

  of(pageable: unknown, { parameters, body, responses }: Parts): Paging | undefined {
    const content = responses.find((response) => response.isSuccess && response.contents.length > 0)?.contents[0];
    if (content?.format !== "json" && content?.format !== "codec") return undefined;
    const { lists, hasToken } = this.#offerOf(soleAlternative(content.shape, this.#lookup) ?? content.shape);
    const named = [stringMember(pageable, "itemName"), ...USUAL_ITEM_NAMES].find((name) =>
      name && lists.includes(name)
    );
    const items = named ?? (lists.length === 1 ? lists[0] : undefined);
    if (items === undefined) return undefined;
    const token = hasToken ? tokenOf(parameters, body, this.#lookup) : undefined;
    return { items, nextLink: stringMember(pageable, "nextLinkName"), token };
  }
}

function tokenOf(parameters: readonly Parameter[], body: Body | undefined, lookup: Lookup): Paging["token"] {
  const isToken = ({ name }: { name: string }): boolean => /^(next)?[-_]?page[-_]?token$/i.test(name);
  const parameter = parameters.find((one) => one.in === "query" && isToken(one));
  if (parameter) return parameter.name === "pageToken" ? undefined : { in: "query", name: parameter.name };
  const field = body?.contents[0] && propertiesOf(body.contents[0].shape, lookup).find(isToken);
  return field && { in: "body", name: field.name };
}
