import type { Content } from "./table.ts";

/** A media type in lower case and without parameters. */
export function essence(type: string): string {
  return type.replace(/;.*/s, "").trim().toLowerCase();
}

export function isJson(type: string): boolean {
  return /[/+]json$/.test(essence(type));
}

/** True if `type` is `range`, or falls under it: `image/*`, `application/*+json`. */
export function covers(range: string, type: string): boolean {
  const [start, ...rest] = essence(range).split("*") as [string, ...string[]];
  const actual = essence(type);
  return rest.length ? actual.startsWith(start) && actual.endsWith(rest.pop() as string) : actual === start;
}

/** The most specific of the declared contents that `type` falls under. */
export function findContent(declared: readonly Content[], type: string): Content | undefined {
  const compact = (text: string) => text.replace(/[ "]/g, "").toLowerCase();
  const breadth = (content: Content) => content.type.split("*").length;
  return declared.find((content) => content.type === type || compact(content.type) === compact(type)) ??
    declared.filter((content) => covers(content.type, type)).sort((a, b) => breadth(a) - breadth(b))[0];
}

/** Text is sent as UTF-8, whatever charset was declared. */
export function labelOf(data: unknown, type: string): string {
  return typeof data === "string" ? type.replace(/(charset=)(?!"?utf-8)[^;]*/i, "$1utf-8") : type;
}

/** A decoder for the media type's charset, or for UTF-8 if it names none that is known. */
export function decoderFor(type: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(/;\s*charset="?([^";\s]+)/i.exec(type)?.[1]);
  } catch {
    return new TextDecoder();
  }
}
