/** Prints shapes as TypeScript types, for one file. */
import type { Api } from "../../model/api.ts";
import { possibleProperties, someShape } from "../../model/inspect.ts";
import {
  ANY,
  type Direction,
  type EnumShape,
  type Literal,
  type Lookup,
  type ObjectShape,
  type Property,
  type Shape,
  type TupleShape,
} from "../../model/shape.ts";
import type { EmitSettings } from "../emitter.ts";
import { Pool } from "./pool.ts";
import { docComment, quoted, templateText, typeKey } from "./syntax.ts";
import type { TypeNames } from "./type_names.ts";

export interface EmitContext {
  readonly api: Api;
  readonly settings: EmitSettings;
  readonly names: TypeNames;
  readonly lookup: Lookup;
}

/** Every object has these, so an optional property of the same name must admit them. */
const OBJECT_MEMBERS: ReadonlySet<string> = new Set(
  ["constructor", "hasOwnProperty", "isPrototypeOf", "propertyIsEnumerable", "toLocaleString", "toString", "valueOf"],
);
const JSON_SCALARS: ReadonlySet<string> = new Set(
  ["string", "number", "bigint", "boolean", "null", "never"],
);
const LINE_WIDTH = 100;

export class TypePrinter {
  /** The import clauses of the runtime's types that were used. */
  readonly runtimeImports: Set<string> = new Set();
  #usesModels = false;
  readonly #context: EmitContext;
  readonly #isModelsFile: boolean;
  readonly #parts = new Pool("_Part");
  /** While an intersection is printed: for each object in it that has an index signature, the others' properties. */
  readonly #beside = new Map<Shape, readonly Property[]>();

  /** In the models file, models go by their bare names and may hide others. Elsewhere they are `models.Name`. */
  constructor(context: EmitContext, file: "models" | "other") {
    this.#context = context;
    this.#isModelsFile = file === "models";
  }

  get usesModels(): boolean {
    return this.#usesModels;
  }

  /** Private aliases that the printed types rely on. */
  get partDeclarations(): string {
    return this.#parts.typeAliases;
  }

  model(name: string): string {
    this.#usesModels = true;
    return this.#isModelsFile ? name : `models.${name}`;
  }

  runtime(name: string): string {
    const local = this.#isHidden(name) ? `$${name}` : name;
    this.runtimeImports.add(local === name ? name : `${name} as ${local}`);
    return local;
  }

  global(name: string): string {
    return this.#isHidden(name) ? `globalThis.${name}` : name;
  }

  print(shape: Shape, direction: Direction, indent: string = ""): string {
    if (shape.kind === "ref") return this.#reference(shape.id, direction);
    return this.alternatives(shape, direction, indent).join(" | ");
  }

  /** A type with the space before it, broken over lines if it is a long union. */
  printAfterColon(alternatives: readonly string[], indent: string): string {
    if (alternatives.length === 1) return ` ${alternatives[0]}`;
    const joined = alternatives.join(" | ");
    const isLong = joined.length > LINE_WIDTH && !joined.includes("\n");
    return isLong ? alternatives.map((one) => `\n${indent}  | ${one}`).join("") : ` ${joined}`;
  }

