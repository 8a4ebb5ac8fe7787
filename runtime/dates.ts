import type { Feature } from "./feature.ts";

/** The feature that reads a `date-time` as a `Date`. */
export const dates: Feature = { toDate };

const DATE_TIME = /^\d{4}-\d\d-\d\d[t ]\d\d:\d\d:\d\d(\.\d+)?(z|[+-]\d\d:\d\d)$/i;

function toDate(value: unknown): Date | undefined {
  if (typeof value !== "string" || !DATE_TIME.test(value)) return undefined;
  const date = new Date(value.toUpperCase().replace(" ", "T"));
  return Number.isNaN(date.getTime()) ? undefined : date;
}
