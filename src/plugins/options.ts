export const PLUGIN_TYPES = ["apiplugin", "openai", "apimanifest"] as const;
export type PluginType = typeof PLUGIN_TYPES[number];

/** The versions of the API plugin manifest, oldest first. They sort as text. */
export const SCHEMA_VERSIONS = ["v2.1", "v2.2", "v2.3", "v2.4"] as const;
export type SchemaVersion = typeof SCHEMA_VERSIONS[number];

export const VAULT_TYPES = ["OAuthPluginVault", "ApiKeyPluginVault"] as const;
export type VaultType = typeof VAULT_TYPES[number];

/** Credentials that are registered with Microsoft 365. */
export interface PluginAuthentication {
  readonly type: VaultType;
  /** The ID of the registration. */
  readonly referenceId: string;
}

export interface PluginSettings {
  readonly name: string;
  readonly types: readonly PluginType[];
  /** Applies to every function, whatever the description says. */
  readonly authentication?: PluginAuthentication;
  /** Without it, the lowest version that holds what the description asks for. */
  readonly schemaVersion?: SchemaVersion;
  /** Where the API Manifest says that the description is. Without it, the sliced description is named. */
  readonly descriptionUrl?: string;
}

/** Files by their path within the output folder, with forward slashes. */
export type Files = Map<string, string | Uint8Array>;

/** Reads a file of the output folder, if it is there. It is never asked for a path that leaves the folder. */
export type ReadFile = (path: string) => Uint8Array | undefined;
