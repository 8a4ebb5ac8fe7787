/**
 * A function's `parameters`. Copilot takes them in place of those of the sliced description, so they are given only
 * if the manifest can express every input, the members of a body included.
 */
import type { JsonObject } from "../../description/json.ts";
import type { Operation30, Schema30, SlicedDescription } from "../openapi/types.ts";
import { isJson, resolve } from "../openapi/walk.ts";
import { defined, textOf, unlessEmpty } from "../values.ts";
import { SCALAR_TYPES } from "./shapes.ts";

interface Input {
  readonly name: string;
  readonly schema: Schema30 | undefined;
  readonly description?: string;
  readonly required?: boolean;
}

export function functionParameters(operation: Operation30, description: SlicedDescription): JsonObject | undefined {
  const members = bodyMembers(operation, description);
  if (!members) return undefined;
  const inputs: Input[] = [...(operation.parameters ?? []).map((one) => ({ ...one, schema: one.schema })), ...members];

  const properties = new Map<string, JsonObject>();
  for (const input of inputs) {
    const parameter = input.schema && toParameter(resolve(input.schema, description), description);
    if (!parameter || !/^\w+$/.test(input.name) || properties.has(input.name)) return undefined;
    properties.set(input.name, defined({ ...parameter, description: input.description ?? parameter.description }));
  }
  if (properties.size === 0) return undefined;
  return defined({
    type: "object",
    properties: Object.fromEntries(properties),
    required: unlessEmpty(inputs.filter((input) => input.required).map((input) => input.name)),
  });
}

/** Undefined for a body that is anything but a JSON object with named members. */
function bodyMembers({ requestBody }: Operation30, description: SlicedDescription): Input[] | undefined {
  if (!requestBody) return [];
  const [, media] = Object.entries(requestBody.content).find(([type]) => isJson(type)) ?? [];
  const body = media?.schema && resolve(media.schema, description);
  if (!body?.properties || body.additionalProperties || isComposed(body)) return undefined;
  if (body.required?.some((name) => !Object.hasOwn(body.properties!, name))) return undefined;
  return Object.entries(body.properties)
    .filter(([, schema]) => !resolve(schema, description).readOnly)
    .map(([name, schema]) => ({ name, schema, required: body.required?.includes(name) }));
}

function isComposed({ oneOf, anyOf, allOf, not }: Schema30): boolean {
  return Boolean(oneOf ?? anyOf ?? allOf ?? not);
}

function toParameter(schema: Schema30, description: SlicedDescription): JsonObject | undefined {
  if (schema.type !== "array") return toScalar(schema);
  const items = toScalar(resolve(schema.items ?? {}, description));
  if (!items || isComposed(schema) || schema.enum) return undefined;
  const fits = Array.isArray(schema.default) && schema.default.every((item) => hasType(item, items.type));
  return { type: "array", items, description: textOf(schema.description), default: fits ? schema.default : undefined };
}

function toScalar(schema: Schema30): JsonObject | undefined {
  const { type = "" } = schema;
  const choices = schema.enum?.filter((choice) => choice !== null);
  if (!SCALAR_TYPES.includes(type) || isComposed(schema)) return undefined;
  // The manifest has `enum` for strings only.
  if (choices && (type !== "string" || choices.length === 0 || !choices.every((one) => hasType(one, type)))) {
    return undefined;
  }
  return defined({
    type,
    enum: choices,
    description: textOf(schema.description),
    default: hasType(schema.default, type) ? schema.default : undefined,
  });
}

function hasType(value: unknown, type: unknown): boolean {
  if (type === "string") return typeof value === "string";
  if (type === "boolean") return typeof value === "boolean";
  return type === "integer" ? Number.isInteger(value) : Number.isFinite(value);
}
