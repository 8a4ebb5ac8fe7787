/** The normal form of security requirements and schemes. */
import { isObject, type JsonObject, own, quote, setOwn } from "../json.ts";
import type { SecurityRequirement, SecurityScheme } from "../openapi.ts";
import type { Checker } from "./checker.ts";
import { type Kind, resolve } from "./resolve.ts";

const TYPES = ["apiKey", "http", "oauth2", "openIdConnect", "mutualTLS"];

const SCHEME: Kind<SecurityScheme> = {
  section: "securitySchemes",
  reading: "the security scheme is ignored",
  check(checker, node): SecurityScheme | undefined {
    for (const key of ["description", "name", "in", "scheme"]) checker.text(node, key);
    const declared = checker.text(node, "type")?.toLowerCase();
    const isHttpScheme = declared === "basic" || declared === "bearer";
    const type = isHttpScheme ? "http" : TYPES.find((name) => name.toLowerCase() === declared);
    if (type !== node.type || !type) {
      checker.invalid(node, "type", `one of ${TYPES.join(", ")}`, type ? `it is read as ${type}` : this.reading);
    }
    if (!type) return undefined;
    if (isHttpScheme) node.scheme ??= declared;
    node.type = type;
    return node as unknown as SecurityScheme;
  },
};

/** Gives `undefined` for a scheme that isn't defined, or can't be read. */
export function securityScheme(checker: Checker, name: string): SecurityScheme | undefined {
  const schemes = checker.document.components.securitySchemes;
  if (!schemes || !Object.hasOwn(schemes, name)) return undefined;
  return checker.shared("security scheme", name, () => resolve(checker, schemes, name, SCHEME));
}

/** Checks the shape of `holder.security` alone. */
export function checkRequirements(checker: Checker, holder: JsonObject): SecurityRequirement[] | undefined {
  const list = checker.list(holder, "security");
  if (!list) return undefined;
  for (const [index, requirement] of list.entries()) {
    if (typeof requirement === "string") {
      checker.invalid(list, index, "an object", "it is read as the name of a scheme");
      list[index] = checker.origins.note({ [requirement]: [] }, list, index);
    } else if (!isObject(requirement)) checker.invalid(list, index, "an object", "it is ignored");
    else {
      for (const name of Object.keys(requirement)) {
        setOwn(requirement, name, requirement[name] === null ? [] : checker.texts(requirement, name) ?? []);
      }
    }
  }
  checker.origins.filter(list, isObject);
  return list as SecurityRequirement[];
}

/** Leaves out the schemes that no client could satisfy, since nothing says what they are. */
export function usableRequirements(checker: Checker, list: SecurityRequirement[]): SecurityRequirement[] {
  return checker.shared("security", list, () =>
    list.flatMap((requirement) => {
      const names = Object.keys(requirement);
      const usable = names.filter((name) => isUsable(checker, requirement, name));
      if (usable.length === names.length) return [requirement];
      return usable.length === 0 ? [] : [Object.fromEntries(usable.map((name) => [name, requirement[name]]))];
    }));
}

function isUsable(checker: Checker, requirement: SecurityRequirement, name: string): boolean {
  if (own(checker.document.components.securitySchemes, name) === undefined) {
    const message = `The security scheme ${quote(name)} is not defined, so it is ignored`;
    const section = checker.isSwagger ? "securityDefinitions" : "components.securitySchemes";
    checker.warn("undefined-security-scheme", requirement, name, message, `Define it under ${section}.`);
  }
  return securityScheme(checker, name) !== undefined;
}
