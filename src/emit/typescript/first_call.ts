/** A short program that calls a new client, for the user to paste. */
import type { Operation } from "../../model/api.ts";
import { soleAlternative } from "../../model/inspect.ts";
import type { Builder, Method } from "./builder_tree.ts";
import { classNameOf, needsBaseUrl } from "./index_file.ts";
import { isDemanded } from "./models_file.ts";
import { BODY_FIRST } from "./signatures.ts";
import { localModule } from "./source_file.ts";
import { jsonLiteral, type Member, objectLiteral, quoted } from "./syntax.ts";
import type { EmitContext } from "./type_printer.ts";

interface Candidate {
  readonly chain: readonly Builder[];
  readonly method: Method;
  readonly cost: number;
}

export function firstCall(root: Builder, context: EmitContext, folder: string): string {
  const { api, settings } = context;
  const factory = `create${classNameOf(settings.className)}`;
  const simplest = simplestCall(root, []);
  const scheme = api.securitySchemes.find(({ name }) => name === simplest?.method.operation.security[0]?.[0]);
  const [provider, auth] = scheme?.key
    ? ["apiKey", `apiKey({ name: ${quoted(scheme.key.name)}, in: "${scheme.key.in}", value: "YOUR_KEY" })`]
    : scheme
    ? ["bearer", 'bearer("YOUR_TOKEN")']
    : ["anonymous", "anonymous()"];
  const headers = api.clientHeaders.filter((header) => isDemanded({ ...header, fromClient: false }));
  const options = record({
    baseUrl: needsBaseUrl(api) && '"https://api.example.com"',
    auth: api.needsAuth && auth,
    headers: headers.length > 0 && objectLiteral(headers.map((header) => [header.name, sample(header, context)])),
  });
  const imports = api.needsAuth ? `${provider}, ${factory}` : factory;
  return `import { ${imports} } from ${localModule(`${folder.replace(/\/$/, "")}/index`, settings)};\n\n` +
    `const client = ${factory}(${options === "{}" ? "" : options});\n` +
    (simplest ? `console.log(await client${callText(simplest, context)});\n` : "");
}

/** Prefers what is safe to run, then what needs the least made up. */
function simplestCall(builder: Builder, chain: readonly Builder[], best?: Candidate): Candidate | undefined {
  for (const method of builder.methods) {
    const cost = costOf(method.operation) + chain.length;
    if (!best || cost < best.cost) best = { chain, method, cost };
  }
  for (const child of builder.children) {
    // Each step costs one, so nothing deeper can win.
    if (best && best.cost <= chain.length + 1) break;
    best = simplestCall(child, [...chain, child], best);
  }
  return best;
}

function costOf({ method, parameters, body, docs }: Operation): number {
  const risk = method === "GET" ? 0 : method === "DELETE" ? 20_000 : 10_000;
  return risk + (body?.required ? 1000 : 0) + (docs?.deprecated ? 500 : 0) + parameters.filter(isDemanded).length * 50;
}

function callText({ chain, method: { member, operation } }: Candidate, context: EmitContext): string {
  const argument = (name: string): string => {
    const parameter = operation.parameters.find((one) => one.in === "path" && one.name === name);
    return parameter ? sample(parameter, context) : quoted(name);
  };
  const steps = chain.map((step) =>
    `.${step.member}${step.parameters.length > 0 ? `(${step.parameters.map(argument).join(", ")})` : ""}`
  );
  const group = (location: string): string | false => {
    const demanded = operation.parameters.filter((one) => one.in === location && isDemanded(one));
    return demanded.length > 0 && objectLiteral(demanded.map((one) => [one.name, sample(one, context)]));
  };
  const options = record({ query: group("query"), headers: group("header"), cookies: group("cookie") });
  const body = operation.body?.required ? "{/* the body */}" : "undefined";
  const takesBody = BODY_FIRST.has(operation.method);
  const list = [takesBody && (body !== "undefined" || options !== "{}") && body, options !== "{}" && options];
  return `${steps.join("")}.${member}(${list.filter(Boolean).join(", ")})`;
}

function sample({ name, shape }: Operation["parameters"][number], { lookup }: EmitContext): string {
  const actual = soleAlternative(shape, lookup);
  if (actual?.kind === "enum") return jsonLiteral(actual.members[0]!.value);
  const samples: Partial<Record<string, string>> = { number: "1", boolean: "true", list: "[]", object: "{}" };
  return samples[actual?.kind ?? ""] ?? quoted(name);
}

function record(members: Readonly<Record<string, Member>>): string {
  return objectLiteral(Object.entries(members));
}
