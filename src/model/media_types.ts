/** What a media type says about its content, and which of several to prefer. */

/** It is also the list that Kiota stores when none was chosen. */
export const DEFAULT_RANKING: readonly string[] = [
  "application/json",
  "text/plain;q=0.9",
  "application/x-www-form-urlencoded;q=0.2",
  "multipart/form-data;q=0.1",
];

export type MediaKind = "json" | "lines" | "events" | "form" | "multipart" | "plain" | "text" | "range" | "binary";

const LINES = /^\w+\/(x-)?(nd-?json|jsonl|json-?lines|stream\+json|(.+\+)?json-seq)$/;
const TEXT = /^text\/|[/+-](xml|yaml|yml|toml|csv|javascript|ecmascript|graphql|jwt|jose|sql|html|sparql-query)$/;

/** The type and subtype, in lower case and without parameters. */
export function essenceOf(mediaType: string): string {
  return mediaType.split(";", 1)[0]!.trim().toLowerCase();
}

export function isJsonMediaType(mediaType: string): boolean {
  return kindOf(mediaType) === "json";
}

export function kindOf(mediaType: string): MediaKind {
  if (mediaType === "application/json") return "json";
  const essence = essenceOf(mediaType);
  if (LINES.test(essence)) return "lines";
  if (/(^|[/+.-])json($|-)/.test(essence)) return "json";
  if (essence === "text/event-stream") return "events";
  if (essence === "application/x-www-form-urlencoded") return "form";
  if (essence.startsWith("multipart/")) return "multipart";
  if (essence === "text/plain") return "plain";
  if (essence === "*/*" || essence === "application/*") return "range";
  return TEXT.test(essence) && !essence.startsWith("image/") ? "text" : "binary";
}

/** The user's `--structured-mime-types`. */
export class Ranking {
  readonly #weights: ReadonlyMap<string, number>;

  constructor(mediaTypes: readonly string[]) {
    const entries = (mediaTypes.length > 0 ? mediaTypes : DEFAULT_RANKING).map((mediaType, index) => {
      const quality = Number(/;\s*q=([\d.]+)/i.exec(mediaType)?.[1] ?? 1);
      // Of two with the same quality, the earlier wins.
      return [essenceOf(mediaType), (quality || 0) - index * 1e-6] as const;
    });
    this.#weights = new Map(entries);
  }

  /** Whether the user named it, which promises a codec for it. */
  names(mediaType: string): boolean {
    return this.#listedAs(essenceOf(mediaType)) !== undefined;
  }

  /** Higher is better. */
  weightOf(mediaType: string): number {
    const essence = essenceOf(mediaType);
    const kind = kindOf(mediaType);
    const json = kind === "json" && this.#weights.has("application/json") ? "application/json" : undefined;
    const listed = this.#listedAs(essence) ?? json;
    if (listed === undefined) return kind === "json" ? -1 : -2;
    return this.#weights.get(listed)! - (listed === essence ? 0 : 1e-7) - (mediaType.includes(";") ? 1e-8 : 0);
  }

  /** `application/atom+xml` counts as `application/xml` unless it is listed itself. */
  #listedAs(essence: string): string | undefined {
    return [essence, essence.replace(/\/.*\+/, "/")].find((name) => this.#weights.has(name));
  }
}
