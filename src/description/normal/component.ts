/** The normal form of a member of `components.schemas`. */
import type { JsonObject } from "../json.ts";
import type { Schema } from "../openapi.ts";
import type { Checked, Checker } from "./checker.ts";
import { circular } from "./resolve.ts";
import { checkSchemaAt } from "./schema.ts";

export function checkComponent(checker: Checker, name: string): Checked<Schema> {
  const { schemas } = checker.document.components;
  return checker.once("schema", name, () => {
    if (checker.once("circles", schemas, () => circlesOfAliases(checker)).value.has(name)) {
      circular(checker, schemas[name] as JsonObject, "any value is allowed");
      delete schemas[name].$ref;
    }
    return checkSchemaAt(checker, schemas, name);
  });
}

/** The schemas whose own `$ref` leads back to them without ever reaching a definition. */
function circlesOfAliases(checker: Checker): Set<string> {
  const { schemas } = checker.document.components;
  const inCircle = new Set<string>();
  const passed = new Set<string>();
  for (const start in schemas) {
    const chain: string[] = [];
    let name: string | undefined = start;
    while (name !== undefined && !passed.has(name) && schemas[name]?.$ref !== undefined) {
      passed.add(name);
      chain.push(name);
      const target = checker.target(schemas[name], "$ref");
      name = target?.section === "schemas" ? target.name : undefined;
    }
    if (name !== undefined && chain.includes(name)) {
      chain.slice(chain.indexOf(name)).forEach((one) => inCircle.add(one));
    }
  }
  return inCircle;
}
