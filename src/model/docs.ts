import type { Docs } from "./shape.ts";

interface Documented {
  readonly summary?: string | undefined;
  readonly title?: string | undefined;
  readonly description?: string | undefined;
  readonly deprecated?: boolean | undefined;
  readonly externalDocs?: { readonly url?: string } | undefined;
  readonly "x-ms-deprecation"?: unknown;
}

/** What the description says about an operation, a parameter or a schema, if anything. */
export function docsOf(node: Documented): Docs | undefined {
  const { summary, description, title } = node;
  const text = summary && description && !description.startsWith(summary)
    ? `${summary}\n\n${description}`
    : description || summary || title;
  const link = stringMember(node.externalDocs, "url");
  if (!text && !node.deprecated && !link) return undefined;
  const deprecated = node.deprecated ? stringMember(node["x-ms-deprecation"], "description") || true : false;
  return { text: typeof text === "string" ? text : undefined, deprecated, link };
}

/** A string member of an extension, whose form nothing has checked. */
export function stringMember(node: unknown, key: string): string | undefined {
  const value = member(node, key);
  return typeof value === "string" ? value : undefined;
}

export function member(node: unknown, key: string): unknown {
  return typeof node === "object" && node !== null ? (node as Record<string, unknown>)[key] : undefined;
}
