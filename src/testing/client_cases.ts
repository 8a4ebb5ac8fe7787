/** The folders of `testdata/clients`: a description, perhaps `settings.json`, and a program that checks the client. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { emitDocument, TESTDATA } from "./clients.ts";

const FOLDER = join(TESTDATA, "clients");

/** Every case's `check.ts` with its client and the first call that apigen offers beside it, by path. */
export async function clientCases(): Promise<{ names: string[]; files: Map<string, string> }> {
  const read = (...path: string[]): string => readFileSync(join(FOLDER, ...path), "utf8");
  const names = readdirSync(FOLDER).filter((name) => existsSync(join(FOLDER, name, "check.ts")));
  const files = new Map([["support.ts", read("support.ts")]]);
  for (const name of names) {
    const settings = existsSync(join(FOLDER, name, "settings.json")) ? JSON.parse(read(name, "settings.json")) : {};
    const client = await emitDocument(read(name, "openapi.yaml"), settings);
    files.set(`${name}/check.ts`, read(name, "check.ts"));
    files.set(`${name}/first_call.ts`, client.firstCall("./client"));
    for (const [path, text] of client.files) files.set(`${name}/client/${path}`, text);
  }
  return { names, files };
}
