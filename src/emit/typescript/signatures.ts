/** The type of an operation's method. Its inline schemas are exported from the models file on the way. */
import type { Body, Content, Location, Operation, Owner, Parameter, Response } from "../../model/api.ts";
import { isBare } from "../../model/combine.ts";
import { someShape } from "../../model/inspect.ts";
import { essenceOf } from "../../model/media_types.ts";
import { cached } from "../../model/memo.ts";
import type { Direction, Shape } from "../../model/shape.ts";
import { capitalized } from "./identifiers.ts";
import { isDemanded, type ModelsFile } from "./models_file.ts";
import { quoted, templateText, typeKey } from "./syntax.ts";
import type { EmitContext, TypePrinter } from "./type_printer.ts";

export interface Signature {
  /** The parameter list, without its parentheses. */
  readonly parameters: string;
  readonly data: string;
  /** The map from response key to error body, if any error is declared. */
  readonly errors: string | undefined;
}

/** One way to give a body: its type, and the media types that take it. */
interface BodyChoice {
  readonly type: string;
  readonly mediaTypes: string[];
}

export const BODY_FIRST: ReadonlySet<string> = new Set(["POST", "PUT", "PATCH", "QUERY"]);
const GROUPS: readonly { location: Location; option: string; ending: string }[] = [
  { location: "query", option: "query", ending: "Query" },
  { location: "header", option: "headers", ending: "Headers" },
  { location: "cookie", option: "cookies", ending: "Cookies" },
];
const STREAM = ["ReadableStream<Uint8Array>", "undefined"];

export class Signatures {
  readonly #context: EmitContext;
  readonly #printer: TypePrinter;
  readonly #models: ModelsFile;
  /** The names of inline shapes that belong to shared components, by wanted name and direction. */
  readonly #shared = new Map<string, { shape: Shape; name: string }>();
  /** The text for each error response that is a component, and so the same in every operation. */
  readonly #errorMembers = new Map<Response, string>();

  constructor(context: EmitContext, printer: TypePrinter, models: ModelsFile) {
    this.#context = context;
    this.#printer = printer;
    this.#models = models;
  }

  of(operation: Operation): Signature {
    const data: string[] = [];
    let errors = "";
    for (const response of operation.responses) {
      if (response.isSuccess) data.push(...this.#successTypes(response, operation));
      if (response.isError) errors += (errors && ";") + this.#errorMember(response, operation);
    }
    return {
      parameters: this.#parameters(operation),
      data: unionText(data),
      errors: errors ? `{${errors} }` : undefined,
    };
  }

  /** Exports the type of what a webhook or callback delivers, which travels the way a response does. */
  exportPayload({ owner, body }: Operation): void {
    const shape = body?.contents[0]?.shape;
    if (shape) this.#models.addInline(this.#context.names.ofInline(owner, "Payload"), shape, "response");
  }

  #parameters(operation: Operation): string {
    const { members, isRequired } = this.#parameterOptions(operation);
    const { body } = operation;
    const isBodyFirst = BODY_FIRST.has(operation.method);
    const choices = body ? this.#bodyChoices(body, operation.owner) : [undefined];
    const lists = choices.map((choice, index) => {
      const isDefault = index === 0;
      const needsBody = !!choice && (body!.required || !isDefault);
      const needsOptions = isRequired || !isDefault || (needsBody && !isBodyFirst);
      const own = [...members];
      if (choice && !isBodyFirst) own.push(needsBody ? `body: ${choice.type}` : `body?: ${choice.type} | undefined`);
      if (choice) own.push(`contentType${isDefault ? "?" : ""}: ${choice.mediaTypes.join(" | ")}`);
      const options = `options${needsOptions ? "" : "?"}: ${this.#printer.runtime("CallOptions")}` +
        (own.length > 0 ? ` & { ${own.join("; ")} }` : "");
      if (!isBodyFirst) return options;
      if (needsBody) return `body: ${choice.type}, ${options}`;
      if (needsOptions) return `body: ${choice ? `${choice.type} | ` : ""}undefined, ${options}`;
      return `body?: ${choice ? `${choice.type} | ` : ""}undefined, ${options}`;
    });
    return lists.length === 1 ? lists[0]! : `\n    ...args:${lists.map((list) => `\n      | [${list}]`).join("")}\n  `;
  }

