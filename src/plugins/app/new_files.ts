/** The app manifest and the declarative agent as apigen first writes them. From then on they are the user's. */
import { Buffer } from "node:buffer";
import type { JsonObject } from "../../description/json.ts";
import type { Info } from "../../description/openapi.ts";
import type { Warn } from "../../diagnostics/warnings.ts";
import { among, assertShape, listOf, object, type Shape, text, textLike } from "../shape.ts";
import { cut, defined, textOf, urlOf } from "../values.ts";
import { AGENT, ICONS, MANIFEST } from "./paths.ts";

const SCHEMAS = "https://developer.microsoft.com/json-schemas";
const MANIFEST_VERSION = "1.30";
const AGENT_VERSION = "v1.8";

export const AGENT_LISTING: Listing = { id: "declarativeAgent", file: AGENT };

/** What a new manifest has where the description says nothing. */
export const DEVELOPER_PLACEHOLDERS = {
  name: "example.com",
  websiteUrl: "https://example.com/",
  privacyUrl: "https://example.com/privacy",
  termsOfUseUrl: "https://example.com/terms",
} as const;

/** How one file of the package lists another. */
export interface Listing {
  readonly id: string;
  readonly file: string;
}

function exactly(members: Record<string, Shape>): Shape {
  return object(members, ...Object.keys(members));
}

const upTo = (length: number): Shape => textLike(/\S/, length);
const webUrl = textLike(/^https?:\/\//i, 2048);
const listings = listOf(exactly({ id: text, file: text }));
/** The agent's name and description are one line, in which `[[` and `]]` would mark a key to be translated. */
const agentLine = (length: number): Shape => textLike(/^(?!.*(\[\[|\]\])).+$/, length);

const MANIFEST_SHAPE = exactly({
  $schema: webUrl,
  manifestVersion: among(MANIFEST_VERSION),
  version: text,
  id: textLike(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/),
  developer: exactly({ name: upTo(32), websiteUrl: webUrl, privacyUrl: webUrl, termsOfUseUrl: webUrl }),
  name: exactly({ short: upTo(30), full: upTo(100) }),
  description: exactly({ short: upTo(80), full: upTo(4000) }),
  icons: exactly({ color: text, outline: text }),
  accentColor: textLike(/^#[\dA-F]{6}$/),
  copilotAgents: exactly({ declarativeAgents: listings }),
});

const AGENT_SHAPE = exactly({
  $schema: webUrl,
  version: among(AGENT_VERSION),
  name: agentLine(100),
  description: agentLine(1000),
  instructions: upTo(8000),
  actions: listings,
});

export async function newManifest(name: string, info: Info, warn: Warn): Promise<JsonObject> {
  const title = textOf(info.title) ?? name;
  const description = describe(name, info);
  const manifest = {
    $schema: `${SCHEMAS}/teams/v${MANIFEST_VERSION}/MicrosoftTeams.schema.json`,
    manifestVersion: MANIFEST_VERSION,
    version: "1.0.0",
    id: await guidOf(`${name}\n${title}`),
    developer: developerOf(info, warn),
    name: { short: cut(name, 30), full: cut(`API Plugin ${name} for ${title}`, 100) },
    description: { short: cutAtWord(description, 80), full: cut(description, 4000) },
    icons: ICONS,
    accentColor: "#FFFFFF",
    copilotAgents: { declarativeAgents: [AGENT_LISTING] },
  };
  assertShape(MANIFEST, MANIFEST_SHAPE, manifest);
  return manifest;
}

export function newAgent(action: Listing, info: Info): JsonObject {
  const agent = {
    $schema: `${SCHEMAS}/copilot/declarative-agent/${AGENT_VERSION}/schema.json`,
    version: AGENT_VERSION,
    name: cut(action.id, 100),
    description: cut(describe(action.id, info).replace(/\s+/g, " ").replace(/([[\]])\1+/g, "$1").trim(), 1000),
    instructions: "Help the user by calling your actions. Ask for any required value that the user has not given, " +
      "and answer from what the actions return. If no action fits the request, say so.",
    actions: [action],
  };
  assertShape(AGENT, AGENT_SHAPE, agent);
  return agent;
}

function describe(name: string, info: Info): string {
  return `API Plugin for ${textOf(info.description) ?? textOf(info.title) ?? name}`;
}

function cutAtWord(text: string, length: number): string {
  return text.length <= length ? text : cut(text.slice(0, length + 1).replace(/[\s,;:]+\S{0,20}$/, ""), length);
}

function developerOf(info: Info, warn: Warn): JsonObject {
  const name = textOf(info.contact?.name)?.trim();
  const privacy = info["x-privacy-policy-url"] ?? info["x-privacy-info-url"];
  const given = {
    name: name && cut(name, 32),
    websiteUrl: webUrl(urlOf(info.contact?.url)),
    privacyUrl: webUrl(urlOf(privacy)),
    termsOfUseUrl: webUrl(urlOf(info.termsOfService)),
  };
  const missing = Object.entries(given).filter(([, value]) => !value).map(([key]) => `developer.${key}`);
  if (missing.length > 0) {
    warn({
      code: "plugin-placeholder",
      message: `${MANIFEST} has example.com placeholders for ${missing.join(", ")}`,
      hint: `Edit them in ${MANIFEST} before you publish the app. apigen keeps your changes to that file`,
      node: info,
    });
  }
  return { ...DEVELOPER_PLACEHOLDERS, ...defined(given) };
}

/** A name-based UUID (RFC 9562, version 5), so that the same plugin is the same app on every machine. */
async function guidOf(name: string): Promise<string> {
  const namespace = Buffer.from("8d1c5b0e6f3a4c7d9e2b71a4c0f35d68", "hex");
  const hash = Buffer.from(await crypto.subtle.digest("SHA-1", Buffer.concat([namespace, Buffer.from(name)])));
  hash[6] = (hash[6] & 0x0f) | 0x50;
  hash[8] = (hash[8] & 0x3f) | 0x80;
  return hash.toString("hex", 0, 16).replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
