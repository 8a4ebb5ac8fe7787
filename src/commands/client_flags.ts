/** The flags that shape a client. `generate`, `client add` and `client edit` share them. */
import type { Option } from "commander";
import { statIfPresent } from "../output/disk.ts";
import { DATE_TIME_MODES, IMPORT_EXTENSIONS, INT64_MODES, requireLanguage } from "../workspace/client_settings.ts";
import { type Entry, isPathSpecifier } from "../workspace/entry.ts";
import { choice, grouped, list, text, toggle } from "./options.ts";

export interface ClientFlags {
  readonly language?: string;
  readonly className?: string;
  readonly importExtension?: string;
  readonly runtime?: string;
  readonly int64?: string;
  readonly dateTime?: string;
  readonly clientHeader?: string[];
  readonly backingStore?: boolean;
  readonly additionalData?: boolean;
  readonly structuredMimeTypes?: string[];
  readonly serializer?: string[];
  readonly deserializer?: string[];
  readonly namespaceName?: string;
  readonly typeAccessModifier?: string;
  readonly excludeBackwardCompatible?: boolean;
}

const ACCESS_MODIFIERS = ["Public", "Internal", "Protected", "Private"];

export function clientOptions(defaultClassName: string): Option[] {
  return [
    ...grouped("Client", [
      text("-l, --language <language>", "The language to generate (default: typescript)"),
      text("-c, --class-name <name>", `The client's type, made by create<name> (default: ${defaultClassName})`),
      choice(
        "--import-extension <extension>",
        "How imports end; by default, as tsconfig.json allows",
        IMPORT_EXTENSIONS,
      ),
      text("--runtime <specifier>", "Import the runtime from here instead of copying it"),
      choice("--int64 <type>", "The type of 64-bit integers; auto is a bigint only when it must be", INT64_MODES),
      choice("--date-time <type>", "The type of date-time values", DATE_TIME_MODES),
      list("--client-header <name>", "Set this header on the client instead of on each call (repeatable)"),
      toggle("-b, --backing-store", "Send only what changed when a fetched model goes into a PATCH"),
      toggle("--ad, --additional-data", "Give open objects an index signature; pass false to stop that"),
      list("-m, --structured-mime-types <type>", "Media types to prefer, with optional ;q= weights (repeatable)"),
      list("-s, --serializer <module>", "A module that exports codecs (repeatable)"),
      list("--ds, --deserializer <module>", "The same as --serializer"),
    ]),
    ...grouped("Stored for Kiota, without effect on TypeScript", [
      text("-n, --namespace-name <name>", "The namespace"),
      choice("--tam, --type-access-modifier <level>", "The access level", ACCESS_MODIFIERS),
      toggle("--ebc, --exclude-backward-compatible", "Leave out obsolete code"),
    ]),
  ];
}

/** The entry keys that the flags set. An empty value removes its key. */
export function clientSettings(flags: ClientFlags): Entry {
  return {
    language: flags.language === undefined ? undefined : requireLanguage(flags.language),
    clientClassName: flags.className === "" ? null : flags.className,
    importExtension: flags.importExtension,
    runtime: flags.runtime === "" ? null : flags.runtime && toSpecifier(flags.runtime),
    int64: flags.int64,
    dateTime: flags.dateTime,
    clientHeaders: flags.clientHeader,
    usesBackingStore: flags.backingStore,
    includeAdditionalData: flags.additionalData,
    structuredMimeTypes: flags.structuredMimeTypes,
    serializers: flags.serializer?.map(toSpecifier),
    deserializers: flags.deserializer?.map(toSpecifier),
    clientNamespaceName: flags.namespaceName,
    typeAccessModifier: flags.typeAccessModifier,
    excludeBackwardCompatible: flags.excludeBackwardCompatible,
  };
}

/** On a command line `src/xml.ts` is a file, while to an import it would be a package. */
function toSpecifier(value: string): string {
  const isFile = !isPathSpecifier(value) && /\.[cm]?[jt]s$/.test(value) && statIfPresent(value) !== undefined;
  return isFile ? `./${value}` : value;
}