  /** The members of the type, if it is a union, else the type alone. */
  alternatives(shape: Shape, direction: Direction, indent: string): string[] {
    const { int64, dateTime } = this.#context.settings;
    switch (shape.kind) {
      case "any":
        return [this.runtime("JsonValue")];
      case "never":
      case "null":
      case "boolean":
        return [shape.kind];
      case "number":
        return shape.format !== "int64" ? ["number"] : int64 === "auto" ? ["number", "bigint"] : [int64];
      case "string":
        return [shape.format === "date-time" && dateTime === "date" ? this.global("Date") : "string"];
      case "url":
        return [`\`\${string}${templateText(shape.fragment)}\``];
      case "file":
        return [this.global("Blob")];
      case "enum":
        return shape.members.map(({ value }) => this.literal(value, shape));
      case "ref":
        return [this.#reference(shape.id, direction)];
      case "list":
        return [`${this.#operand(shape.item, direction, indent)}[]`];
      case "tuple":
        return [this.#tuple(shape, direction, indent)];
      case "object":
        return [this.#object(shape, direction, indent)];
      case "union":
        return this.#union(shape.members, direction, indent);
      case "intersection":
        return [this.#intersection(shape.parts, direction, indent)];
    }
  }

  /** A member of an enum, as a type or a value. */
  literal(value: Literal, shape: EnumShape): string {
    if (typeof value === "string") return quoted(value);
    if (typeof value === "boolean") return String(value);
    const { int64 } = this.#context.settings;
    const isBig = typeof value === "bigint" ? int64 !== "number" : shape.int64 && int64 === "bigint";
    if (isBig && (typeof value === "bigint" || Number.isInteger(value))) return `${BigInt(value)}n`;
    return Number.isFinite(Number(value)) ? String(Number(value)) : "null";
  }

  /** What a property's value may be. */
  propertyAlternatives(
    property: Pick<Property, "name" | "shape" | "required">,
    direction: Direction,
    indent: string,
  ): string[] {
    const alternatives = this.alternatives(property.shape, direction, indent);
    if (property.required || !OBJECT_MEMBERS.has(property.name)) return alternatives;
    return [...alternatives, `${this.global("Object")}["${property.name}"]`];
  }

  #isHidden(name: string): boolean {
    return this.#isModelsFile && this.#context.names.isTaken(name);
  }

  #reference(id: string, direction: Direction): string {
    const { names, api } = this.#context;
    const name = names.ofDefinition(id);
    return this.model(direction === "request" && api.directional.has(id) ? names.derived(name, "Input") : name);
  }

  /** The type, in parentheses unless it binds as tightly as the operator beside it. */
  #operand(shape: Shape, direction: Direction, indent: string, inIntersection: boolean = false): string {
    const alternatives = this.alternatives(shape, direction, indent);
    const isIntersection = shape.kind === "intersection" || (shape.kind === "object" && shape.bases.length > 0);
    const isLoose = alternatives.length > 1 || shape.kind === "union" || (isIntersection && !inIntersection);
    return isLoose ? `(${alternatives.join(" | ")})` : alternatives[0]!;
  }

  #intersection(parts: readonly Shape[], direction: Direction, indent: string): string {
    for (const part of parts) {
      for (const object of part.kind === "union" ? part.members : [part]) {
        if (object.kind !== "object" || !this.#restOf(object)) continue;
        const others = parts.filter((other) => other !== part);
        this.#beside.set(
          object,
          others.flatMap((other) => possibleProperties(other, this.#context.lookup)),
        );
      }
    }
    const text = parts.map((part) => this.#operand(part, direction, indent, true)).join(" & ");
    for (const part of parts) for (const one of part.kind === "union" ? part.members : [part]) this.#beside.delete(one);
    return text;
  }

  #union(members: readonly Shape[], direction: Direction, indent: string): string[] {
    // Comparing the text of a large object would cost a copy of it.
    if (members.length === 2 && members[1]!.kind === "null" && members[0]!.kind !== "union") {
      return [...this.alternatives(members[0]!, direction, indent), "null"];
    }
    const alternatives = [...new Set(members.flatMap((member) => this.alternatives(member, direction, indent)))];
    // Plain `string` would swallow the literals beside it, and editors would stop offering them.
    const isOpenEnum = alternatives.includes("string") && alternatives.some((one) => one.startsWith('"'));
    return isOpenEnum ? alternatives.map((one) => one === "string" ? "(string & {})" : one) : alternatives;
  }

  #tuple(shape: TupleShape, direction: Direction, indent: string): string {
    // The compiler lets a type recur inside an optional or rest element only if that element is an alias.
    const loose = (item: Shape): string =>
      item.kind !== "ref" && someShape(item, ({ kind }) => kind === "ref")
        ? this.#parts.nameOf(this.print(item, direction))
        : this.#operand(item, direction, indent);
    const items = shape.items.map((item, index) =>
      index < shape.required ? this.print(item, direction, indent) : `${loose(item)}?`
    );
    if (shape.rest) items.push(`...${loose(shape.rest)}[]`);
    return `[${items.join(", ")}]`;
  }

  #object(shape: ObjectShape, direction: Direction, indent: string): string {
    const beside = this.#beside.size > 0 ? this.#beside.get(shape) : undefined;
    if (shape.properties.length === 0 && shape.bases.length === 0 && !beside?.length) {
      if (!shape.rest || shape.rest.kind === "any") return this.runtime("JsonObject");
      return `{ [key: string]: ${this.print(shape.rest, direction, indent)} }`;
    }
    const inner = `${indent}  `;
    // An object that only requires properties leaves it to the objects beside it which others there are.
    const rest = beside?.length && !shape.rest ? undefined : this.#restOf(shape);
    const indexed = rest && new Set(this.alternatives(rest, direction, inner));
    let members = "";
    for (const property of shape.properties) {
      if (property.only && property.only !== direction) {
        // What a response holds can be sent back as it is.
        if (indexed && direction === "request") this.#widen(indexed, rest, property, "response", inner);
        continue;
      }
      let alternatives = this.propertyAlternatives(property, direction, inner);
      if (indexed) {
        // The index signature repeats each type; nested objects would double at every level.
        alternatives = alternatives.map((one) => one.includes("\n") ? this.#part(one, inner) : one);
        for (const one of alternatives) if (rest.kind !== "any" || !isJsonScalar(one)) indexed.add(one);
        if (!property.required) indexed.add("undefined");
      }
      members += `${docComment(property.docs, inner, property.default)}${inner}${typeKey(property.name)}` +
        `${property.required ? ":" : "?:"}${this.printAfterColon(alternatives, inner)};\n`;
    }
    if (indexed && beside) { for (const property of beside) this.#widen(indexed, rest, property, direction, inner); }
    if (indexed) members += `${inner}[key: string]:${this.printAfterColon([...indexed], inner)};\n`;
    const own = members ? `{\n${members}${indent}}` : "{}";
    if (shape.bases.length === 0) return own;
    const bases = shape.bases.map((id) => this.#reference(id, direction)).join(" & ");
    return members ? `${bases} & ${own}` : bases;
  }

  /** Makes an index signature admit a property that its object doesn't list. */
  #widen(indexed: Set<string>, rest: Shape, property: Property, direction: Direction, indent: string): void {
    const { shape } = property;
    const isJson = this.#context.settings.dateTime !== "date" && !someShape(shape, ({ kind }) => kind === "file");
    if (!property.required) indexed.add("undefined");
    if (rest.kind === "any" && isJson) return;
    // Spelling out another intersection could lead back to this one.
    const safe = someShape(shape, ({ kind }) => kind === "intersection") ? ANY : shape;
    for (const one of this.alternatives(safe, direction, indent)) {
      if (rest.kind !== "any" || !isJsonScalar(one)) indexed.add(one.includes("\n") ? this.#part(one, indent) : one);
    }
  }

  /** The shape of the undeclared properties that the type admits. */
  #restOf({ rest, bases, properties }: ObjectShape): Shape | undefined {
    const declaresNothing = bases.length === 0 && properties.every((property) => property.undeclared);
    if (declaresNothing) return rest?.kind === "never" ? undefined : rest ?? { kind: "any" };
    const isLeftOut = rest?.kind === "never" || (rest?.kind === "any" && !this.#context.settings.additionalData);
    return isLeftOut ? undefined : rest;
  }

  #part(text: string, indent: string): string {
    return this.#parts.nameOf(text.replaceAll(`\n${indent}`, "\n"));
  }
}

function isJsonScalar(type: string): boolean {
  return JSON_SCALARS.has(type) || /^("(?:[^"\\]|\\.)*"|-?\d+n?|true|false)$/.test(type);
}
