/** Lists what the whole description names, without looking inside any of it. */
import type { Description, OperationEntry } from "../description/description.ts";
import type { Outline } from "./api.ts";

/** Components whose inline schemas are named after the component, less the word that their names get anyway. */
const SHARED_SECTIONS: Readonly<Record<string, RegExp>> = {
  responses: /(?<=.)[-_. ]?response$/i,
  requestBodies: /(?<=.)[-_. ]?request([-_. ]?body)?$/i,
};

export function ownerKey(entry: OperationEntry): string {
  return `${entry.eventName === undefined ? "" : "event "}${entry.method} ${entry.path}`;
}

/** The outline, and the key of each component that owns inline schemas. */
export function outlineOf(description: Description): { outline: Outline; componentOwners: Map<unknown, string> } {
  const owners = new Map<string, { name: string; rank: number }>();
  for (const entry of description.operations) {
    const name = entry.operationId || `${entry.method.toLowerCase()} ${entry.path.replaceAll("{", " by ")}`;
    owners.set(ownerKey(entry), { name, rank: entry.operationId ? 0 : 1 });
  }
  for (const entry of description.events) {
    owners.set(ownerKey(entry), { name: entry.operationId || entry.eventName || entry.path, rank: 2 });
  }
  const componentOwners = new Map<unknown, string>();
  const { components } = description.document;
  for (const [section, ending] of Object.entries(SHARED_SECTIONS)) {
    for (const name of Object.keys(components[section] ?? {}).sort()) {
      const key = `components ${section} ${name}`;
      owners.set(key, { name: name.replace(ending, ""), rank: 3 });
      componentOwners.set(components[section]![name], key);
    }
  }
  const schemas = Object.keys(components.schemas);
  const outline = { schemas, unnamedSchemas: description.hoistedSchemas, endpoints: description.operations, owners };
  return { outline, componentOwners };
}
