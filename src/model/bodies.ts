import type { RequestBody } from "../description/openapi.ts";
import type { Body, Owner } from "./api.ts";
import { type ContentContext, contentsOf, holdsOnlyReferences } from "./content.ts";
import { memoized, memoizedByContent } from "./memo.ts";

/** Builds request bodies. Inline ones that say the same and give nothing a name become one object. */
export function bodyBuilder(
  context: ContentContext,
  ownerOf: ReadonlyMap<unknown, Owner>,
): (declared: RequestBody) => Body | undefined {
  const build = (declared: RequestBody): Body | undefined => {
    const contents = contentsOf(declared.content, "request", context);
    const owner = ownerOf.get(declared);
    return contents.length > 0 ? { required: declared.required === true, contents, owner } : undefined;
  };
  const byIdentity = memoized(build);
  const byContent = memoizedByContent(({ content }) => content?.["application/json"]?.schema?.$ref, build);
  return (declared) =>
    (!ownerOf.has(declared) && holdsOnlyReferences(declared.content) ? byContent : byIdentity)(declared);
}
