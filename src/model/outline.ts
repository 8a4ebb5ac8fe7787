/** Lists what the whole description names, without looking inside any of it. */
import type { Description } from "../description/description.ts";
import type { Outline, Owner } from "./api.ts";

/** Components whose inline schemas are named after the component, less the word that their names get anyway. */
const SHARED_SECTIONS: Readonly<Record<string, RegExp>> = {
  responses: /(?<=.)[-_. ]?response$/i,
  requestBodies: /(?<=.)[-_. ]?request([-_. ]?body)?$/i,
};

/** The outline, and the owner that stands for each operation's entry and each shared component. */
export function outlineOf(description: Description): { outline: Outline; ownerOf: ReadonlyMap<unknown, Owner> } {
  const ownerOf = new Map<unknown, Owner>();
  const owners: Owner[] = [];
  const add = (node: unknown, owner: Owner): void => {
    owners.push(owner);
    ownerOf.set(node, owner);
  };
  for (const entry of description.operations) {
    const { operationId, method, path } = entry;
    const name = operationId || `${method.toLowerCase()} ${path.replaceAll("{", " by ")}`;
    add(entry, { name, rank: operationId ? 0 : 1, key: `${method} ${path}` });
  }
  for (const entry of description.events) {
    const { operationId, eventName, method, path } = entry;
    add(entry, { name: operationId || eventName || path, rank: 2, key: `${method} ${path}` });
  }
  const { components } = description.document;
  for (const [section, ending] of Object.entries(SHARED_SECTIONS)) {
    for (const name of Object.keys(components[section] ?? {}).sort()) {
      add(components[section]![name], { name: name.replace(ending, ""), rank: 3, key: `${section} ${name}` });
    }
  }
  const schemas = Object.keys(components.schemas);
  const outline = { schemas, unnamedSchemas: description.hoistedSchemas, endpoints: description.operations, owners };
  return { outline, ownerOf };
}
