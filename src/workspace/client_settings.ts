import type { Description } from "../description/description.ts";
import { isObject } from "../description/json.ts";
import { failure } from "../diagnostics/diagnostic.ts";
import type { ClientSettings } from "../emit/client.ts";
import { LANGUAGES } from "../emit/languages.ts";
import { DEFAULT_RANKING } from "../model/media_types.ts";
import { isStringList } from "../output/stored_json.ts";
import { type Entry, isPathSpecifier, readBoolean, readChoice, readList, readText, withChanges } from "./entry.ts";

export const DEFAULT_CLASS_NAME = "ApiClient";
const DEFAULT_LANGUAGE = "TypeScript";
export const IMPORT_EXTENSIONS = [".ts", ".js", "none"] as const;
export const INT64_MODES = ["auto", "number", "bigint"] as const;
export const DATE_TIME_MODES = ["string", "date"] as const;

/** Kiota's serializers are classes, whose formats the runtime has built in. */
const KIOTA_SERIALIZER = /^none$|^Microsoft\.Kiota\.|\.\w*(SerializationWriter|ParseNode)Factory$/i;

/** The stored spelling of a language that apigen can emit. */
export function supportedLanguage(name: string): string | undefined {
  const key = name.toLowerCase();
  return Object.hasOwn(LANGUAGES, key) ? LANGUAGES[key]?.name : undefined;
}

/** Like `supportedLanguage`, but any other is an error. */
export function requireLanguage(name: string): string {
  const language = supportedLanguage(name);
  if (language !== undefined) return language;
  throw failure({
    code: "unknown-language",
    message: `apigen cannot generate "${name}"`,
    hint: `Choose a language that exists: ${Object.keys(LANGUAGES).join(", ")}`,
  });
}

export function languageOf(entry: Entry): string {
  return readText(entry, "language") ?? DEFAULT_LANGUAGE;
}

/** Every key that Kiota stores for a client, with its default. */
export function kiotaDefaults(description: Description): Entry {
  const { clientNamespaceName, structuredMimeTypes } = suggestedSettings(description);
  return withChanges({
    language: DEFAULT_LANGUAGE,
    typeAccessModifier: "Public",
    structuredMimeTypes: DEFAULT_RANKING,
    clientNamespaceName: "ApiSdk",
    usesBackingStore: false,
    includeAdditionalData: true,
    excludeBackwardCompatible: false,
    disabledValidationRules: [],
  }, { clientNamespaceName, structuredMimeTypes });
}

export interface SuggestedSettings {
  readonly clientClassName: string | undefined;
  readonly clientNamespaceName: string | undefined;
  readonly structuredMimeTypes: string[] | undefined;
}

/** The defaults that a description's `x-ms-kiota-info` gives for a language. */
export function suggestedSettings(description: Description, language = DEFAULT_LANGUAGE): SuggestedSettings {
  const info = description.document["x-ms-kiota-info"];
  const languages = isObject(info) && isObject(info.languagesInformation) ? info.languagesInformation : {};
  const found = Object.entries(languages).find(([name]) => name.toLowerCase() === language.toLowerCase())?.[1];
  const { clientClassName, clientNamespaceName, structuredMimeTypes: types } = isObject(found) ? found : {};
  const text = (value: unknown): string | undefined => typeof value === "string" && value !== "" ? value : undefined;
  return {
    clientClassName: text(clientClassName),
    clientNamespaceName: text(clientNamespaceName),
    structuredMimeTypes: isStringList(types) && types.length > 0 ? types : undefined,
  };
}

/** Reads the emitter's settings from an entry whose paths are relative to the output folder. */
export function readClientSettings(entry: Entry, defaultClassName: string): ClientSettings {
  const importExtension = readChoice(entry, "importExtension", IMPORT_EXTENSIONS) ?? ".ts";
  const importable = (specifier: string): string =>
    isPathSpecifier(specifier)
      ? specifier.replace(/\.ts$/, importExtension === "none" ? "" : importExtension)
      : specifier;
  const codecModules = [...readList(entry, "serializers"), ...readList(entry, "deserializers")]
    .filter((specifier) => !KIOTA_SERIALIZER.test(specifier));
  const mimeTypes = readList(entry, "structuredMimeTypes");
  const runtime = readText(entry, "runtime");
  return {
    language: languageOf(entry).toLowerCase(),
    className: readText(entry, "clientClassName") ?? defaultClassName,
    additionalData: readBoolean(entry, "includeAdditionalData") ?? true,
    backingStore: readBoolean(entry, "usesBackingStore") ?? false,
    int64: readChoice(entry, "int64", INT64_MODES) ?? "auto",
    dateTime: readChoice(entry, "dateTime", DATE_TIME_MODES) ?? "string",
    importExtension,
    runtime: runtime === undefined ? undefined : importable(runtime),
    codecModules: [...new Set(codecModules.map(importable))],
    structuredMimeTypes: mimeTypes,
    clientHeaders: readList(entry, "clientHeaders"),
  };
}
