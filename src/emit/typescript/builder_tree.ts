/** Arranges operations into builders. Members are named among all of the description's paths, kept or not. */
import type { Api, Operation } from "../../model/api.ts";
import { cached } from "../../model/memo.ts";
import { decapitalized, pascalCase } from "./identifiers.ts";
import { type Segment, segmentOf } from "./segments.ts";
import { type Claim, uniqueNames } from "./unique_names.ts";

export interface Builder {
  /** Its member in the parent. Empty for the client itself. */
  readonly member: string;
  /** The placeholders that the member takes as arguments. */
  readonly parameters: readonly string[];
  /** The path key of `methods`. */
  readonly path: string | undefined;
  readonly methods: readonly Method[];
  readonly children: readonly Builder[];
}

export interface Method {
  readonly member: string;
  readonly operation: Operation;
}

interface Node {
  children: Map<string, Node> | undefined;
  /** The methods that the description gives this path, but for the fixed ones. */
  readonly methods: string[];
  readonly operations: Operation[];
  readonly parent: Node | undefined;
  isKept: boolean;
}

/** The methods whose members always have the same name. */
const FIXED_METHODS: ReadonlyMap<string, string> = new Map(
  ["get", "put", "post", "delete", "patch", "head", "options", "trace", "query"].map((
    name,
  ) => [name.toUpperCase(), name]),
);
/** A builder with a `then` would be mistaken for a promise. */
const RESERVED: ReadonlySet<string> = new Set([...FIXED_METHODS.values(), "then"]);
/** No query, fragment or empty segment, and no slash in its last placeholder. */
const PLAIN_PATH = /^(?![^]*\/\/)\/[^?#]*\/(?![^{}]*\})[^/?#]+$/;
/** Marks a segment that is spelled like another path's but must not share its builder. */
const APART = "\0";

export function isFixedMethod(method: string): boolean {
  return FIXED_METHODS.has(method);
}

export function builderTree(api: Api): Builder {
  const paths = new Set(api.outline.endpoints.map(({ path }) => path));
  const root = newNode(undefined);
  const nodes = new Map<string, Node>();
  for (const path of paths) {
    // Most paths only add a plain segment to an earlier one.
    const cut = path.lastIndexOf("/");
    const parent = PLAIN_PATH.test(path) ? nodes.get(path.slice(0, cut)) : undefined;
    nodes.set(path, parent ? childOf(parent, path.slice(cut + 1)) : segmentsOf(path, paths).reduce(childOf, root));
  }
  for (const { path, method } of api.outline.endpoints) {
    if (!isFixedMethod(method)) nodes.get(path)!.methods.push(method);
  }
  for (const operation of api.operations) {
    const node = nodes.get(operation.path)!;
    node.operations.push(operation);
    for (let kept: Node | undefined = node; kept && !kept.isKept; kept = kept.parent) kept.isKept = true;
  }
  return builderOf(root, "", [], new Map());
}

function newNode(parent: Node | undefined): Node {
  return { children: undefined, methods: [], operations: [], parent, isKept: false };
}

function childOf(node: Node, text: string): Node {
  return cached(node.children ??= new Map(), text, () => newNode(node));
}

/** No two of `paths` get the same segments. */
function segmentsOf(path: string, paths: ReadonlySet<string>): string[] {
  const cut = path.search(/[?#](?![^{}]*\})/);
  const [base, suffix] = cut < 0 ? [path, ""] : [path.slice(0, cut), path.slice(cut)];
  const isRooted = base.startsWith("/");
  const inner = isRooted ? base.slice(1) : base;
  // A slash inside a placeholder is part of its name.
  const segments = inner === "" ? [] : inner.split(/\/(?![^{}]*\})/);
  const hasLoneSlash = segments.at(-1) === "" && segments.at(-2) !== "" && !paths.has(base.slice(0, -1) + suffix);
  if (hasLoneSlash) segments.pop();
  if (suffix) segments.push((segments.pop() ?? "") + suffix);
  const hasRootedTwin = !isRooted &&
    [`/${path}`, `/${base}/${suffix}`, `/${base.slice(0, -1)}${suffix}`].some((twin) => {
      return paths.has(twin);
    });
  if (hasRootedTwin) segments[0] = APART + (segments[0] ?? "");
  return segments;
}

function builderOf(node: Node, member: string, parameters: readonly string[], known: Map<string, Segment>): Builder {
  // A segment never starts with a slash, so its key can't be a method's.
  const claims: Claim[] = node.methods.map((method) => {
    const name = decapitalized(pascalCase(method));
    return { key: `/${method}`, name: RESERVED.has(name) ? `${name}Method` : name, rank: 0 };
  });
  const methodNames = claims.map((claim) => claim.name);
  for (const text of node.children?.keys() ?? []) {
    if (!known.has(text)) known.set(text, segmentOf(text.startsWith(APART) ? text.slice(1) : text));
    const { name, isExact } = known.get(text)!;
    const isReserved = RESERVED.has(name) || methodNames.includes(name);
    const rank = isExact && !isReserved && !text.startsWith(APART) ? 1 : 2;
    claims.push({ key: text, name: isReserved ? `${name}Path` : name, rank });
  }
  const names = claims.length > 0 ? uniqueNames(claims) : undefined;
  const children: Builder[] = [];
  for (const [text, child] of node.children ?? []) {
    if (child.isKept) children.push(builderOf(child, names!.get(text)!, known.get(text)!.parameters, known));
  }
  const methods = node.operations.map((operation) => {
    const { method } = operation;
    return { member: FIXED_METHODS.get(method) ?? names!.get(`/${method}`)!, operation };
  });
  children.sort((a, b) => a.member < b.member ? -1 : 1);
  return { member, parameters, path: node.operations[0]?.path, methods, children };
}
