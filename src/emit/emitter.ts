import type { Api } from "../model/api.ts";

/** Choices about the generated code that don't change the API model. */
export interface EmitSettings {
  readonly className: string;
  /** Whether objects that are declared open get an index signature. */
  readonly additionalData: boolean;
  readonly backingStore: boolean;
  /** `auto` is a `bigint` only outside the safe range. */
  readonly int64: "auto" | "number" | "bigint";
  readonly dateTime: "string" | "date";
  readonly importExtension: ".ts" | ".js" | "none";
  /** The runtime's specifier, as the output's root would import it. Without one the runtime is copied. */
  readonly runtime?: string | undefined;
  /** Specifiers of modules that export `codecs`, as the output's root would import them. */
  readonly codecModules: readonly string[];
}

export interface EmittedClient {
  /** By path, relative to the output folder and with forward slashes. Text comes in parts, to spare a copy of it. */
  readonly files: Map<string, readonly string[]>;
  readonly modelCount: number;
  /** A short program that makes one call, given the path of the output folder as a program would import it. */
  firstCall(folder: string): string;
}

export function joinedFiles({ files }: EmittedClient): Map<string, string> {
  return new Map(Array.from(files, ([path, parts]) => [path, parts.join("")]));
}

export type Emitter = (api: Api, settings: EmitSettings) => EmittedClient;
