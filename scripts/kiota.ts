/** Microsoft Kiota, for the checks that compare with it. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { CACHE } from "./cache.ts";

const KIOTA_VERSION = "1.38.0";
/** Keeps it off the network. */
export const KIOTA_ENV: Readonly<Record<string, string>> = {
  KIOTA_OFFLINE_ENABLED: "true",
  KIOTA_CLI_TELEMETRY_OPTOUT: "true",
  DOTNET_CLI_TELEMETRY_OPTOUT: "1",
};

/** Gives its path, unless it can't be installed. That takes the .NET SDK. */
export function installKiota(): string | undefined {
  const folder = join(CACHE, `kiota@${KIOTA_VERSION}`);
  const kiota = join(folder, "kiota");
  const args = ["tool", "install", "Microsoft.OpenApi.Kiota", "--version", KIOTA_VERSION, "--tool-path", folder];
  if (!existsSync(kiota)) spawnSync("dotnet", args, { env: { ...process.env, ...KIOTA_ENV }, stdio: "ignore" });
  return existsSync(kiota) ? kiota : undefined;
}
