/** Which optional parts of the runtime an operation needs. What no operation needs stays out of a client's bundle. */
import type { Content, Operation, Parameter, Response } from "../../model/api.ts";

/** The names of the features that its server, parameters and media types call for, as the runtime exports them. */
export function featuresOf({ method, parameters, body, responses, server }: Operation): string[] {
  const features: string[] = [];
  if (server) features.push("servers");
  if (parameters.some(isCompleted)) features.push("requiredParameters");
  if (parameters.some(isStyled)) features.push("styles");
  const isForbidden = /^(TRAC[EK]|CONNECT)$/i.test(method) || (body && (method === "GET" || method === "HEAD"));
  const hasOtherBody = body && (body.contents.length !== 1 || !body.contents.every(isPlainJson));
  if (isForbidden || hasOtherBody) features.push("requestFormats");
  // Without a declared success, the caller gets the bytes.
  const hasSuccess = responses.some(({ isSuccess }) => isSuccess);
  if (!hasSuccess || responses.some(needsReader) || hasSeveralTypes(responses)) features.push("responseFormats");
  return features;
}

/** The feature that can follow a plan, given as source text. The smaller one only rounds, in objects and arrays. */
export function featureOfPlan(plan: string): string {
  return /"(omit|date|bigint)"|"(all|rest|tuple|variants)": /.test(plan) ? "conversions" : "exactIntegers";
}

function isCompleted({ in: location, required, fill }: Parameter): boolean {
  return fill !== undefined || (required && location !== "path");
}

function hasSeveralTypes(responses: readonly Response[]): boolean {
  let first: string | undefined;
  return responses.some(({ contents }) => contents.some(({ mediaType }) => mediaType !== (first ??= mediaType)));
}

function isStyled({ in: location, style, explode, allowReserved, contentType, innerDelimiters }: Parameter): boolean {
  return location === "cookie" || location === "querystring" ||
    (style ?? explode ?? allowReserved ?? contentType ?? innerDelimiters) !== undefined;
}

function isPlainJson({ format, mediaType }: Content): boolean {
  return format === "json" && !/\*|charset/i.test(mediaType);
}

function needsReader({ contents, hasUndeclaredContent }: Response): boolean {
  return hasUndeclaredContent || contents.some(({ format }) => format !== "json" && format !== "text");
}
