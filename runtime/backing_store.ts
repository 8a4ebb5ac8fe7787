import { changes, isModel } from "./changes.ts";
import type { Feature } from "./feature.ts";

/** Each model that came in a response, as the server last knew it. */
const snapshots = /* @__PURE__ */ new WeakMap<object, unknown>();

/** The feature that sends only a model's changes in a PATCH. */
export const backingStore: Feature = {
  track(data) {
    snapshot(data, (model, copy) => snapshots.set(model, copy));
  },
  diff({ route }, model, prepare) {
    if (route.method !== "PATCH" || !isModel(model) || !snapshots.has(model)) return undefined;
    const sent = new Map<object, unknown>();
    snapshot(model, (inner, copy) => snapshots.has(inner) && sent.set(inner, copy));
    return {
      patch: changes(prepare(snapshots.get(model)), prepare(model)),
      // Otherwise, changing a property back after this PATCH would look like no change at all.
      commit: () => sent.forEach((copy, inner) => snapshots.set(inner, copy)),
    };
  },
};

/** Copies a value deeply, and reports each model within it beside its copy. */
function snapshot(value: unknown, report: (model: object, copy: unknown) => void): unknown {
  if (Array.isArray(value)) return value.map((item) => snapshot(item, report));
  if (value instanceof Date) return new Date(value);
  if (!isModel(value)) return value;
  const copy = Object.fromEntries(Object.entries(value).map(([key, member]) => [key, snapshot(member, report)]));
  report(value, copy);
  return copy;
}
