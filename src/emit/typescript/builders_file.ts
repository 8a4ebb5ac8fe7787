/** `builders.ts`: an interface for each step along the API's paths. It holds types only. */
import type { Parameter } from "../../model/api.ts";
import { memoized } from "../../model/memo.ts";
import { placeholdersOf } from "../../model/paths.ts";
import type { Builder, Method } from "./builder_tree.ts";
import { capitalized, decapitalized, pascalCase, startable } from "./identifiers.ts";
import type { ModelsFile } from "./models_file.ts";
import { Pool } from "./pool.ts";
import { type Signature, Signatures } from "./signatures.ts";
import { HEADER, importOf, localModule, runtimeModule } from "./source_file.ts";
import { docComment, quoted } from "./syntax.ts";
import { TextBuffer } from "./text_buffer.ts";
import { type EmitContext, TypePrinter } from "./type_printer.ts";
import { firstFree } from "./unique_names.ts";

export const ROOT_BUILDER = "RootBuilder";

const KEYWORDS: ReadonlySet<string> = new Set(
  ("arguments await break case catch class const continue debugger default delete do else enum eval export extends " +
    "false finally for function if implements import in instanceof interface let new null package private protected " +
    "public return static super switch this throw true try typeof var void while with yield").split(" "),
);

export function buildersFile(root: Builder, context: EmitContext, models: ModelsFile): string[] {
  const printer = new TypePrinter(context, "other");
  const signatures = new Signatures(context, printer, models);
  const errorMaps = new Pool("Errors");
  const pathParameters = pathParametersOf(root);
  const wordOf = memoized((member: string) => capitalized(member) || member);
  const names = new Set([ROOT_BUILDER]);
  const isTaken = (name: string): boolean => names.has(name);
  const body = new TextBuffer();

  const visit = (builder: Builder, name: string, stem: string): void => {
    body.add(`\nexport interface ${name} {\n`);
    for (const method of builder.methods) {
      body.add(methodMember(method, signatures.of(method.operation), errorMaps, printer));
    }
    const childNames = builder.children.map((child) => {
      const childName = firstFree(startable(`${stem}${wordOf(child.member)}Builder`), isTaken);
      names.add(childName);
      body.add(childMember(child, childName, pathParameters.get(child), printer));
      return childName;
    });
    body.add("}\n");
    builder.children.forEach((child, index) => visit(child, childNames[index]!, stem + wordOf(child.member)));
  };
  visit(root, ROOT_BUILDER, "");
  for (const event of context.api.events) signatures.exportPayload(event);

  const aliases = errorMaps.typeAliases + printer.partDeclarations;
  const { settings } = context;
  const imports =
    (printer.usesModels ? `import type * as models from ${localModule("./models/index", settings)};\n` : "") +
    importOf(printer.runtimeImports, runtimeModule("./", settings), "import type");
  return [HEADER + imports, ...body.parts, aliases];
}

/** For each builder that takes arguments, how the operations at and below it declare each of them. */
function pathParametersOf(root: Builder): Map<Builder, Set<Parameter>[]> {
  const found = new Map<Builder, Set<Parameter>[]>();
  const visit = (builder: Builder, byPosition: readonly Set<Parameter>[]): void => {
    if (builder.parameters.length > 0) {
      found.set(builder, builder.parameters.map(() => new Set()));
      byPosition = [...byPosition, ...found.get(builder)!];
    }
    if (builder.path !== undefined && byPosition.length > 0) {
      const names = placeholdersOf(builder.path);
      for (const { operation } of builder.methods) {
        for (const parameter of operation.parameters) {
          if (parameter.in !== "path") continue;
          for (let at = names.indexOf(parameter.name); at >= 0; at = names.indexOf(parameter.name, at + 1)) {
            byPosition[at]?.add(parameter);
          }
        }
      }
    }
    for (const child of builder.children) visit(child, byPosition);
  };
  visit(root, []);
  return found;
}

function methodMember(
  { member, operation }: Method,
  signature: Signature,
  errorMaps: Pool,
  printer: TypePrinter,
): string {
  const items = operation.paging?.items;
  const errors = signature.errors ? errorMaps.shorten(signature.errors) : items === undefined ? undefined : "{}";
  const typeArguments = signature.data + (errors ? `, ${errors}` : "") +
    (items === undefined ? "" : `, ${quoted(items)}`);
  return docComment(operation.docs, "  ", undefined, `\`${operation.method} ${operation.path}\``) +
    `  readonly ${member}: (${signature.parameters}) => ${printer.runtime("Call")}<${typeArguments}>;\n`;
}

/** The operations below a member may each declare its parameters, so an argument admits what any of them does. */
function childMember(
  child: Builder,
  type: string,
  declared: readonly Set<Parameter>[] | undefined,
  printer: TypePrinter,
): string {
  if (!declared) return `  readonly ${child.member}: ${type};\n`;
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
