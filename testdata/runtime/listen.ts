import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import process from "node:process";

/** Listens on a free loopback port, and gives the origin. */
export async function listen(server: Server): Promise<string> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** Tells the parent process where the server is, and ends with the parent. */
export function announce(url: string): void {
  console.log(url);
  process.stdin.on("end", () => process.exit()).resume();
}
