/** The `Link` header, as in RFC 8288 section 3. */
const LINK = /<([^>]*)>((?:"(?:\\.|[^"\\])*"|[^,"])*)/g;
const PARAMETER = /;\s*([^\s;=]+)\s*(?:=\s*(?:"((?:\\.|[^"\\])*)"|([^;]*)))?/g;

/** The target of the first link whose relation is `next`, unresolved. */
export function nextLinkOf(header: string | null): string | undefined {
  for (const [, target, rest = ""] of header?.matchAll(LINK) ?? []) {
    const parameters = [...rest.matchAll(PARAMETER)];
    // Only the first of a name counts.
    const valueOf = (wanted: string) => {
      const [, , quoted, token] = parameters.find(([, name]) => name?.toLowerCase() === wanted) ?? [];
      return quoted?.replace(/\\(.)/g, "$1") ?? token;
    };
    // A link with an anchor starts from another resource than this page.
    if (!valueOf("anchor") && valueOf("rel")?.toLowerCase().split(/\s+/).includes("next")) return target;
  }
  return undefined;
}
