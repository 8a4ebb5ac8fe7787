/** `routes.ts`: the table that tells the runtime how to make each call. Its layout is `runtime/table.ts`. */
import type * as model from "../../model/api.ts";
import { type Builder, isFixedMethod, type Method } from "./builder_tree.ts";
import { Plans } from "./plans.ts";
import { Pool } from "./pool.ts";
import { featureOfPlan, featuresOf } from "./runtime_features.ts";
import { HEADER, importOf, runtimeModule } from "./source_file.ts";
import { arrayLiteral, jsonLiteral, objectLiteral, quoted, record, stringArray, valueKey } from "./syntax.ts";
import { TextBuffer } from "./text_buffer.ts";
import type { EmitContext } from "./type_printer.ts";

const TABLE_FORMAT = 1;
/** An error's message has room for only so much of a response's description. */
const DESCRIPTION_LENGTH = 200;
const FEATURES: Partial<Record<model.Format, string>> = {
  form: "forms",
  multipart: "multipart",
  events: "events",
  jsonEvents: "events",
  lines: "lines",
};

/** A route's members as text, before the repeated ones are named. */
interface RouteParts {
  readonly method: Method;
  readonly parameters: string | undefined;
  readonly body: string | undefined;
  readonly replies: readonly string[];
}

export class RoutesFile {
  readonly #context: EmitContext;
  readonly #plans: Record<"request" | "response", Plans>;
  readonly #features = new Set<string>();
  readonly #pools = { parameters: new Pool("parameters"), body: new Pool("body"), reply: new Pool("reply") };
  readonly #replyTexts = new Map<model.Response, string>();
  readonly #parameterTexts = new Map<model.Parameter, string>();
  readonly #paths: { path: string; builder: string; routes: RouteParts[] }[] = [];

  constructor(root: Builder, context: EmitContext) {
    this.#context = context;
    this.#plans = { request: new Plans(context, "request"), response: new Plans(context, "response") };
    this.#collect(root, "");
  }

