/** Builds the finished shape of every schema in a slice: translated, untangled, tagged and merged. */
import type { Json, Schema } from "../description/openapi.ts";
import type { Warn } from "../diagnostics/warnings.ts";
import type { Slice } from "../slice/types.ts";
import type { Definition } from "./api.ts";
import { intersectionOf, unionOf } from "./combine.ts";
import { untangle } from "./cycles.ts";
import { docsOf } from "./docs.ts";
import { fits, isWithinBounds } from "./fit.ts";
import { Hierarchy } from "./hierarchy.ts";
import { merge } from "./merge.ts";
import { ANY, type Lookup, type Property, type Shape } from "./shape.ts";
import { Tags } from "./tags.ts";
import { isFlat, Translator } from "./translate.ts";

export class Shapes {
  readonly #slice: Slice;
  readonly #warn: Warn;
  readonly #translator: Translator;
  readonly #tags: Tags;
  /** Each definition's shape. It goes from translated, to merged at its top level, to finished. */
  readonly #definitions = new Map<string, Shape>();
  readonly #inline = new Map<Schema, Shape>();
  readonly #finishedInline = new Map<Schema, Shape>();
  readonly #warned = new Set<object>();
  readonly #withDefaults: { -readonly [K in keyof Property]: Property[K] }[] = [];

  readonly lookup: Lookup = (id) => this.#definitions.get(id)!;

