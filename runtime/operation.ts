/** What stands behind a client's builders and methods. */
import type { Base } from "./base_url.ts";
import type { CodecList } from "./codecs.ts";
import type { Address, Transport } from "./exchange.ts";
import type { Feature } from "./feature.ts";
import type { CallOptions } from "./options.ts";
import type { Content, Route, RouteTable } from "./table.ts";
import type { Fields } from "./values.ts";

/** Shared between copies of the runtime, so that one client's `paginate` takes another's methods. */
export const OPERATION: unique symbol = Symbol.for("apigen.operation");

/** One client. */
export interface Api extends Transport {
  readonly table: RouteTable;
  /** The table's features, merged. */
  readonly features: Feature;
  readonly codecs: CodecList;
  /** Gives an operation's base URL. */
  readonly locate: (route: Route) => Base;
}

/** What a builder has gathered. */
export interface Target {
  readonly api: Api;
  /** The values of the path's placeholders. */
  readonly values: readonly unknown[];
  readonly aim?: Aim | undefined;
}

/** Gives a call's URL, where a raw one replaces the path. */
export type Aim = (operation: Operation, input: Input, base: Base) => Address;

/** What a method is bound to. */
export interface Operation extends Target {
  readonly path: string;
  /** The path's texts, and between them the names of its placeholders. A `#fragment` leaves a gap there. */
  readonly template: readonly (string | undefined)[];
  readonly route: Route;
}

/** The arguments of a call, with the body among the options. */
export interface Input extends CallOptions {
  query?: Fields | undefined;
  cookies?: Fields | undefined;
  contentType?: string | undefined;
  body?: unknown;
}

export function takesBodyFirst({ method, member }: Route): boolean {
  return !member && ["POST", "PUT", "PATCH", "QUERY"].includes(method);
}

export function toInput(route: Route, first?: unknown, second?: unknown): Input {
  return takesBodyFirst(route) ? { ...second as Input, body: first } : { ...first as Input };
}

export function operationOf(method: unknown): Operation {
  const operation = (method as { [OPERATION]?: Operation } | undefined)?.[OPERATION];
  if (!operation) throw new TypeError("Expected a client's method, such as api.pets.get, without calling it");
  return operation;
}

export function refuse({ route, path }: Operation, problem: string): never {
  throw new TypeError(`Cannot send ${route.method} ${path}: ${problem}`);
}

/** Applies the content's plan, if it has one. */
export function convert(api: Api, value: unknown, { plan }: Content, isRequest: boolean): unknown {
  const follow = api.features.convert ?? api.features.round;
  return plan && follow ? follow(value, plan, api, isRequest) : value;
}