  parts(): string[] {
    const { api, settings } = this.#context;
    const security = securityText(api.security);
    const buffer = new TextBuffer();
    for (const { path, builder, routes } of this.#paths) {
      let text = `    path(${quoted(path)}, ${quoted(builder)},\n`;
      for (const route of routes) text += `      ${this.#route(route, security)},\n`;
      buffer.add(`${text}    ),\n`);
    }
    const paths = buffer.parts;
    const plans = [...this.#plans.response.entries(), ...this.#plans.request.entries()];
    for (const [, plan] of plans) this.#features.add(featureOfPlan(plan));
    if (settings.backingStore) this.#features.add("backingStore");
    if (api.securitySchemes.some(({ key }) => key)) this.#features.add("apiKeys");
    if (this.#plans.request.hasUnions || this.#plans.response.hasUnions) this.#features.add("unions");
    if (api.server?.url.includes("{")) this.#features.add("servers");
    if (settings.dateTime === "date") this.#features.add("dates");
    const features = [...this.#features].sort();
    const keys = api.securitySchemes.flatMap(({ key }) =>
      key ? record({ in: quoted(key.in), name: quoted(key.name) }) : []
    );
    const codecs = settings.codecModules.map((_, index) => `codecs${index + 1}`);
    const members = Object.entries({
      format: String(TABLE_FORMAT),
      server: api.server && serverText(api.server),
      apiKeys: keys.length > 0 && arrayLiteral(keys),
      security: api.security.length > 0 && security,
      features: features.length > 0 && arrayLiteral(features),
      codecs: codecs.length > 0 && arrayLiteral(codecs),
      plans: plans.length > 0 && `{\n${plans.map(([name, plan]) => `    ${valueKey(name)}: ${plan},\n`).join("")}  }`,
      paths: paths.length > 0 ? "/* @__PURE__ */ paths()" : "[]",
    });
    const { parameters, body, reply } = this.#pools;
    const shared = Object.entries({
      "Parameter[]": parameters.declarations((name, text) => `const ${name}: Parameter[] = ${text};\n`),
      "Body": body.declarations((name, text) => `const ${name}: Body = ${text};\n`),
      "Reply": reply.declarations((name, text) => `const ${name}: Reply = ${text};\n`),
    }).filter(([, text]) => text);
    const runtime = runtimeModule("./", settings);
    const head = [
      HEADER,
      importOf(features, runtime),
      importOf(["RouteTable", ...shared.map(([type]) => type.replace("[]", ""))], runtime, "import type"),
      ...codecs.map((name, index) => `import { codecs as ${name} } from ${quoted(settings.codecModules[index]!)};\n`),
      ...shared.map(([, text]) => `\n${text}`),
      "\nexport const table: RouteTable = {\n",
      ...members.map(([name, value]) => value ? `  ${name}: ${value},\n` : ""),
      "};\n",
    ].join("");
    return paths.length > 0 ? [head + PATHS_START, ...paths, "  ];\n}\n"] : [head];
  }

  #collect(builder: Builder, chain: string): void {
    if (builder.path !== undefined) {
      this.#paths.push({
        path: builder.path,
        builder: chain,
        routes: builder.methods.map((one) => this.#routeParts(one)),
      });
    }
    for (const child of builder.children) {
      const call = child.parameters.length > 0 ? `(${child.parameters.length})` : "";
      this.#collect(child, `${chain && `${chain}.`}${child.member}${call}`);
    }
  }

  #routeParts(method: Method): RouteParts {
    const { parameters, body, responses } = method.operation;
    for (const feature of featuresOf(method.operation)) this.#features.add(feature);
    const listed = parameters.map((one) => this.#parameter(one)).filter(Boolean);
    const bodyText = body &&
      record({ required: body.required && "true", content: this.#contents(body.contents, "request") });
    return {
      method,
      parameters: listed.length > 0 ? this.#pools.parameters.count(arrayLiteral(listed)) : undefined,
      body: bodyText && this.#pools.body.count(bodyText),
      replies: responses.map((response) => this.#pools.reply.count(this.#reply(response))),
    };
  }

  #route({ method: { member, operation }, parameters, body, replies }: RouteParts, usualSecurity: string): string {
    const { paging } = operation;
    const security = securityText(operation.security);
    return record({
      method: quoted(operation.method),
      member: !isFixedMethod(operation.method) && quoted(member),
      id: operation.id && quoted(operation.id),
      server: operation.server && serverText(operation.server),
      security: security !== usualSecurity && security,
      parameters: parameters && this.#pools.parameters.use(parameters),
      body: body && this.#pools.body.use(body),
      responses: arrayLiteral(replies.map((reply) => this.#pools.reply.use(reply))),
      paging: paging && record({
        items: paging.items !== undefined && quoted(paging.items),
        nextLink: paging.nextLink && quoted(paging.nextLink),
        token: paging.token && record({ in: quoted(paging.token.in), name: quoted(paging.token.name) }),
      }),
    });
  }

  /** Empty for a parameter that the runtime would handle rightly without being told. */
  #parameter(parameter: model.Parameter): string {
    let text = this.#parameterTexts.get(parameter);
    if (text === undefined) {
      const details = {
        required: parameter.required && parameter.in !== "path" && "true",
        fill: parameter.fill !== undefined && jsonLiteral(parameter.fill),
        ...serializationOf(parameter),
      };
      const isListed = parameter.in === "querystring" || Object.values(details).some(Boolean);
      text = isListed ? record({ in: quoted(parameter.in), name: quoted(parameter.name), ...details }) : "";
      this.#parameterTexts.set(parameter, text);
    }
    return text;
  }

  #reply(response: model.Response): string {
    let text = this.#replyTexts.get(response);
    if (text === undefined) {
      const description = response.isError && response.description?.trim().split(/[\r\n]/, 1)[0];
      text = record({
        status: quoted(response.status),
        description: description && quoted(description.slice(0, DESCRIPTION_LENGTH)),
        content: response.contents.length > 0 && this.#contents(response.contents, "response"),
        stream: response.hasUndeclaredContent && "true",
      });
      this.#replyTexts.set(response, text);
    }
    return text;
  }

  #contents(contents: readonly model.Content[], direction: "request" | "response"): string {
    const plans = this.#plans[direction];
    return arrayLiteral(contents.map(({ mediaType, format, shape, encoding, messagePath }) => {
      const plan = plans.of(shape);
      const isExact = direction === "response" && this.#context.settings.int64 !== "number";
      for (const feature of [FEATURES[format], plan && featureOfPlan(plan), isExact && "exactIntegers"]) {
        if (feature) this.#features.add(feature);
      }
      return record({
        type: quoted(mediaType),
        format: format !== "json" && quoted(format),
        plan,
        always: !!plan && plans.isAlwaysNeeded(shape) && "true",
        encoding: encoding &&
          objectLiteral(Array.from(encoding, ([name, one]) => [name, record(serializationOf(one))])),
        message: messagePath && stringArray(messagePath),
      });
    }));
  }
}

/**
 * Both functions are there for the type checker. It compares the items of an array literal with each other unless they
 * share a type, and outside a function it traces each use of a constant back through every statement above.
 */
const PATHS_START = `
type Path = RouteTable["paths"][number];

function path(path: string, builder: string, ...routes: Path["routes"]): Path {
  return { path, builder, routes };
}

function paths(): Path[] {
  return [
`;

function serializationOf(value: model.Serialization): Record<string, string | undefined | false> {
  return {
    style: value.style && quoted(value.style),
    explode: value.explode !== undefined && String(value.explode),
    allowReserved: value.allowReserved !== undefined && String(value.allowReserved),
    contentType: value.contentType && quoted(value.contentType),
  };
}

function securityText(security: model.Security): string {
  return arrayLiteral(security.map(stringArray));
}

function serverText({ url, variables }: model.Server): string {
  const defaults = variables.flatMap((one) =>
    one.default === undefined ? [] : [[one.name, quoted(one.default)] as const]
  );
  return record({ url: quoted(url), variables: defaults.length > 0 && objectLiteral(defaults) });
}
