/** What a generated client costs its user's type checker, beside openapi-typescript's types used through openapi-fetch. */
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { cachedPackage } from "../cache.ts";
import { tscCommand, TYPESCRIPT } from "../tsc.ts";
import { type Contestant, measure, WORK } from "./measure.ts";
import { TOOLS } from "./tools.ts";

const OURS = `import { anonymous, createApiClient } from "./out/index.ts";
const client = createApiClient({ baseUrl: "http://127.0.0.1", auth: anonymous() });
`;
const THEIRS = `import createClient from "openapi-fetch";
import type { paths } from "./out/schema.ts";
const client = createClient<paths>({ baseUrl: "http://127.0.0.1" });
`;

/** The same call for each input, made with each tool. */
export const PROGRAMS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  github: {
    "apigen": `${OURS}const issue = await client.repos.byOwner("a").byRepo("b").issues.post({ title: "Hello" });
export const title: string | undefined = issue.title;`,
    "openapi-typescript": `${THEIRS}const params = { path: { owner: "a", repo: "b" } };
const { data } = await client.POST("/repos/{owner}/{repo}/issues", { params, body: { title: "Hello" } });
export const title: string | undefined = data?.title;`,
  },
  graph: {
    "apigen": `${OURS}const page = await client.users.byUserId("a").messages.get();
export const subject: string | null | undefined = page.value?.[0]?.subject;`,
    "openapi-typescript": `${THEIRS}const params = { path: { "user-id": "a" } };
const { data } = await client.GET("/users/{user-id}/messages", { params });
export const subject: string | null | undefined = data?.value?.[0]?.subject;`,
  },
};

/** Generates with the tool, and gives the command that checks the program and all that it imports. */
export async function typeCheck(name: string, file: string, program: string): Promise<Contestant> {
  const cwd = join(WORK, "types", name);
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  symlinkSync(dirname(cachedPackage("openapi-fetch@0.17.0")), join(cwd, "node_modules"));
  writeFileSync(join(cwd, "main.ts"), program);
  const command = tscCommand(cwd, ["main.ts"], { version: TYPESCRIPT.classic });
  const generation = await measure({ name, cwd, ...TOOLS[name](file)! }, 600);
  if (typeof generation === "string") throw new Error(`${name} could not generate from ${file}: ${generation}`);
  return { name, command, cwd };
}
