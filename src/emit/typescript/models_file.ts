/** `models/index.ts`: every named type, with its enum object, guard and defaults. */
import type { Definition, Guard, Parameter } from "../../model/api.ts";
import { alternativesOf, resolve } from "../../model/inspect.ts";
import { memoized, memoizedByItems } from "../../model/memo.ts";
import type { Direction, Shape } from "../../model/shape.ts";
import { Constants } from "./constants.ts";
import { HEADER, importOf, runtimeModule } from "./source_file.ts";
import { docComment, quoted, stringArray, typeKey } from "./syntax.ts";
import { TextBuffer } from "./text_buffer.ts";
import { type EmitContext, TypePrinter } from "./type_printer.ts";

export class ModelsFile {
  readonly #context: EmitContext;
  readonly #printer: TypePrinter;
  readonly #constants: Constants;
  readonly #body = new TextBuffer();
  /** The text of each inline type, by name. */
  readonly #inlineTexts = new Map<string, string>();
  /** The first inline type with each text. Later ones are aliases of it. */
  readonly #inlineNames = new Map<string, string>();
  readonly #parameterLine = memoized((parameter: Parameter) => parameterLine(parameter, this.#printer));
  readonly #parameterObject = memoizedByItems((list: readonly Parameter[]) =>
    [" {\n", ...list.map(this.#parameterLine), "}"].join("")
  );
  #hasGuards = false;

  constructor(context: EmitContext) {
    this.#context = context;
    this.#printer = new TypePrinter(context, "models");
    this.#constants = new Constants(context, this.#printer);
    for (const definition of context.api.definitions.values()) this.#body.add(this.#definition(definition));
  }

  /** Exports an operation's inline shape, and gives the name that it got. */
  addInline(name: string, shape: Shape, direction: Direction): string {
    const text = this.#printer.printAfterColon(this.#printer.alternatives(shape, direction, ""), "");
    const defaults = (given: string): string =>
      direction === "request" ? this.#constants.defaults(given, shape, direction) : "";
    return this.#addText(name, text, defaults);
  }

  /** Exports the object that holds an operation's parameters of one location. */
  addParameters(name: string, parameters: readonly Parameter[]): string {
    return this.#addText(name, this.#parameterObject(parameters), () => "");
  }

  parts(): string[] {
    const runtime = runtimeModule("../", this.#context.settings);
    const imports = importOf(this.#hasGuards ? ["hasTag"] : [], runtime) +
      importOf(this.#printer.runtimeImports, runtime, "import type");
    const { parts } = this.#body;
    const body = parts.length > 0 ? parts : ["\nexport {};\n"];
    return [HEADER + imports, ...body, this.#printer.partDeclarations];
  }

  #addText(wanted: string, text: string, constants: (name: string) => string): string {
    let name = wanted;
    // A shared component can be asked for in two forms: as a request's body and as a webhook's, say.
    while ((this.#inlineTexts.get(name) ?? text) !== text) name += "_";
    if (this.#inlineTexts.has(name)) return name;
    this.#inlineTexts.set(name, text);
    const twin = this.#inlineNames.get(text);
    if (twin === undefined) this.#inlineNames.set(text, name);
    this.#body.add(`\nexport type ${name} =${twin === undefined ? text : ` ${twin}`};\n${constants(name)}`);
    return name;
  }

  #definition({ id, shape, docs, default: fallback, guard }: Definition): string {
    const { names, api } = this.#context;
    const name = names.ofDefinition(id);
    const typeOf = (direction: Direction): string =>
      this.#printer.printAfterColon(this.#printer.alternatives(shape, direction, ""), "");
    const comment = docComment(docs, "", fallback);
    let text = `\n${comment}export type ${name} =${typeOf("response")};\n`;
    const enumObject = this.#constants.enumObject(name, shape);
    if (enumObject) text += (docs?.deprecated ? comment : "") + enumObject;
    if (api.directional.has(id)) {
      const deprecated = docs?.deprecated ? "\n * @deprecated\n" : "";
      text += `\n/** \`${name}\` as a request sends it.${deprecated} */\n` +
        `export type ${names.derived(name, "Input")} =${typeOf("request")};\n`;
    }
    return text + this.#constants.defaults(name, shape, "response") + (guard ? this.#guard(name, guard) : "");
  }

  #guard(name: string, { tags, shape, isNoSubtype }: Guard): string {
    const { lookup } = this.#context;
    const alternatives = alternativesOf(shape, lookup).map((one) => resolve(one, lookup).kind);
    const printed = this.#printer.print(shape, "response");
    const known = alternatives.includes("null") ? `${this.#printer.global("NonNullable")}<${printed}>` : printed;
    // A filter narrows only to a subtype of the list's items, which `$T &` makes of any type.
    const signature = isNoSubtype
      ? `<$T>(value: $T): value is $T & ${shape.kind === "union" ? `(${known})` : known}`
      : `(value: unknown): value is ${known}`;
    // A list has no property to carry the tag that a mapping gives it.
    if (alternatives.every((kind) => kind === "list")) {
      return `\n/** Whether the value is \`${name}\`, the list among its alternatives. */\n` +
        `export function is${name}${signature} {\n  return globalThis.Array.isArray(value);\n}\n`;
    }
    this.#hasGuards = true;
    const tests = tags.map(({ property, values, fragments }) => {
      const lists = fragments.length > 0 ? [values, fragments] : [values];
      return `hasTag(value, ${quoted(property)}, ${lists.map(stringArray).join(", ")})`;
    });
    return `\n/** Whether the value's discriminator marks it as \`${name}\` or a subtype. */\n` +
      `export function is${name}${signature} {\n` +
      `  return ${tests.join(" || ")};\n}\n`;
  }
}

/** Whether a call has to give it. */
export function isDemanded(parameter: Parameter): boolean {
  return parameter.required && parameter.fill === undefined && !parameter.fromClient;
}

/** A member of a parameter object. An optional one admits `undefined`, which is not sent. */
export function parameterLine(parameter: Parameter, printer: TypePrinter): string {
  const required = isDemanded(parameter);
  const alternatives = printer.propertyAlternatives(
    { name: parameter.name, shape: parameter.shape, required },
    "request",
    "  ",
  );
  if (!required) alternatives.push("undefined");
  return `${docComment(parameter.docs, "  ", parameter.default)}  ${typeKey(parameter.name)}${required ? ":" : "?:"}` +
    `${printer.printAfterColon(alternatives, "  ")};\n`;
}
