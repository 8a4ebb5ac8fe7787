/** Builders. A table may have thousands of paths, so each level is worked out when it is first reached. */
import { startCall } from "./call.ts";
import { OPERATION, type Operation, type Target, toInput } from "./operation.ts";
import type { PathEntry, Route } from "./table.ts";

export const STATE: unique symbol = Symbol.for("apigen.builder");

/** A builder holds only this. Its members are getters on a prototype that all builders of its level share. */
export interface Builder {
  readonly [STATE]: { readonly target: Target; readonly members: Map<string, unknown> };
}

export function createBuilder(prototype: object, target: Target): Builder {
  // Not enumerable, so that logging a client doesn't print its options.
  return Object.freeze(Object.create(prototype, { [STATE]: { value: { target, members: new Map() } } }));
}

/** The prototype for the level that `entries` share. Their `builder` texts agree up to `offset`. */
export function createPrototype(entries: readonly PathEntry[], offset: number): object {
  const prototype = {};
  function define(name: string, create: (target: Target) => unknown): void {
    Object.defineProperty(prototype, name, {
      enumerable: true,
      get(this: Builder): unknown {
        // A console may read the getter on the prototype itself.
        if (!this[STATE]) return undefined;
        const { target, members } = this[STATE];
        if (!members.has(name)) members.set(name, create(target));
        return members.get(name);
      },
    });
  }

  const children = new Map<string, PathEntry[]>();
  for (const entry of entries) {
    const [step] = entry.builder.slice(offset).split(".", 1);
    if (step) {
      if (!children.get(step)?.push(entry)) children.set(step, [entry]);
      continue;
    }
    for (const route of entry.routes) {
      define(route.member ?? route.method.toLowerCase(), (target) => bind(target, entry.path, route));
    }
  }

  for (const [step, below] of children) {
    const [name = "", arity] = step.split(/[()]/);
    let childPrototype: object | undefined;
    define(name, ({ api, values }) => {
      const child = (...args: unknown[]) => {
        childPrototype ??= createPrototype(below, offset + step.length + 1);
        // Extra arguments, as from `ids.map(api.pets.byId)`, and missing ones must not shift later values.
        args.length = Number(arity ?? 0);
        return createBuilder(childPrototype, { api, values: [...values, ...args] });
      };
      return arity === undefined ? child() : child;
    });
  }
  return Object.freeze(prototype);
}

function bind({ api, values, aim }: Target, path: string, route: Route): unknown {
  const operation: Operation = { api, values, aim, path, route };
  const method = (...args: unknown[]) => startCall(operation, toInput(route, args));
  method[OPERATION] = operation;
  return method;
}
