/** `format: binary` is a file in a multipart body and a string in JSON, so a multipart body may need its own shape. */
import type { Encoding } from "../description/openapi.ts";
import { intersectionOf, unionOf } from "./combine.ts";
import { propertiesOf, resolve } from "./inspect.ts";
import { kindOf } from "./media_types.ts";
import { FILE, type Lookup, type Shape } from "./shape.ts";

/** How many references deep a file is looked for. */
const MOST_HOPS = 32;

/** The body's shape with its binary parts as files; the very same shape if it has none. */
export function withFileParts(body: Shape, encoding: Record<string, Encoding> | undefined, lookup: Lookup): Shape {
  const partTypes = new Map(Object.entries(encoding ?? {}).map(([name, { contentType }]) => [name, contentType]));

  /** Applies `change` behind references and inside unions, and keeps what it leaves alone. */
  const rewrite = (shape: Shape, change: (shape: Shape) => Shape, hops: number): Shape => {
    const resolved = resolve(shape, lookup);
    const inner = resolved.kind === "union" ? resolved.members : resolved.kind === "intersection" ? resolved.parts : [];
    const changed = hops > 0 ? inner.map((one) => rewrite(one, change, hops - 1)) : inner;
    if (changed.some((one, index) => one !== inner[index])) {
      return resolved.kind === "union" ? unionOf(changed) : intersectionOf(changed);
    }
    const result = change(resolved);
    return result === resolved ? shape : result;
  };

  const asFile = (shape: Shape, contentType: string | undefined): Shape => {
    if (shape.kind === "string" && shape.format === "binary") return FILE;
    const isBinaryType = contentType !== undefined && ["binary", "range"].includes(kindOf(contentType));
    if (shape.kind === "string" && isBinaryType) return { kind: "union", members: [FILE, shape] };
    // OpenAPI 3.1 writes raw bytes as a schema with no type.
    return shape.kind === "any" ? { kind: "union", members: [FILE, UNTYPED_PART] } : shape;
  };

  const asPart = (part: Shape, contentType: string | undefined): Shape =>
    rewrite(part, (shape) => {
      if (shape.kind !== "list") return asFile(shape, contentType);
      const item = rewrite(shape.item, (one) => asFile(one, contentType), MOST_HOPS);
      return item === shape.item ? shape : { kind: "list", item };
    }, MOST_HOPS);

  return rewrite(body, (shape) => {
    if (shape.kind !== "object") return shape;
    const declared = propertiesOf(shape, lookup);
    const properties = declared.map((property) => {
      const part = asPart(property.shape, partTypes.get(property.name));
      return part === property.shape ? property : { ...property, shape: part, default: undefined };
    });
    const rest = shape.rest && asPart(shape.rest, undefined);
    const isSame = rest === shape.rest && properties.every((property, index) => property === declared[index]);
    return isSame ? shape : { kind: "object", bases: [], properties, rest };
  }, MOST_HOPS);
}

/** Any JSON, spelled out because `any` would swallow the file beside it in a union. */
const UNTYPED_PART: Shape = {
  kind: "union",
  members: [
    { kind: "string" },
    { kind: "number", format: "float" },
    { kind: "boolean" },
    { kind: "object", bases: [], properties: [] },
    { kind: "list", item: { kind: "any" } },
  ],
};
