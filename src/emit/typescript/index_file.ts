/** `index.ts`: the client's type, its factory and the runtime's API. */
import type { Api, ServerVariable } from "../../model/api.ts";
import type { EmitSettings } from "../emitter.ts";
import { ROOT_BUILDER } from "./builders_file.ts";
import { typeCase } from "./identifiers.ts";
import { isDemanded, parameterLine } from "./models_file.ts";
import { RUNTIME_SOURCES } from "./runtime_sources.ts";
import { HEADER, importOf, localModule, runtimeModule } from "./source_file.ts";
import { docComment, quoted, typeKey } from "./syntax.ts";
import { type EmitContext, TypePrinter } from "./type_printer.ts";

export function classNameOf(given: string): string {
  return /^[A-Z]\w*$/.test(given) ? given : typeCase(given);
}

/** Whether the description leaves the client without an address to call. */
export function needsBaseUrl(api: Api): boolean {
  const isAbsolute = (server: Api["server"]): boolean => {
    const expand = (name: string): string => server?.variables.find((one) => one.name === name)?.default ?? "x";
    return /^https?:\/\/[^/]/i.test(server?.url.replace(/\{([^{}]+)\}/g, (_, name) => expand(name)) ?? "");
  };
  return !isAbsolute(api.server) && api.operations.some((operation) => !isAbsolute(operation.server));
}

export function indexFile(context: EmitContext): string {
  const { api, settings } = context;
  const className = classNameOf(settings.className);
  const printer = new TypePrinter(context, "other");
  const schemes = api.securitySchemes.map(({ name }) => quoted(name)).join(" | ") || "never";
  const members: [text: string, isRequired: boolean][] = [];
  if (needsBaseUrl(api)) members.push(["baseUrl: string | globalThis.URL", true]);
  if (api.needsAuth) members.push([`auth: runtime.Auth<${schemes}>`, true]);

  const variables = serverVariablesOf(api);
  if (variables.length > 0) members.push([`serverVariables?: ${nested(variables.map(variableLine))}`, false]);
  const headers = api.clientHeaders.map((header) => ({ ...header, fromClient: false }));
  if (headers.length > 0) {
    const isRequired = headers.some(isDemanded);
    const type = nested(headers.map((header) => parameterLine(header, printer)));
    members.push([`headers${isRequired ? "" : "?"}: ${type}`, isRequired]);
  }
  const own = members.length > 0 ? ` & {\n${members.map(([text]) => `    ${text};\n`).join("")}  }` : "";
  const options = `options${members.some(([, isRequired]) => isRequired) ? "" : "?"}`;
  const runtime = runtimeModule("./", settings);
  const title = { text: `${api.title} ${api.version}`, deprecated: false };
  return HEADER +
    `import type * as builders from ${localModule("./builders", settings)};\n` +
    (printer.usesModels ? `import type * as models from ${localModule("./models/index", settings)};\n` : "") +
    `import { table } from ${localModule("./routes", settings)};\n` +
    `import * as runtime from ${runtime};\n` +
    importOf(printer.runtimeImports, runtime, "import type") +
    `\n${runtimeExports(settings)}\n` +
    docComment(title, "") +
    `export interface ${className} extends builders.${ROOT_BUILDER} {}\n\n` +
    `/** Creates a client. It holds no connection, and any number of calls may share it. */\n` +
    `export function create${className}(\n  ${options}: runtime.ClientOptions<${schemes}>${own},\n): ${className} {\n` +
    `  return runtime.createClient<${className}>(table, options);\n}\n` +
    printer.partDeclarations;
}

/** A package also exports what only generated code uses, so its users' API is listed by name. */
function runtimeExports(settings: EmitSettings): string {
  if (settings.runtime === undefined) return `export * from ${localModule("./runtime/api", settings)};\n`;
  const lists = RUNTIME_SOURCES.get("api.ts")!.matchAll(/^(export [^;]+ from )"[^"]+";$/gm);
  return Array.from(lists, ([, start]) => `${start}${runtimeModule("./", settings)};\n`).join("");
}

function serverVariablesOf(api: Api): ServerVariable[] {
  const servers = [...new Set([api.server, ...api.operations.map((operation) => operation.server)])];
  const variables = servers.flatMap((server) => server?.variables ?? []);
  return [...new Map(variables.toReversed().map((variable) => [variable.name, variable])).values()].reverse();
}

function variableLine({ name, values, docs, default: fallback }: ServerVariable): string {
  const type = values.map(quoted).join(" | ") || "string";
  return `${docComment(docs, "  ", fallback)}  ${typeKey(name)}?: ${type};\n`;
}

function nested(lines: readonly string[]): string {
  return `{\n${lines.join("").replace(/^(?=.)/gm, "    ")}    }`;
}
