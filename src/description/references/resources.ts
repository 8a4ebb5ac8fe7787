/** What a URI can name: a file, or a schema in one that has an `$id` (JSON Schema 2020-12, section 8.2). */
import { isNode, isObject, type JsonObject, type Key, own } from "../json.ts";
import { toPointer } from "../pointer.ts";

/** A value, and where it is. */
export interface Place {
  readonly value: unknown;
  /** Absent for a whole file. */
  readonly holder?: object;
  /** From the top of the file. */
  readonly path: readonly Key[];
  /** The innermost one that holds the value. */
  readonly resource: Resource;
}

export class Resource {
  /** What references inside it are resolved against. */
  readonly base: string;
  /** The path or URL of its file. */
  readonly location: string;
  readonly top: Place;
  readonly file: Resource;
  /** The URL that its file came from, whatever that says of itself. */
  readonly address: string;
  readonly anchors: Map<string, Place> = new Map();

  constructor(base: string, top: Omit<Place, "resource">, origin: Resource | { location: string; address: string }) {
    this.base = base;
    this.location = origin.location;
    this.address = origin.address;
    this.top = { ...top, resource: this };
    this.file = origin instanceof Resource ? origin.file : this;
  }
}

const DATA_KEYWORDS: ReadonlySet<string> = new Set(["example", "examples", "default", "const", "enum"]);
const MAPS_OF_NAMES: ReadonlySet<Key | undefined> = new Set([
  "properties",
  "schemas",
  "$defs",
  "definitions",
  "responses",
]);

export class Resources {
  readonly #byUri = new Map<string, Resource>();
  readonly #anchored = new Map<unknown, Place>();
  readonly #byNode = new Map<unknown, Resource>();

  /** Where a schema with an anchor is. */
  declaration(schema: unknown): Place | undefined {
    return this.#anchored.get(schema);
  }

  at(uri: string): Resource | undefined {
    return this.#byUri.get(uri);
  }

  /** The resource that holds a value, given the one that holds its parent. */
  around(value: unknown, outer: Resource): Resource {
    return (this.#byNode.size > 0 && this.#byNode.get(value)) || outer;
  }

  child(parent: Place, key: Key): Place {
    const value = own(parent.value, key);
    return {
      value,
      holder: parent.value as object,
      path: [...parent.path, key],
      resource: this.around(value, parent.resource),
    };
  }

  addFile(value: unknown, location: string, address: string): Resource {
    const base = withoutFragment(own(value, "$self") ?? own(value, "$id"), address) ?? address;
    const file = new Resource(base, { value, path: [] }, { location, address });
    this.#byUri.set(address, file);
    if (!this.#byUri.has(base)) this.#byUri.set(base, file);
    if (isNode(value)) this.#index(value, undefined, [], file);
    return file;
  }

  #index(node: object, holder: object | undefined, path: Key[], outer: Resource): void {
    let resource = outer;
    if (isObject(node) && ("$id" in node || "$anchor" in node || "$dynamicAnchor" in node)) {
      const base = holder && withoutFragment(node.$id, outer.base);
      if (base) {
        resource = new Resource(base, { value: node, holder, path: [...path] }, outer);
        this.#byNode.set(node, resource);
        if (!this.#byUri.has(base)) this.#byUri.set(base, resource);
      }
      // Before 2019, an anchor was written `$id: "#name"`.
      const oldAnchor = typeof node.$id === "string" && node.$id.startsWith("#") ? node.$id.slice(1) : undefined;
      for (const name of [node.$anchor, node.$dynamicAnchor, oldAnchor]) {
        if (typeof name !== "string") continue;
        const place = { value: node, holder, path: [...path], resource };
        this.#anchored.set(node, place);
        // Without an `$id` each, several schemas of a file may declare one anchor. Key order must not choose among them.
        const rival = resource.anchors.get(name);
        if (!rival || toPointer(path) < toPointer(rival.path)) resource.anchors.set(name, place);
      }
    }
    for (const key in node) {
      const child = (node as JsonObject)[key];
      if (!isNode(child) || (DATA_KEYWORDS.has(key) && !MAPS_OF_NAMES.has(path.at(-1)))) continue;
      path.push(key);
      this.#index(child, node, path, resource);
      path.pop();
    }
  }
}

/** The absolute URI that a reference or an identifier names, if it names more than a fragment. */
export function withoutFragment(reference: unknown, base: string): string | undefined {
  if (typeof reference !== "string") return undefined;
  const [uri] = reference.split("#", 1);
  return uri !== "" && URL.canParse(uri, base) ? new URL(uri, base).href : undefined;
}
