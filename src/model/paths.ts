/** The names of a path key's placeholders, in order. Those of its fragment don't count, as it is never sent. */
export function placeholdersOf(path: string): string[] {
  const sent = path.includes("#") ? path.replace(/#(?![^{}]*\}).*/s, "") : path;
  return sent.match(/\{[^{}]+\}/g)?.map((placeholder) => placeholder.slice(1, -1)) ?? [];
}
