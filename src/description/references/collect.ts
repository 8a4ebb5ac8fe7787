/** Walks the description and all that it refers to, and resolves every reference. */
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { isExtension, isNode, isObject, type JsonObject, type Key, own, setOwn } from "../json.ts";
import type { Flaws } from "../normal/checker.ts";
import type { Origins } from "../origins.ts";
import { componentReference } from "../pointer.ts";
import { looksLikeReference } from "../text/survey.ts";
import { type Kind, one, SECTIONS, type Slot, slotOf } from "./layout.ts";
import type { Resolver } from "./resolver.ts";
import type { Place, Resource } from "./resources.ts";

/** `holder[key]` refers to `target`. */
export interface Link {
  readonly holder: JsonObject;
  readonly key: string;
  readonly kind: Kind;
  readonly target: Place;
}

export interface Collected {
  readonly links: Link[];
  /** The schemas that had a `$dynamicRef`, now a `$ref`, with its anchor. */
  readonly dynamic: Map<object, string>;
  /** For a schema that declares dynamic anchors, a reference to each. */
  readonly bindings: Map<JsonObject, Map<string, JsonObject>>;
}

interface Pending {
  readonly holder: JsonObject;
  readonly key: string;
  readonly slot: Slot;
  readonly resource: Resource;
  /** Puts a list in the place of `holder`. */
  readonly replace?: (list: unknown[]) => void;
}

/** How many references are resolved, and so how many files are read, at a time. */
const BATCH = 16;
const PLAIN_REFERENCE = /^#\/((?:components\/)?\w+)\/([^/%~]+)$/;

export class Collector implements Collected {
  readonly links: Link[] = [];
  readonly dynamic: Map<object, string> = new Map();
  readonly bindings: Map<JsonObject, Map<string, JsonObject>> = new Map();
  readonly #resolver: Resolver;
  readonly #origins: Origins;
  readonly #flaws: Flaws;
  readonly #visited = new Set<object>();
  readonly #plainForms = new Map<string, { section: string; ref: string }>();
  #pending: Pending[] = [];

  constructor(resolver: Resolver, origins: Origins, flaws: Flaws) {
    this.#resolver = resolver;
    this.#origins = origins;
    this.#flaws = flaws;
  }

  async run(): Promise<Collected> {
    this.#visit(this.#resolver.root.top.value, one("document"), this.#resolver.root);
    // A file that is read late may have the `$id` that an earlier reference asked for.
    for (let isDone = false; !isDone;) {
      const linksBefore = this.links.length;
      const failed = await this.#resolvePending();
      isDone = failed.length === 0 || this.links.length === linksBefore;
      if (isDone) { for (const [{ holder, key }, reason] of failed) this.#flaws.addReference(holder, key, reason); }
      this.#pending = failed.map(([pending]) => pending);
    }
    return this;
  }

  async #resolvePending(): Promise<[Pending, Diagnostic | undefined][]> {
    const failed: [Pending, Diagnostic | undefined][] = [];
    for (let next = 0; next < this.#pending.length;) {
      const batch = this.#pending.slice(next, next + BATCH);
      next += batch.length;
      const resolutions = await Promise.all(
        batch.map(({ holder, key, resource }) => this.#resolver.resolve(String(holder[key]), resource)),
      );
      for (const [index, resolution] of resolutions.entries()) {
        const pending = batch[index];
        if (resolution.place && await this.#accept(pending, resolution.place)) continue;
        // A client is as good without an example or a link, so a missing file there is only a dangling reference.
        const isOptional = pending.slot.kind === "example" || pending.slot.kind === "link";
        failed.push([pending, resolution.place || isOptional ? undefined : resolution.reason]);
      }
    }
    return failed;
  }

  async #accept(pending: Pending, place: Place): Promise<boolean> {
    const { holder, key, slot } = pending;
    if (slot.shape !== "one" || !SECTIONS[slot.kind]) return await this.#inline(pending, place);
    if (this.#holdsComponents(place)) return false;
    const target = slot.kind === "schema" ? this.#schemaIn(place) : place;
    if (!isObject(target.value) && !(slot.kind === "schema" && typeof target.value === "boolean")) return false;
    this.#link({ holder, key, kind: slot.kind, target });
    return true;
  }

  /** Such a place would come to hold itself, once it is moved there. */
  #holdsComponents({ path, resource }: Place): boolean {
    return resource.file === this.#resolver.root && path.length <= 2 && (path[0] ?? "components") === "components";
  }

  #link(link: Link): void {
    this.links.push(link);
    const { value, path, resource } = link.target;
    // The root's components are walked anyway, as what they really are.
    if (resource.file !== this.#resolver.root || path.length !== 3 || path[0] !== "components") {
      this.#visit(value, one(link.kind), resource);
      // If it only forwards, hoisting has to know where to.
      const ref = own(value, "$ref");
      if (isObject(value) && typeof ref === "string" && this.#plainForm(ref, link.kind, resource) !== undefined) {
        this.#pending.push({ holder: value, key: "$ref", slot: one(link.kind), resource });
      }
    }
  }