  #parameterOptions({ parameters, owner }: Operation): { members: string[]; isRequired: boolean } {
    const members: string[] = [];
    let isRequired = false;
    const add = (option: string, type: string, group: readonly Parameter[]): void => {
      const demanded = group.some(isDemanded);
      isRequired ||= demanded;
      members.push(demanded ? `${option}: ${type}` : `${option}?: ${type} | undefined`);
    };
    const whole = parameters.find((parameter) => parameter.in === "querystring");
    if (whole) add("query", this.#named(whole.shape, "request", owner, "Query"), [whole]);
    for (const { location, option, ending } of GROUPS) {
      const isHere = (parameter: Parameter): boolean => parameter.in === location;
      if (!parameters.some(isHere) || (whole && location === "query")) continue;
      const group = parameters.filter(isHere);
      const name = this.#models.addParameters(this.#context.names.ofInline(owner, ending), group);
      add(option, this.#printer.model(name), group);
    }
    return { members, isRequired };
  }

  #bodyChoices(body: Body, owner: Owner): BodyChoice[] {
    const choices: BodyChoice[] = [];
    body.contents.forEach((content, index) => {
      const type = this.#requestType(content, body.owner ?? owner, endingOf("Request", body.contents, index));
      const same = choices.find((choice) => choice.type === type);
      if (same) same.mediaTypes.push(mediaTypeLiteral(content.mediaType));
      else choices.push({ type, mediaTypes: [mediaTypeLiteral(content.mediaType)] });
    });
    return choices;
  }

  #requestType({ format, shape }: Content, owner: Owner, ending: string): string {
    if (format === "bytes") return this.#printer.runtime("Bytes");
    const type = this.#named(shape, "request", owner, ending);
    if (format === "multipart") return `${this.#printer.runtime("Multipart")}<${type}>`;
    return format === "lines" ? `${this.#printer.runtime("Lines")}<${type}>` : type;
  }

  /** `Accept` settles which representation comes, but a server decides on streaming by the request itself. */
  #successTypes(response: Response, operation: Operation): string[] {
    const { contents } = response;
    if (contents.length === 0) return response.hasUndeclaredContent ? STREAM : ["undefined"];
    const isFirst = operation.responses.find((one) => one.isSuccess && one.contents.length > 0) === response;
    const ending = isFirst || response.owner ? "Response" : `Response${statusName(response.status)}`;
    const types: string[] = [];
    contents.forEach(({ format, shape }, index) => {
      const isSequence = format === "lines" || format === "events" || format === "jsonEvents";
      if (index > 0 && !isSequence && (format !== "json" || contents[0]!.format === "json")) return;
      if (format === "bytes") return void types.push(...STREAM);
      const type = this.#named(shape, "response", response.owner ?? operation.owner, endingOf(ending, contents, index));
      const item = isSequence && format !== "lines" ? `${this.#printer.runtime("ServerEvent")}<${type}>` : type;
      types.push(isSequence ? `AsyncIterable<${item}>` : type);
    });
    return types;
  }

  #errorMember(response: Response, operation: Operation): string {
    const write = (): string => ` ${typeKey(response.status)}: ${this.#errorType(response, operation)}`;
    return response.owner === undefined ? write() : cached(this.#errorMembers, response, write);
  }

  #errorType({ contents, status, owner, isSuccess }: Response, operation: Operation): string {
    if (contents.length === 0) return `${this.#printer.runtime("JsonValue")} | undefined`;
    const ending = owner ? "Response" : `Error${statusName(status)}`;
    const preferred = contents[0]!.format;
    const types = contents.flatMap(({ format, shape }, index) => {
      if (isSuccess && format !== preferred) return [];
      if (format === "bytes" || format === "events" || format === "jsonEvents" || format === "lines") return "string";
      return this.#named(shape, "response", owner ?? operation.owner, endingOf(ending, contents, index));
    });
    return [...new Set(types)].join(" | ");
  }

  /** The type of a shape, under an exported name if it has a structure of its own. */
  #named(shape: Shape, direction: Direction, owner: Owner, ending: string): string {
    if (shape.kind === "ref" || !someShape(shape, hasStructure)) return this.#printer.print(shape, direction);
    const wanted = this.#context.names.ofInline(owner, ending);
    const key = `${direction} ${wanted}`;
    let known = this.#shared.get(key);
    if (known?.shape !== shape) {
      known = { shape, name: this.#models.addInline(wanted, shape, direction) };
      this.#shared.set(key, known);
    }
    return this.#printer.model(known.name);
  }
}

function unionText(types: readonly string[]): string {
  if (types.length === 1) return types[0]!;
  const distinct = new Set(types);
  // `undefined` reads best at the end.
  if (distinct.delete("undefined")) distinct.add("undefined");
  return [...distinct].join(" | ");
}

function hasStructure(shape: Shape): boolean {
  return shape.kind === "enum" || shape.kind === "tuple" || (shape.kind === "object" && !isBare(shape));
}

/** Media types after the first add their subtype to the name, unless an earlier one has the same schema. */
function endingOf(ending: string, contents: readonly Content[], index: number): string {
  const first = index === 0 ? 0 : contents.findIndex(({ shape }) => shape === contents[index]!.shape);
  return first === 0 ? ending : `${ending}_${capitalized(essenceOf(contents[first]!.mediaType).replace(/.*\//, ""))}`;
}

function statusName(status: string): string {
  return status === "default" ? "Default" : status;
}

/** A range such as `image/*` admits any of its types. */
function mediaTypeLiteral(mediaType: string): string {
  if (!mediaType.includes("*")) return quoted(mediaType);
  return `\`${mediaType.split("*").map(templateText).join("${string}")}\``;
}
