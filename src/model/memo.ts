/** Large descriptions are mostly repetition, so what was built once is used again, here and by the emitters. */
import { isNode } from "../description/json.ts";

/** The map's value for the key, which is built first if the map has none. */
export function cached<Key, Value>(map: Map<Key, Value>, key: Key, build: (key: Key) => Value): Value {
  let value = map.get(key);
  if (value === undefined && !map.has(key)) map.set(key, value = build(key));
  return value as Value;
}

export function memoized<Key, Value>(build: (key: Key) => Value): (key: Key) => Value {
  const built = new Map<Key, Value>();
  return (key) => cached(built, key, build);
}

/** The value for a list, and the lists that begin with it. */
interface ListNode<Item, Value> {
  value: Value | undefined;
  longer: Map<Item, ListNode<Item, Value>> | undefined;
}

/** Builds once for lists that hold the same objects. */
export function memoizedByItems<Item, Value>(
  build: (items: readonly Item[]) => Value,
): (items: readonly Item[]) => Value {
  const newNode = (): ListNode<Item, Value> => ({ value: undefined, longer: undefined });
  const root = newNode();
  return (items) => {
    let node = root;
    for (const item of items) node = cached(node.longer ??= new Map(), item, newNode);
    return node.value ??= build(items);
  };
}

/** How many different nodes one bucket is searched for, which bounds the cost of a poor key. */
const BUCKET_SIZE = 8;

/** Builds once for nodes that hold the same JSON. Such nodes must have the same bucket, and few others should. */
export function memoizedByContent<Node extends object, Value>(
  bucketOf: (node: Node) => string | undefined,
  build: (node: Node) => Value,
): (node: Node) => Value {
  const buckets = new Map<string | undefined, { node: Node; value: Value }[]>();
  return (node) => {
    const bucket = cached(buckets, bucketOf(node), () => []);
    for (const known of bucket) if (sameJson(known.node, node)) return known.value;
    const value = build(node);
    if (bucket.unshift({ node, value }) > BUCKET_SIZE) bucket.pop();
    return value;
  };
}

function sameJson(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isNode(a) || !isNode(b)) return false;
  if (Array.isArray(a) || Array.isArray(b)) {
    if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return false;
    for (let index = 0; index < a.length; index++) if (!sameJson(a[index], b[index])) return false;
    return true;
  }
  let surplus = 0;
  for (const key in a) {
    if (!Object.hasOwn(b, key) || !sameJson(a[key as keyof object], b[key as keyof object])) return false;
    surplus++;
  }
  for (const _ in b) surplus--;
  return surplus === 0;
}
