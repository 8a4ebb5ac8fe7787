/** A current Node from npm, for the tools that no longer run on Node 20. */
import { join } from "node:path";
import process from "node:process";
import { cachedPackage } from "./cache.ts";

const NODE_VERSION = "24.23.0";

export function currentNode(): string {
  const { platform, arch } = process;
  const prefix = platform === "darwin" && arch === "arm64" ? "node-bin" : "node";
  const folder = cachedPackage(`${prefix}-${platform === "win32" ? "win" : platform}-${arch}@${NODE_VERSION}`);
  return join(folder, "bin", platform === "win32" ? "node.exe" : "node");
}
