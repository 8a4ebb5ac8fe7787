/** Finds where an operation's pages keep their items and how the next page is asked for. */
import type { Body, Paging, Parameter, Response } from "./api.ts";
import { stringMember } from "./docs.ts";
import { propertiesOf, soleAlternative } from "./inspect.ts";
import type { Lookup } from "./shape.ts";

const USUAL_ITEM_NAMES: readonly string[] = ["value", "data", "items"];

export function pagingOf(
  pageable: unknown,
  operation: { parameters: readonly Parameter[]; body: Body | undefined; responses: readonly Response[] },
  lookup: Lookup,
): Paging | undefined {
  const content = operation.responses.find((response) => response.isSuccess && response.contents.length > 0)
    ?.contents[0];
  if (content?.format !== "json" && content?.format !== "codec") return undefined;
  const properties = propertiesOf(content.shape, lookup).filter((property) => property.only !== "request");
  const lists = properties.filter(({ shape }) => soleAlternative(shape, lookup)?.kind === "list")
    .map((property) => property.name);
  const named = [stringMember(pageable, "itemName"), ...USUAL_ITEM_NAMES].find((name) => name && lists.includes(name));
  const items = named ?? (lists.length === 1 ? lists[0] : undefined);
  const nextLink = stringMember(pageable, "nextLinkName");
  if (items === undefined) return undefined;
  const hasToken = properties.some((property) => property.name === "nextPageToken");
  return { items, nextLink, token: hasToken ? tokenOf(operation.parameters, operation.body, lookup) : undefined };
}

function tokenOf(parameters: readonly Parameter[], body: Body | undefined, lookup: Lookup): Paging["token"] {
  const isToken = ({ name }: { name: string }): boolean => /^(next)?[-_]?page[-_]?token$/i.test(name);
  const parameter = parameters.find((one) => one.in === "query" && isToken(one));
  if (parameter) return parameter.name === "pageToken" ? undefined : { in: "query", name: parameter.name };
  const field = body?.contents[0] && propertiesOf(body.contents[0].shape, lookup).find(isToken);
  return field && { in: "body", name: field.name };
}