  /** Where a schema refers to a parameter or a response, the schema of that is meant. */
  #schemaIn(place: Place): Place {
    const { resources } = this.#resolver;
    const section = place.path.slice(0, -1).join("/");
    if (!/^(?:components\/)?(?:parameters|headers|responses|requestBodies)$/.test(section)) return place;
    const content = own(place.value, "content");
    const [mediaType] = isObject(content) ? Object.keys(content).sort() : [];
    const holder = mediaType === undefined ? place : resources.child(resources.child(place, "content"), mediaType);
    return isObject(own(holder.value, "schema")) ? resources.child(holder, "schema") : place;
  }

  /** OpenAPI allows no reference for a whole map, a list or an operation, but descriptions in many files use them. */
  async #inline({ holder, slot, replace }: Pending, start: Place): Promise<boolean> {
    let place: Place | undefined = start;
    for (const passed = new Set(); place && typeof own(place.value, "$ref") === "string";) {
      if (passed.has(place.value)) return false;
      passed.add(place.value);
      place = (await this.#resolver.resolve(String(own(place.value, "$ref")), place.resource)).place;
    }
    if (!place || !isNode(place.value)) return false;
    const source = place.value;
    const isList = Array.isArray(source);
    if (isList && !replace) return false;
    const memberSlot = slot.shape === "list" && !isList ? one(slot.kind) : slot;
    const sharesMembers = memberSlot.shape === "one" || !SECTIONS[slot.kind];
    if (sharesMembers && (this.#holdsComponents(place) || holds(source, holder))) return false;
    if (memberSlot !== slot && SECTIONS[slot.kind]) {
      // A single reference where a list of them belongs.
      this.#link({ holder, key: "$ref", kind: slot.kind, target: start });
      return true;
    }
    const result = this.#origins.note(isList ? [] : holder, source);
    delete holder.$ref;
    if (Array.isArray(result)) replace?.(result);
    for (const name of Object.keys(source)) {
      if (Object.hasOwn(result, name)) continue;
      const member = this.#origins.take(source, name);
      if (sharesMembers || !isObject(member) || (slot.hasExtensions && isExtension(name))) setOwn(result, name, member);
      else {
        // Sharing a schema could make it hold itself, so each member is referred to.
        const reference = this.#origins.note({ $ref: "" }, member);
        this.#visited.add(reference);
        setOwn(result, name, reference);
        this.#link({
          holder: reference,
          key: "$ref",
          kind: slot.kind,
          target: this.#resolver.resources.child(place, name),
        });
      }
    }
    if (sharesMembers) this.#visit(source, memberSlot, place.resource);
    return true;
  }

  #visit(node: unknown, slot: Slot, outer: Resource, replace?: Pending["replace"]): void {
    if (!isNode(node)) return;
    const visitedBefore = this.#visited.size;
    if (this.#visited.add(node).size === visitedBefore) return;
    const resource = this.#resolver.resources.around(node, outer);
    if (!isObject(node)) {
      for (const item of node as unknown[]) this.#visit(item, one(slot.kind), resource);
      return;
    }
    if (slot.kind === "schema" && slot.shape !== "map") this.#visitSchema(node, resource);
    if (typeof node.$ref === "string" && slot.kind !== "document") {
      const plain = slot.shape === "one" ? this.#plainForm(node.$ref, slot.kind, resource) : undefined;
      if (plain === undefined) this.#pending.push({ holder: node, key: "$ref", slot, resource, replace });
      else node.$ref = plain;
    }
    for (const key in node) {
      if (!isNode(node[key]) || (slot.hasExtensions && isExtension(key))) continue;
      const inner = slot.shape === "map" ? one(slot.kind) : slotOf(slot.kind, key);
      if (inner) {
        this.#visit(node[key], inner, resource, inner.shape === "list" ? this.#replacer(node, key) : undefined);
      }
    }
  }

  /** Nearly every reference names a component of the root that is of the right kind, and then needs no link. */
  #plainForm(ref: string, kind: Kind, resource: Resource): string | undefined {
    const section = SECTIONS[kind];
    if (resource !== this.#resolver.root || section === undefined) return undefined;
    const known = this.#plainForms.get(ref);
    if (known) return known.section === section ? known.ref : undefined;
    const [, container, name] = PLAIN_REFERENCE.exec(ref) ?? [];
    const root = resource.top.value;
    const members = own(own(root, "components"), section);
    // Swagger's sections are the same objects as those of `components`.
    if (!name || container.split("/").reduce(own, root) !== members || !isObject(own(members, name))) return undefined;
    const plain = `#/components/${section}/${name}`;
    this.#plainForms.set(ref, { section, ref: plain });
    return plain;
  }

  #replacer(holder: object, key: Key): Pending["replace"] {
    return (list) => this.#origins.replace(holder, key, list);
  }

  #visitSchema(schema: JsonObject, resource: Resource): void {
    if (typeof schema.$dynamicRef === "string" && schema.$ref === undefined) {
      this.dynamic.set(schema, schema.$dynamicRef.slice(schema.$dynamicRef.indexOf("#") + 1));
      schema.$ref = schema.$dynamicRef;
      delete schema.$dynamicRef;
    }
    const { discriminator, $defs } = schema;
    if (isObject(discriminator)) {
      const refer = (holder: JsonObject, key: string): unknown =>
        this.#pending.push({ holder, key, slot: one("schema"), resource });
      const mapping = isObject(discriminator.mapping) ? discriminator.mapping : {};
      for (const key in mapping) if (this.#isReference(mapping, key, resource)) refer(mapping, key);
      if (this.#isReference(discriminator, "defaultMapping", resource)) refer(discriminator, "defaultMapping");
    }
    if (schema.$dynamicAnchor === undefined && !isObject($defs)) return;
    const bindings = new Map<string, JsonObject>();
    for (const declaring of [schema, ...isObject($defs) ? Object.values($defs) : []]) {
      const name = own(declaring, "$dynamicAnchor");
      const target = this.#resolver.resources.declaration(declaring);
      if (typeof name !== "string" || !target) continue;
      const holder = { $ref: "" };
      bindings.set(name, holder);
      this.#link({ holder, key: "$ref", kind: "schema", target });
    }
    if (bindings.size > 0) this.bindings.set(schema, bindings);
  }

  /** A mapping's bare name is left for slicing to look up, unless it names a schema of this other file. */
  #isReference(holder: JsonObject, key: string, { file }: Resource): boolean {
    const value = holder[key];
    if (typeof value !== "string") return false;
    if (own(own(own(file.top.value, "components"), "schemas"), value) === undefined) return looksLikeReference(value);
    if (file === this.#resolver.root) return false;
    setOwn(holder, key, componentReference("schemas", value));
    return true;
  }
}

/** Whether `node` is `outer` or lies inside it. */
function holds(outer: object, node: object): boolean {
  const reached = new Set([outer]);
  for (const holder of reached) {
    for (const member of Object.values(holder)) if (isNode(member)) reached.add(member);
  }
  return reached.has(node);
}
