/** The names that `models/index.ts` exports, planned against the whole description. */
import type { Outline, Owner } from "../../model/api.ts";
import { join, pascalCase, typeCase } from "./identifiers.ts";
import { firstFree, uniqueNames } from "./unique_names.ts";

export class TypeNames {
  readonly #outline: Outline;
  readonly #schemas: ReadonlyMap<string, string>;
  readonly #taken: ReadonlySet<string>;
  #owners: ReadonlyMap<Owner, string> | undefined;

  constructor(outline: Outline) {
    this.#outline = outline;
    this.#schemas = uniqueNames(outline.schemas.map((key) => {
      const name = typeCase(key);
      return { key, name, rank: outline.unnamedSchemas.has(key) ? 2 : name === key ? 0 : 1 };
    }));
    this.#taken = new Set(this.#schemas.values());
  }

  ofDefinition(id: string): string {
    return this.#schemas.get(id)!;
  }

  /** Whether one of the description's schemas has this name, and so hides a global or an import. */
  isTaken(name: string): boolean {
    return this.#taken.has(name);
  }

  /**
   * A name made of another and an ending, which gives way to the description's own. No ending in use is the end of
   * another, so two derived names can't meet.
   */
  derived(name: string, ending: string): string {
    return firstFree(join(name, ending), (candidate) => this.#taken.has(candidate));
  }

  /** The name of an operation's or a shared component's inline schema. */
  ofInline(owner: Owner, ending: string): string {
    this.#owners ??= uniqueNames(
      this.#outline.owners.map((one) => ({ key: one, name: pascalCase(one.name), rank: one.rank })),
      (one) => one.key,
    );
    return this.derived(this.#owners.get(owner)!, ending);
  }
}
