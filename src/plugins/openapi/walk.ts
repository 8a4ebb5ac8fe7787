import type { Content30, Operation30, Schema30, SlicedDescription, Value30 } from "./types.ts";

export function subschemas(schema: Schema30): Schema30[] {
  const { properties = {}, additionalProperties, items, not, allOf = [], oneOf = [], anyOf = [] } = schema;
  const single = [additionalProperties, items, not].filter((one) => typeof one === "object");
  return [...Object.values(properties), ...single, ...allOf, ...oneOf, ...anyOf];
}

export function resolve(schema: Schema30, description: SlicedDescription): Schema30 {
  return schema.$ref === undefined ? schema : description.schemas.get(schema.$ref)!;
}

export function contentSchemas(content: Content30 = {}): Schema30[] {
  return Object.values(content).flatMap(({ schema }) => schema ? [schema] : []);
}

export function valueSchemas({ schema, content }: Value30): Schema30[] {
  return schema ? [schema] : contentSchemas(content);
}

/** The schemas of an operation's parameters and bodies. */
export function operationSchemas({ parameters = [], requestBody, responses }: Operation30): Schema30[] {
  return [
    ...parameters.flatMap(valueSchemas),
    ...contentSchemas(requestBody?.content),
    ...Object.values(responses).flatMap(({ content }) => contentSchemas(content)),
  ];
}

export function isJson(mediaType: string): boolean {
  return /^application\/([^;]*\+)?json\s*(;|$)/i.test(mediaType);
}
