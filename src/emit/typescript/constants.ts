/** The values that the models file exports: enum objects and defaults. */
import type { Json } from "../../description/openapi.ts";
import { distinctMembers } from "../../model/combine.ts";
import { fits } from "../../model/fit.ts";
import { alternativesOf, objectsOf, propertiesOf, resolve } from "../../model/inspect.ts";
import type { Direction, EnumMember, Lookup, Shape } from "../../model/shape.ts";
import { pascalCase, wordsOf } from "./identifiers.ts";
import { arrayLiteral, docComment, jsonLiteral, objectLiteral, quoted, typeKey, valueKey } from "./syntax.ts";
import type { EmitContext, TypePrinter } from "./type_printer.ts";
import { uniqueNames } from "./unique_names.ts";

export class Constants {
  readonly #context: EmitContext;
  readonly #printer: TypePrinter;
  readonly #lookup: Lookup;

  constructor(context: EmitContext, printer: TypePrinter) {
    this.#context = context;
    this.#printer = printer;
    this.#lookup = context.lookup;
  }

  /** The object that names an enum's values, if the shape is an enum, perhaps an open or nullable one. */
  enumObject(name: string, shape: Shape): string {
    if (shape.kind === "object") return "";
    const alternatives = alternativesOf(shape, this.#lookup).map((one) => resolve(one, this.#lookup));
    const enums = alternatives.filter((one) => one.kind === "enum");
    const isEnum = enums.length > 0 && alternatives.every(({ kind }) => /^(enum|string|number|null)$/.test(kind));
    if (!isEnum) return "";
    const members = distinctMembers(enums.flatMap((one) => one.members));
    const literals = members.map(({ value }) => this.#printer.literal(value, enums[0]!));
    const keys = members.map(({ value }) => jsonLiteral(value));
    const names = uniqueNames(members.map((member, index) => {
      const name = memberName(member);
      return { key: keys[index]!, name, rank: name === (member.name ?? member.value) ? 0 : 1 };
    }));
    const lines = members.map((member, index) => {
      const docs = docComment(member.description ? { text: member.description, deprecated: false } : undefined, "  ");
      return `${docs}  ${names.get(keys[index]!)}: ${literals[index]},\n`;
    });
    return `export const ${name} = {\n${lines.join("")}} as const;\n`;
  }

  /** The constant that holds the defaults of an object's properties, if it has any. */
  defaults(typeName: string, shape: Shape, direction: Direction): string {
    if (shape.kind === "ref") return "";
    let [types, values] = ["", ""];
    for (const property of propertiesOf(shape, this.#lookup)) {
      if (property.default === undefined) continue;
      const type = this.#printer.print(property.shape, property.only ?? direction, "  ");
      const value = this.#value(property.default, property.shape);
      // A value may fit its schema and still have a key that the compiler refuses in a literal.
      const needsCast = this.#mayBeRefused(property.default, property.shape);
      types += `  readonly ${typeKey(property.name)}: ${type};\n`;
      values += `  ${valueKey(property.name)}: ${needsCast ? `${value} as never` : value},\n`;
    }
    if (!types) return "";
    const name = this.#context.names.derived(typeName, "Defaults");
    return `\n/** The defaults of \`${typeName}\`. No request gets them unless you add them. */\n` +
      `export const ${name}: {\n${types}} = {\n${values}};\n`;
  }

  #value(value: Json, shape: Shape | undefined): string {
    const { int64, dateTime } = this.#context.settings;
    const actual = shape && this.#fitting(value, shape);
    if (
      typeof value === "string" && actual?.kind === "string" && actual.format === "date-time" && dateTime === "date"
    ) {
      return `/* @__PURE__ */ new ${this.#printer.global("Date")}(${quoted(value)})`;
    }
    if (typeof value !== "object" && actual?.kind === "enum") return this.#printer.literal(value, actual);
    if ((typeof value === "number" || typeof value === "bigint") && actual?.kind === "number") {
      if (actual.format !== "int64" || int64 === "number") return String(Number(value));
      return jsonLiteral(int64 === "bigint" ? BigInt(value) : value);
    }
    if (typeof value !== "object" || value === null) return jsonLiteral(value);
    const entries = Object.entries(value).map(([key, item]) => {
      return [key, this.#value(item, actual && this.#shapeAt(actual, key))] as const;
    });
    return Array.isArray(value) ? arrayLiteral(entries.map(([, item]) => item)) : objectLiteral(entries);
  }

  #mayBeRefused(value: Json, shape: Shape): boolean {
    const actual = this.#fitting(value, shape);
    if (!actual || actual.kind === "intersection") return true;
    if (typeof value !== "object" || value === null || actual.kind === "any") return false;
    const properties = propertiesOf(actual, this.#lookup);
    if (properties.some((property) => property.only)) return true;
    return Object.entries(value).some(([key, item]) => {
      const isDeclared = properties.length === 0 || properties.some((property) => property.name === key);
      return !isDeclared || this.#mayBeRefused(item, this.#shapeAt(actual, key) ?? { kind: "any" });
    });
  }

  #fitting(value: Json, shape: Shape): Shape | undefined {
    const found = alternativesOf(shape, this.#lookup).find((one) => fits(value, one, this.#lookup));
    return found && resolve(found, this.#lookup);
  }

  #shapeAt(shape: Shape, key: string): Shape | undefined {
    if (shape.kind === "list") return shape.item;
    if (shape.kind === "tuple") return shape.items[Number(key)] ?? shape.rest;
    const property = propertiesOf(shape, this.#lookup).find(({ name }) => name === key);
    return property?.shape ?? objectsOf(shape, this.#lookup)[0]?.rest;
  }
}

function memberName({ value, name }: EnumMember): string {
  if (name && wordsOf(name).length > 0) return /^[A-Z]\w*$/.test(name) ? name : pascalCase(name);
  return pascalCase(String(value).replace(/^[+-](?=\d)/, (sign) => sign === "+" ? "plus " : "minus "));
}