  /** `inlineSchemas` are those of the operations, flat ones aside. Their discriminators bear on the definitions. */
  constructor(slice: Slice, inlineSchemas: Iterable<Schema>, warn: Warn) {
    this.#slice = slice;
    this.#warn = warn;
    const translator = this.#translator = new Translator(slice);
    const translated = new Map([...slice.schemas].map(([id, schema]) => [id, translator.translate(schema)]));
    for (const schema of inlineSchemas) {
      if (!this.#inline.has(schema)) this.#inline.set(schema, translator.translate(schema));
    }
    const order = untangle(translated, (from, to) => this.#warnOfCycle(from, to));
    for (const id of order) this.#definitions.set(id, skipAliases(translated.get(id)!, this.lookup));
    const unmerged = new Map(this.#definitions);
    const lookupUnmerged: Lookup = (id) => unmerged.get(id)!;
    this.#tags = new Tags(new Hierarchy(slice.schemas, translator, lookupUnmerged), lookupUnmerged);

    for (const id of order) {
      this.#definitions.set(id, this.#mergeTop(this.#tags.narrowHeir(id, unmerged.get(id)!), true).shape);
    }
    const finished = order.map((id) => this.#finishInside(this.lookup(id), true));
    order.forEach((id, index) => this.#definitions.set(id, finished[index]!));
    this.#checkDefaults();
  }

  /** The shape of an operation's schema. */
  of(schema: Schema | undefined): Shape {
    if (!schema) return ANY;
    if (schema.$ref !== undefined && isFlat(schema)) {
      const shape = this.#translator.translate(schema);
      if (shape.kind === "ref") return shape;
    }
    let shape = this.#finishedInline.get(schema);
    if (!shape) {
      shape = this.finish(this.#inline.get(schema) ?? this.#translator.translate(schema));
      this.#finishedInline.set(schema, shape);
    }
    return shape;
  }

  finish(shape: Shape): Shape {
    const finished = this.#finish(shape, true);
    this.#checkDefaults();
    return finished;
  }

  /** The schema's default, if it is a value of the shape. */
  defaultOf(schema: Schema | undefined, shape: Shape): Json | undefined {
    return schema && this.#fitting(this.#translator.defaultOf(schema), shape, schema);
  }

  /** Whether the property, or the definition that it names, is marked `x-ms-primary-error-message`. */
  isErrorMessage({ isErrorMessage, shape }: Property): boolean {
    return isErrorMessage === true ||
      (shape.kind === "ref" && this.#slice.schemas.get(shape.id)!["x-ms-primary-error-message"] === true);
  }

  /** Call it once every operation's shapes have been built, as their unions add guards. */
  definitions(): Map<string, Definition> {
    return new Map(
      [...this.#definitions.keys()].sort().map((id) => {
        const schema = this.#slice.schemas.get(id)!;
        const shape = this.lookup(id);
        const guard = this.#tags.guardOf(id);
        return [id, {
          id,
          shape,
          docs: docsOf(schema) ?? schema.allOf?.map(docsOf).findLast((docs) => docs !== undefined),
          default: this.#fitting(schema.default, shape, schema),
          guard: guard && { ...guard, shape: this.finish(guard.shape) },
          subtypes: this.#tags.subtypesOf(id),
        }];
      }),
    );
  }

  #finish(shape: Shape, mayCopy: boolean): Shape {
    if (shape.kind !== "union" && shape.kind !== "intersection") return this.#finishInside(shape, mayCopy);
    if (shape.kind === "union" && !shape.discriminator && shape.members.every(isLeaf)) return shape;
    const merged = this.#mergeTop(shape, mayCopy);
    return this.#finishInside(merged.shape, mayCopy && !merged.copied);
  }

  /** Merges the shape itself, leaving what it contains. */
  #mergeTop(top: Shape, mayCopy: boolean): { shape: Shape; copied: boolean } {
    let copied = false;
    const visit = (shape: Shape): Shape => {
      if (shape.kind === "union") {
        const { members, discriminator } = shape;
        return unionOf((discriminator ? this.#tags.tagMembers(members, discriminator) : members).map(visit));
      }
      if (shape.kind !== "intersection") return shape;
      const parts = shape.parts.map(visit).flatMap((part) => part.kind === "intersection" ? part.parts : part);
      const onConflict = (): void => this.#warnOfConflict(shape.origin);
      return merge(parts, { lookup: this.lookup, mayCopy, onCopy: () => copied = true, onConflict });
    };
    return { shape: visit(top), copied };
  }

  #finishInside(shape: Shape, mayCopy: boolean): Shape {
    switch (shape.kind) {
      case "list": {
        const item = this.#finish(shape.item, mayCopy);
        return item === shape.item ? shape : { kind: "list", item };
      }
      case "tuple": {
        const items = shape.items.map((item) => this.#finish(item, mayCopy));
        return { ...shape, items, rest: shape.rest && this.#finish(shape.rest, mayCopy) };
      }
      case "union":
        return unionOf(shape.members.map((member) => this.#finishInside(member, mayCopy)));
      case "intersection":
        return intersectionOf(shape.parts.map((part) => this.#finishInside(part, mayCopy)));
      case "object": {
        const properties = shape.properties.map((property) => this.#finishProperty(property, mayCopy));
        return { ...shape, properties, rest: shape.rest && this.#finish(shape.rest, mayCopy) };
      }
      default:
        return shape;
    }
  }

  #finishProperty(property: Property, mayCopy: boolean): Property {
    const shape = this.#finish(property.shape, mayCopy);
    if (shape === property.shape && property.default === undefined) return property;
    const finished = { ...property, shape };
    // A default can be judged only once the definitions that its shape names are finished.
    if (property.default !== undefined) this.#withDefaults.push(finished);
    return finished;
  }

  #checkDefaults(): void {
    for (const property of this.#withDefaults.splice(0)) {
      property.default = this.#fitting(property.default, property.shape, property.origin);
    }
  }

  #fitting(value: Json | undefined, shape: Shape, origin: object | undefined): Json | undefined {
    if (value === undefined) return value;
    if (fits(value, shape, this.lookup) && (!origin || isWithinBounds(value, origin as Schema))) return value;
    // A default that a narrower subtype inherited is nobody's mistake.
    if (origin && "default" in origin && this.#isFirstWarning(origin)) {
      this.#warn({
        code: "default-mismatch",
        message: "This default is not a value of its schema, so it is left out",
        hint: "Give the default a value that the schema allows, or remove it",
        node: origin,
        key: "default",
      });
    }
    return undefined;
  }

  #warnOfConflict(origin: object | undefined): void {
    if (!origin || !this.#isFirstWarning(origin)) return;
    this.#warn({
      code: "conflicting-types",
      message: "The schemas that this one combines have no type in common, so the last one's is used",
      hint: "Make their types agree, or use oneOf if either may be sent",
      node: origin,
    });
  }

  #warnOfCycle(from: string, to: string): void {
    this.#warn({
      code: "circular-composition",
      message: `Schema "${from}" is made of itself${from === to ? "" : ` through "${to}"`}, so that part is left out`,
      hint: "Remove the reference that closes the circle, or move it into a property",
      node: this.#slice.schemas.get(from)!,
    });
  }

  #isFirstWarning(origin: object): boolean {
    return !this.#warned.has(origin) && !!this.#warned.add(origin);
  }
}

function isLeaf({ kind }: Shape): boolean {
  return kind !== "object" && kind !== "list" && kind !== "tuple" && kind !== "union" && kind !== "intersection";
}

/** Points an alias of an alias at the end of the chain, which a type checker would follow by recursion. */
function skipAliases(shape: Shape, lookup: Lookup): Shape {
  const target = shape.kind === "ref" ? lookup(shape.id) : shape;
  return target.kind === "ref" ? target : shape;
}
