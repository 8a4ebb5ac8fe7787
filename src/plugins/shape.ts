/**
 * Describes small JSON documents, both to take what is sound from a description and to check what is about to be
 * written. Compiling the published JSON Schemas would take longer than all the rest of a run.
 */
import { isObject, type JsonObject } from "../description/json.ts";
import { mapFields } from "./values.ts";

/** Gives the part of a value that fits, or undefined, and tells `reject` the path of each part that doesn't. */
export type Shape<T = unknown> = (value: unknown, reject?: Reject, path?: string) => T | undefined;
export type Reject = (path: string) => void;

/** A shape from a function that gives undefined for a value that it refuses. */
export function reading<T>(read: (value: unknown) => T | undefined): Shape<T> {
  return (value, reject, path = "") => {
    const result = read(value);
    if (result === undefined) reject?.(path);
    return result;
  };
}

export const text: Shape<string> = reading((value) => typeof value === "string" ? value : undefined);
export const flag: Shape<boolean> = reading((value) => typeof value === "boolean" ? value : undefined);
export const anyObject: Shape<JsonObject> = reading((value) => isObject(value) ? value : undefined);
export const anything: Shape = (value) => value;

export function textLike(pattern: RegExp, maxLength = Infinity): Shape<string> {
  return reading((value) =>
    typeof value === "string" && value.length <= maxLength && pattern.test(value) ? value : undefined
  );
}

export function among<T>(...choices: readonly T[]): Shape<T> {
  return reading((value) => choices.find((choice) => choice === value));
}

export function listOf<T>(item: Shape<T>): Shape<T[]> {
  return (value, reject, path = "") => {
    if (!Array.isArray(value)) return void reject?.(path);
    return value.map((one, index) => item(one, reject, `${path}/${index}`)).filter((one) => one !== undefined);
  };
}

export function mapOf<T>(member: Shape<T>): Shape<Record<string, T>> {
  return (value, reject, path = "") => {
    if (!isObject(value)) return void reject?.(path);
    return mapFields(value, (one, key) => member(one, reject, `${path}/${key}`));
  };
}

/** An object with only these members. Without one that is `required`, none of it fits. */
export function object(members: Readonly<Record<string, Shape | undefined>>, ...required: string[]): Shape<JsonObject> {
  return (value, reject, path = "") => {
    if (!isObject(value)) return void reject?.(path);
    const kept = mapFields(value, (member, key) => {
      if (member === undefined) return undefined;
      const shape = Object.hasOwn(members, key) ? members[key] : undefined;
      return shape ? shape(member, reject, `${path}/${key}`) : void reject?.(`${path}/${key}`);
    });
    for (const key of required) if (value[key] === undefined) reject?.(`${path}/${key}`);
    return required.every((key) => key in kept) ? kept : undefined;
  };
}

/** Stops a faulty file from being written. No description should get here, so it is thrown as a bug. */
export function assertShape(file: string, shape: Shape, value: unknown): void {
  shape(value, (path) => {
    throw new Error(`The ${file} that apigen made is not valid at "${path}"`);
  });
}
