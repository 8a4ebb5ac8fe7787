import type { Feature } from "./feature.ts";
import { type Operation, refuse } from "./operation.ts";
import type { Location, Parameter } from "./table.ts";
import { isAbsent } from "./values.ts";

/** The feature that fills in a required parameter from its default, and refuses a call that lacks any other. */
export const requiredParameters: Feature = { complete };

/** The name under which a call's value is kept. */
export function keyOf(parameter: Parameter): string {
  return parameter.in === "header" ? parameter.name.toLowerCase() : parameter.name;
}

export function complete(
  operation: Operation,
  location: Location,
  given: Iterable<[string, unknown]>,
  isSupplied?: (name: string) => boolean,
): Map<string, unknown> {
  const values = new Map(given);
  for (const parameter of operation.route.parameters ?? []) {
    if (parameter.in !== location) continue;
    const key = keyOf(parameter);
    const value = values.get(key);
    if (
      (location === "header" ? !isAbsent(value) : value !== undefined) || isSupplied?.(key)
    ) continue;
    if (parameter.fill !== undefined) values.set(key, parameter.fill);
    else if (parameter.required && !operation.aim) {
      refuse(operation, `the ${location} parameter "${parameter.name}" is required`);
    }
  }
  return values;
}
