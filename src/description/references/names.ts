/** Names for what is moved into `components`. They depend on its file and pointer alone. */
import { posix } from "node:path";
import { percentDecode, toPointer } from "../pointer.ts";
import type { Place, Resource } from "./resources.ts";

/** Keys under which authors choose the names. */
const CONTAINERS: ReadonlySet<string> = new Set([
  ...["schemas", "definitions", "$defs", "parameters", "responses", "requestBodies", "headers", "examples", "links"],
  ...["callbacks", "pathItems", "securitySchemes", "mediaTypes"],
]);
/** Keys that say nothing of what lies under them. */
const FILLERS: ReadonlySet<string> = new Set([
  ...["components", "schemas", "definitions", "$defs", "paths", "properties", "content", "schema", "responses"],
  ...["requestBodies", "application/json"],
]);

/** The best name first, then one for when that is taken. */
export function namesFor({ path, resource }: Place, root: Resource): string[] {
  const keys = path.map(String);
  const segments = percentDecode(new URL(resource.address).pathname).split("/");
  const folder = segments.at(-2) ?? "";
  const stem = (segments.at(-1) ?? "").replace(/(?:\.schema)?\.(?:json|ya?ml)$/i, "");
  const isRoot = resource.file === root;
  const last = keys.at(-1) ?? "";
  const words = keys.filter((key, index) =>
    !FILLERS.has(key) || (keys[index - 1] === "properties" && key !== "properties")
  );

  if (keys.length === 0 && isRoot) return ["Root"];
  // The root's own folder may have any name in another checkout.
  const isBesideRoot = new URL(".", resource.address).href === new URL(".", root.address).href;
  if (keys.length === 0) return isBesideRoot ? [join([stem])] : [join([stem]), join([folder, stem])];
  if (keys.length === 1 || (CONTAINERS.has(keys[keys.length - 2]) && !/^(?:\d+|default)$/.test(last))) {
    return [join([last]), join(isRoot ? words : [stem, last])];
  }
  return [join(!isRoot && keys[0] === "properties" ? [stem, ...words] : words)];
}

function join(words: readonly string[]): string {
  return words.join("_").replace(/[^\p{L}\p{M}\p{N}.-]+/gu, "_").replace(/^_|_$/g, "") || "Unnamed";
}

/** Tells places apart, and orders them the same wherever the description lies. */
export function identityOf({ path, resource }: Place, root: Resource): string {
  if (resource.file === root) return `#${toPointer(path)}`;
  const [here, there] = [new URL(root.address), new URL(resource.address)];
  const isNear = here.protocol === there.protocol && here.host === there.host;
  const file = isNear ? posix.relative(posix.dirname(here.pathname), there.pathname) + there.search : there.href;
  return `${file}#${toPointer(path)}`;
}
