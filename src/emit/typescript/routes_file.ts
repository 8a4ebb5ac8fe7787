/** `routes.ts`: the table that tells the runtime how to make each call. Its layout is `runtime/table.ts` and `unpack.ts`. */
import type * as model from "../../model/api.ts";
import { isJsonMediaType } from "../../model/media_types.ts";
import { memoized, memoizedByItems } from "../../model/memo.ts";
import { type Builder, isFixedMethod, type Method } from "./builder_tree.ts";
import { Plans } from "./plans.ts";
import { Pool } from "./pool.ts";
import { featureOfPlan, featuresOf } from "./runtime_features.ts";
import { HEADER, importOf, runtimeModule } from "./source_file.ts";
import { arrayLiteral, quoted } from "./syntax.ts";
import { exactText, jsonObject, jsonRecord, jsonString, jsonStrings, jsonValue } from "./table_json.ts";
import { TextBuffer } from "./text_buffer.ts";
import type { EmitContext } from "./type_printer.ts";

const TABLE_FORMAT = 1;
/** An error's message has room for only so much of a response's description. */
const DESCRIPTION_LENGTH = 200;
/** Up to here, repeating a response costs a bundle less than the code that unpacks a shared one. */
const FEW_PATHS = 12;
/** Up to here, a literal costs a type checker next to nothing. */
const SHORT_TABLE = 16_000;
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
  readonly #parameterText = memoized(parameterText);
  readonly #parameterList = memoizedByItems((list: readonly model.Parameter[]) =>
    arrayLiteral(list.map(this.#parameterText))
  );
  readonly #bodyText = memoized((body: model.Body) => this.#body(body));
  readonly #replyText = memoized((response: model.Response) => this.#reply(response));
  readonly #securityText = memoized(securityText);
  readonly #paths: { path: string; builder: string; routes: RouteParts[] }[] = [];

  constructor(root: Builder, context: EmitContext) {
    this.#context = context;
    this.#plans = { request: new Plans(context, "request"), response: new Plans(context, "response") };
    this.#collect(root, "");
  }

  /** Gives the text, and the features of the runtime that it imports. */
  write(): { parts: string[]; features: string[] } {
    const { api, settings } = this.#context;
    const security = securityText(api.security);
    const paths = new TextBuffer();
    this.#paths.forEach(({ path, builder, routes }, index) => {
      let text = `${index > 0 ? "," : ""}\n    { "path": ${jsonString(path)}, "builder": ${
        jsonString(builder)
      }, "routes": [`;
      routes.forEach((route, at) => text += `${at > 0 ? "," : ""}\n      ${this.#route(route, security)}`);
      paths.add(`${text}\n    ] }`);
    });
    const plans = [...this.#plans.response.entries(), ...this.#plans.request.entries()];
    const shared = Object.values(this.#pools).flatMap((pool) => pool.entries());
    const keys = api.securitySchemes.flatMap(({ key }) =>
      key ? jsonRecord({ in: jsonString(key.in), name: jsonString(key.name) }) : []
    );
    const data = Object.entries({
      server: api.server && serverText(api.server),
      apiKeys: keys.length > 0 && arrayLiteral(keys),
      security: api.security.length > 0 && security,
      plans: plans.length > 0 && memberLines(plans),
      shared: shared.length > 0 && memberLines(shared),
    }).map(([name, value]) => value ? `  "${name}": ${value},\n` : "");

    const features = this.#allFeatures(plans);
    const codecs = settings.codecModules.map((_, index) => `codecs${index + 1}`);
    const code = [`format: ${TABLE_FORMAT}`];
    if (features.length > 0) code.push(`features: ${arrayLiteral(features)}`);
    if (codecs.length > 0) code.push(`codecs: ${arrayLiteral(codecs)}`);
    const runtime = runtimeModule("./", settings);
    const members = [...data, '  "paths": [', ...paths.parts, "\n  ]\n"];
    const isLiteral = shared.length === 0 && fitsLiteral(members);
    const head = [
      HEADER,
      importOf(isLiteral ? features : [...features, "unpack"], runtime),
      importOf(["RouteTable"], runtime, "import type"),
      ...codecs.map((name, index) => `import { codecs as ${name} } from ${quoted(settings.codecModules[index]!)};\n`),
      "\nexport const table: RouteTable = ",
      isLiteral ? `{\n  ${code.join(",\n  ")},\n` : `/* @__PURE__ */ unpack({ ${code.join(", ")} }, \`{\n`,
    ];
    return { parts: [head.join(""), ...members, isLiteral ? "};\n" : "}`);\n"], features };
  }

  /** Those that the routes asked for, and those that the table as a whole needs. */
  #allFeatures(plans: readonly (readonly [string, string])[]): string[] {
    const { api, settings } = this.#context;
    const features = new Set([...this.#features, ...plans.map(([, plan]) => featureOfPlan(plan))]);
    if (settings.backingStore) features.add("backingStore");
    if (api.securitySchemes.some(({ key }) => key)) features.add("apiKeys");
    if (this.#plans.request.hasUnions || this.#plans.response.hasUnions) features.add("unions");
    if (api.server?.url.includes("{")) features.add("servers");
    if (settings.dateTime === "date") features.add("dates");
    return [...features].sort();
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
    const listed = parameters.filter(this.#parameterText);
    return {
      method,
      parameters: listed.length > 0 ? this.#pools.parameters.count(this.#parameterList(listed)) : undefined,
      body: body && this.#pools.body.count(this.#bodyText(body)),
      replies: responses.map((response) => this.#pools.reply.count(this.#replyText(response))),
    };
  }

  #route({ method: { member, operation }, parameters, body, replies }: RouteParts, usualSecurity: string): string {
    const { paging } = operation;
    const security = this.#securityText(operation.security);
    const use = (pool: Pool, text: string): string => this.#paths.length > FEW_PATHS ? pool.use(text) : text;
    return jsonRecord({
      method: jsonString(operation.method),
      member: !isFixedMethod(operation.method) && jsonString(member),
      id: operation.id && jsonString(operation.id),
      server: operation.server && serverText(operation.server),
      security: security !== usualSecurity && security,
      parameters: parameters && use(this.#pools.parameters, parameters),
      body: body && use(this.#pools.body, body),
      responses: arrayLiteral(replies.map((reply) => use(this.#pools.reply, reply))),
      paging: paging && jsonRecord({
        items: jsonString(paging.items),
        nextLink: paging.nextLink && jsonString(paging.nextLink),
        token: paging.token && jsonRecord({ in: jsonString(paging.token.in), name: jsonString(paging.token.name) }),
      }),
    });
  }

  #body({ required, contents }: model.Body): string {
    return jsonRecord({ required: required && "true", content: this.#contents(contents, "request") });
  }

  #reply(response: model.Response): string {
    const description = response.isError && response.description?.trim().split(/[\r\n]/, 1)[0];
    return jsonRecord({
      status: jsonString(response.status),
      description: description && jsonString(description.slice(0, DESCRIPTION_LENGTH)),
      content: response.contents.length > 0 && this.#contents(response.contents, "response"),
      stream: response.hasUndeclaredContent && "true",
    });
  }

  #contents(contents: readonly model.Content[], direction: "request" | "response"): string {
    const plans = this.#plans[direction];
    return arrayLiteral(contents.map(({ mediaType, format, shape, encoding, textEvents, messagePath }) => {
      const plan = plans.of(shape);
      const isExact = direction === "response" && this.#context.settings.int64 !== "number";
      for (const feature of [FEATURES[format], plan && featureOfPlan(plan), isExact && "exactIntegers"]) {
        if (feature) this.#features.add(feature);
      }
      return jsonRecord({
        type: jsonString(mediaType),
        format: format !== "json" && jsonString(format),
        plan,
        always: !!plan && plans.isAlwaysNeeded(shape) && "true",
        encoding: encoding &&
          jsonObject(Array.from(encoding, ([name, one]) => [name, jsonRecord(serializationOf(one))])),
        textEvents: textEvents && jsonStrings(textEvents),
        message: messagePath && jsonStrings(messagePath),
      });
    }));
  }
}

/** True if the JSON is short, and means the same as code: it has no escape, and no key that would set a prototype. */
function fitsLiteral(parts: readonly string[]): boolean {
  return parts.reduce((sum, part) => sum + part.length, 0) <= SHORT_TABLE && !/\\|__proto__/.test(parts.join(""));
}

/** Empty for a parameter that the runtime would handle rightly without being told. */
function parameterText(parameter: model.Parameter): string {
  const details = {
    required: parameter.required && parameter.in !== "path" && "true",
    fill: parameter.fill !== undefined && jsonValue(parameter.fill),
    fillText: fillTextOf(parameter),
    ...serializationOf(parameter),
  };
  const isListed = parameter.in === "querystring" || Object.values(details).some(Boolean);
  return isListed ? jsonRecord({ in: jsonString(parameter.in), name: jsonString(parameter.name), ...details }) : "";
}

function memberLines(entries: readonly (readonly [string, string])[]): string {
  return `{\n${entries.map(([name, value]) => `    ${jsonString(name)}: ${value}`).join(",\n")}\n  }`;
}

function fillTextOf({ fill, contentType }: model.Parameter): string | undefined {
  return fill !== undefined && contentType && isJsonMediaType(contentType) ? exactText(fill) : undefined;
}

function serializationOf(value: model.Serialization): Record<string, string | undefined | false> {
  return {
    style: value.style && jsonString(value.style),
    explode: value.explode !== undefined && String(value.explode),
    allowReserved: value.allowReserved !== undefined && String(value.allowReserved),
    contentType: value.contentType && jsonString(value.contentType),
    innerDelimiters: value.innerDelimiters && jsonStrings(value.innerDelimiters),
  };
}

function securityText(security: model.Security): string {
  return arrayLiteral(security.map(jsonStrings));
}

function serverText({ url, variables }: model.Server): string {
  const defaults = variables.flatMap((one) =>
    one.default === undefined ? [] : [[one.name, jsonString(one.default)] as const]
  );
  return jsonRecord({ url: jsonString(url), variables: defaults.length > 0 && jsonObject(defaults) });
}
