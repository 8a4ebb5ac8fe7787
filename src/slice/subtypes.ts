/** Finds the schemas that extend a discriminated base, whether or not a mapping names them. */
import { isObject, itemsOf, type JsonObject } from "../description/json.ts";
import type { Checker } from "../description/normal/checker.ts";
import type { Schema } from "../description/openapi.ts";

export function isDiscriminated(schema: Schema): boolean {
  return schema.discriminator !== undefined || (schema.allOf?.some(isDiscriminated) ?? false);
}

/** Gives each subtype once, however many bases lead to it. */
export class Subtypes {
  readonly #checker: Checker;
  readonly #given = new Set<string>();

  constructor(checker: Checker) {
    this.#checker = checker;
  }

  /** Direct and indirect subtypes. */
  of(base: string): string[] {
    const checker = this.#checker;
    const heirs = checker.once("heirs", checker.document, () => indexHeirs(checker)).value;
    const found: string[] = [];
    const parents = [base];
    for (const parent of parents) {
      for (const { name, isAlias } of heirs.get(parent) ?? []) {
        if (this.#given.has(name)) continue;
        this.#given.add(name);
        parents.push(name);
        if (!isAlias) found.push(name);
      }
    }
    return found;
  }
}

interface Heir {
  readonly name: string;
  /** Only another name for its parent, though others may extend it. */
  readonly isAlias: boolean;
}

/** Reads schemas that aren't in normal form yet. */
function indexHeirs(checker: Checker): Map<string, Heir[]> {
  const heirs = new Map<string, Heir[]>();
  const add = (schema: JsonObject, heir: Heir): void => {
    const parent = checker.target(schema, "$ref");
    if (parent?.section === "schemas") {
      if (!heirs.has(parent.name)) heirs.set(parent.name, []);
      heirs.get(parent.name)?.push(heir);
    }
    for (const member of allOf(schema)) if (isObject(member)) add(member, heir);
  };
  for (const [name, schema] of Object.entries<unknown>(checker.document.components.schemas)) {
    if (isObject(schema)) add(schema, { name, isAlias: !schema.properties && allOf(schema).length === 0 });
  }
  return heirs;
}

function allOf(schema: JsonObject): unknown[] {
  const members = schema.allOf ?? schema.allof ?? schema.AllOf ?? schema.all_of;
  return isObject(members) ? [members] : itemsOf(members);
}
