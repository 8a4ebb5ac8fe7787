/** `builders.ts`: an interface for each step along the API's paths. It holds types only. */
import type { Parameter } from "../../model/api.ts";
import { placeholdersOf } from "../../model/paths.ts";
import type { Builder, Method } from "./builder_tree.ts";
import { capitalized, decapitalized, pascalCase, startable } from "./identifiers.ts";
import type { ModelsFile } from "./models_file.ts";
import { Pool } from "./pool.ts";
import { type Signature, Signatures } from "./signatures.ts";
import { HEADER, importOf, localModule, runtimeModule } from "./source_file.ts";
import { docComment, quoted } from "./syntax.ts";
import { type EmitContext, TypePrinter } from "./type_printer.ts";
import { firstFree } from "./unique_names.ts";

export const ROOT_BUILDER = "RootBuilder";

const KEYWORDS: ReadonlySet<string> = new Set(
  ("arguments await break case catch class const continue debugger default delete do else enum eval export extends " +
    "false finally for function if implements import in instanceof interface let new null package private protected " +
    "public return static super switch this throw true try typeof var void while with yield").split(" "),
);

export function buildersFile(root: Builder, context: EmitContext, models: ModelsFile): string {
  const printer = new TypePrinter(context, "other");
  const signatures = new Signatures(context, printer, models);
  const errorMaps = new Pool("Errors");
  const names = new Set([ROOT_BUILDER]);
  const interfaces: { name: string; methods: (readonly [Method, Signature])[]; children: string }[] = [];

  /** Gives the path parameters of the operations at and below the builder, by position. */
  const visit = (builder: Builder, name: string, stem: string, position: number): Set<Parameter>[] => {
    const methods = builder.methods.map((method) => [method, signatures.of(method.operation)] as const);
    for (const [, { errors }] of methods) if (errors) errorMaps.count(errors);
    const declared = { name, methods, children: "" };
    interfaces.push(declared);
    const parameters = Array.from({ length: position }, () => new Set<Parameter>());
    if (position > 0) { for (const { operation } of builder.methods) addPathParameters(operation, parameters); }

    for (const child of builder.children) {
      const childStem = stem + (capitalized(child.member) || child.member);
      const childName = firstFree(startable(`${childStem}Builder`), (one) => names.has(one));
      names.add(childName);
      const below = visit(child, childName, childStem, position + child.parameters.length);
      parameters.forEach((known, index) => below[index]!.forEach((parameter) => known.add(parameter)));
      declared.children += childMember(child, childName, below.slice(position), printer);
    }
    return parameters;
  };
  visit(root, ROOT_BUILDER, "", 0);
  for (const event of context.api.events) signatures.exportPayload(event);

  const body = interfaces.map(({ name, methods, children }) => {
    let members = "";
    for (const [method, signature] of methods) members += methodMember(method, signature, errorMaps, printer);
    return `\nexport interface ${name} {\n${members}${children}}\n`;
  });
  const aliases = errorMaps.declarations((name, text) => `\ntype ${name} = ${text};\n`) + printer.partDeclarations;
  const { settings } = context;
  const imports =
    (printer.usesModels ? `import type * as models from ${localModule("./models/index", settings)};\n` : "") +
    importOf(printer.runtimeImports, runtimeModule("./", settings), "import type");
  return [HEADER, imports, ...body, aliases].join("");
}

function addPathParameters({ path, parameters }: Method["operation"], byPosition: readonly Set<Parameter>[]): void {
  placeholdersOf(path).forEach((name, index) => {
    const parameter = parameters.find((one) => one.in === "path" && one.name === name);
    if (parameter) byPosition[index]?.add(parameter);
  });
}

function methodMember(
  { member, operation }: Method,
  signature: Signature,
  errorMaps: Pool,
  printer: TypePrinter,
): string {
  const items = operation.paging?.items;
  const errors = signature.errors ? errorMaps.use(signature.errors) : items === undefined ? undefined : "{}";
  const typeArguments = signature.data + (errors ? `, ${errors}` : "") +
    (items === undefined ? "" : `, ${quoted(items)}`);
  return docComment(operation.docs, "  ", undefined, `\`${operation.method} ${operation.path}\``) +
    `  readonly ${member}: (${signature.parameters}) => ${printer.runtime("Call")}<${typeArguments}>;\n`;
}

/** The operations below a member may each declare its parameters, so an argument admits what any of them does. */
function childMember(child: Builder, type: string, declared: readonly Set<Parameter>[], printer: TypePrinter): string {
  if (child.parameters.length === 0) return `  readonly ${child.member}: ${type};\n`;
  const used = new Set<string>();
  const isFilled = declared.map((uses) => uses.size > 0 && [...uses].every(({ fill }) => fill !== undefined));
  const notes: string[] = [];
  const list = child.parameters.map((wireName, index) => {
    const uses = [...declared[index]!];
    const name = firstFree(decapitalized(pascalCase(wireName)), (one) => used.has(one) || KEYWORDS.has(one));
    used.add(name);
    const text = uses.find(({ docs }) => docs?.text)?.docs?.text;
    if (text) notes.push(child.parameters.length === 1 ? text : `\`${name}\`: ${text}`);
    const types = new Set(uses.flatMap(({ shape }) => {
      return shape.kind === "any" || shape.kind === "never"
        ? ["string", "number"]
        : printer.alternatives(shape, "request", "  ");
    }));
    if (types.size === 0) types.add("string");
    if (isFilled[index]) types.add("undefined");
    return `${name}${isFilled.slice(index).every(Boolean) ? "?" : ""}: ${[...types].join(" | ")}`;
  });
  const comment = docComment(undefined, "  ", undefined, notes.join("\n\n"));
  return `${comment}  readonly ${child.member}: (${list.join(", ")}) => ${type};\n`;
}
