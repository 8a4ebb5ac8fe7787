/** Which optional parts of the runtime an operation needs. What no operation needs stays out of a client's bundle. */
import type { Content, Operation, Parameter, Response } from "../../model/api.ts";

/** The names of the features that its server, parameters and media types call for, as the runtime exports them. */
export function featuresOf({ parameters, body, responses, server }: Operation): string[] {
  const features: string[] = [];
  if (server) features.push("servers");
  if (parameters.some(isStyled)) features.push("styles");
  if (body && (body.contents.length !== 1 || !body.contents.every(isPlainJson))) features.push("requestFormats");
  // Without a declared success, the caller gets the bytes.
  if (!responses.some(({ isSuccess }) => isSuccess) || responses.some(needsReader)) features.push("responseFormats");
  return features;
}

function isStyled({ in: location, style, explode, allowReserved, contentType }: Parameter): boolean {
  return location === "cookie" || location === "querystring" ||
    (style ?? explode ?? allowReserved ?? contentType) !== undefined;
}

function isPlainJson({ format, mediaType }: Content): boolean {
  return format === "json" && !/\*|charset/i.test(mediaType);
}

function needsReader({ contents, hasUndeclaredContent }: Response): boolean {
  return hasUndeclaredContent || contents.some(({ format }) => format !== "json" && format !== "text");
}
