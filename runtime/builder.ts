/** Builders. A table may have thousands of paths, so each level is worked out when it is first reached. */
import { startCall } from "./call.ts";
import { type Aim, type Api, OPERATION, type Operation, type Target, toInput } from "./operation.ts";
import type { PathEntry } from "./table.ts";

export const STATE: unique symbol = Symbol.for("apigen.builder");

/** In a path key: a placeholder, or the `#fragment` that isn't sent. */
const KEY_TOKEN = /\{([^{}]+)\}|#.*/;

/** What a builder has gathered, and the members that were read from it. */
interface State extends Target {
  readonly members: unknown[];
}

/** A builder holds only this. Its members are getters on a prototype that all builders of its level share. */
export interface Builder {
  /** A function, so that logging a client doesn't print its options. */
  [STATE]: () => State;
}

export function createBuilder(prototype: object, api: Api, values: readonly unknown[], aim?: Aim): Builder {
  const state: State = { api, values, aim, members: [] };
  const builder: Builder = Object.create(prototype);
  builder[STATE] = () => state;
  return Object.freeze(builder);
}

/** The prototype for the level that `entries` share. Their `builder` texts agree up to `offset`. */
export function createPrototype(entries: readonly PathEntry[], offset: number): object {
  const prototype = {};
  let count = 0;
  function define(name: string, create: (target: Target) => unknown): void {
    const index = count++;
    Object.defineProperty(prototype, name, {
      enumerable: true,
      get(this: Partial<Builder>): unknown {
        // A console may read the getter on the prototype itself.
        const state = this[STATE]?.();
        return state && (state.members[index] ??= create(state));
      },
    });
  }

  const children = new Map<string, PathEntry[]>();
  for (const entry of entries) {
    const { path, builder, routes } = entry;
    const [step] = builder.slice(offset).split(".", 1);
    if (step) {
      if (!children.get(step)?.push(entry)) children.set(step, [entry]);
      continue;
    }
    const template = path.split(KEY_TOKEN);
    for (const route of routes) {
      define(route.member ?? route.method.toLowerCase(), ({ api, values, aim }) => {
        const operation: Operation = { api, values, aim, path, template, route };
        const method = (first: unknown, second: unknown) => startCall(operation, toInput(route, first, second));
        method[OPERATION] = operation;
        return method;
      });
    }
  }

  for (const [step, below] of children) {
    const [name, arity = ""] = step.split(/[()]/) as [string, string?];
    let childPrototype: object | undefined;
    define(name, ({ api, values }) => {
      const child = (...args: unknown[]) => {
        // Extra arguments, as from `ids.map(api.pets.byId)`, and missing ones must not shift later values.
        if (args.length !== +arity) args.length = +arity;
        childPrototype ??= createPrototype(below, offset + step.length + 1);
        return createBuilder(childPrototype, api, [...values, ...args]);
      };
      return arity ? child : child();
    });
  }
  return prototype;
}
