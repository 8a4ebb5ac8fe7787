/** An object whose members aren't known. */
export type Fields = { readonly [name: string]: unknown };

/** Raw bytes, as a request body or a part of one. A stream is sent only once, so its call is never retried. */
export type Bytes = Blob | Uint8Array | ReadableStream<Uint8Array>;

/** True for an object that is written member by member, as an array and a `Date` are not. */
export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value) &&
    typeof (value as Fields)["toJSON"] !== "function";
}

export function isBytes(value: unknown): value is Bytes {
  return value instanceof Blob || value instanceof Uint8Array || value instanceof ReadableStream;
}

export function isAbsent(value: unknown): value is null | undefined {
  return value === undefined || value === null;
}

/** Reads a property without reaching the prototype: `constructor` and `__proto__` are ordinary wire names. */
export function own<T>(object: { readonly [name: string]: T } | undefined, name: string): T | undefined {
  return object && Object.hasOwn(object, name) ? object[name] : undefined;
}

/** Follows keys into a value of unknown shape. */
export function dig(value: unknown, ...keys: readonly string[]): unknown {
  return keys.reduce((parent, key) => own(parent as Fields, key), value);
}

/** An object's entries, less those that are `undefined`. */
export function definedEntries(object: object | undefined): [string, unknown][] {
  return object ? Object.entries(object).filter(([, value]) => value !== undefined) : [];
}

/** Works out each object's result once. */
export function memoize<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => known.get(key) ?? known.set(key, compute(key)).get(key) as Value;
}

export function ignore(): void {}
