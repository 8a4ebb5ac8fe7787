/** A temporary folder to run the executable in, as a user would. */
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const PROJECT = fileURLToPath(new URL("../../", import.meta.url));
export const TESTDATA = join(PROJECT, "testdata");
/** A small description with nine operations: the root, /books and what is under it, and /loans. */
export const LIBRARY = fs.readFileSync(join(TESTDATA, "kiota/openapi.yaml"), "utf8");

export interface Run {
  readonly code: number;
  readonly out: string;
  readonly err: string;
}

export interface RunOptions {
  /** Relative to the sandbox. */
  readonly cwd?: string;
  readonly env?: Record<string, string>;
  readonly stdin?: string;
  /** Deno's permission flags. Default: all. */
  readonly permissions?: readonly string[];
}

/** A command line: split on spaces, unless it is a list. */
type Line = string | readonly string[];

export class Sandbox {
  readonly root: string = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "apigen-")));

  constructor(files: Record<string, string> = { "openapi.yaml": LIBRARY }) {
    for (const [path, content] of Object.entries(files)) this.write(path, content);
  }

  path(path: string): string {
    return join(this.root, path);
  }

  /** Anything but a string is written as JSON. */
  write(path: string, content: unknown): void {
    fs.mkdirSync(dirname(this.path(path)), { recursive: true });
    fs.writeFileSync(this.path(path), typeof content === "string" ? content : JSON.stringify(content, undefined, 2));
  }

  read(path: string): string {
    return fs.readFileSync(this.path(path), "utf8");
  }

  json(path: string): ReturnType<typeof JSON.parse> {
    return JSON.parse(this.read(path));
  }

  has(path: string): boolean {
    return fs.existsSync(this.path(path));
  }

  remove(path: string): void {
    fs.rmSync(this.path(path), { recursive: true });
  }

  link(path: string, target: string): void {
    fs.mkdirSync(dirname(this.path(path)), { recursive: true });
    fs.symlinkSync(this.path(target), this.path(path));
  }

  /** Copies a folder of testdata/ in. */
  copyFixture(fixture: string): void {
    fs.cpSync(join(TESTDATA, fixture), this.root, { recursive: true });
  }

  /** Everything under a folder by its path: a file's text, or `/` for a folder and `@` for a link. */
  snapshot(folder = "."): Record<string, string> {
    const children = fs.readdirSync(this.path(folder), { withFileTypes: true });
    return Object.fromEntries(children.flatMap((child) => {
      const path = folder === "." ? child.name : `${folder}/${child.name}`;
      if (child.isDirectory()) return [[path, "/"], ...Object.entries(this.snapshot(path))];
      return [[path, child.isFile() ? this.read(path) : "@"]];
    }));
  }

  spawn(line: Line, options: RunOptions = {}): Deno.ChildProcess {
    const words = typeof line === "string" ? line.split(" ") : line;
    const program = ["--quiet", "--no-prompt", "--config", join(PROJECT, "deno.json"), join(PROJECT, "cli.ts")];
    return new Deno.Command(Deno.execPath(), {
      args: ["run", ...options.permissions ?? ["-A"], ...program, ...words],
      cwd: this.path(options.cwd ?? "."),
      // No test reaches the real index.
      env: { NO_COLOR: "1", APIGEN_INDEX_URL: this.path("no-index.json"), ...options.env },
      stdin: options.stdin === undefined ? "null" : "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
  }

  async run(line: Line, options: RunOptions = {}): Promise<Run> {
    const child = this.spawn(line, options);
    if (options.stdin !== undefined) await new Blob([options.stdin]).stream().pipeTo(child.stdin);
    const { code, stdout, stderr } = await child.output();
    const [out, err] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
    assert.doesNotMatch(err, /^\s+at .*:\d+:\d+/m);
    return { code, out, err };
  }

  async ok(line: Line, options?: RunOptions): Promise<Run> {
    const run = await this.run(line, options);
    assert.equal(run.code, 0, run.err);
    return run;
  }

  /** Expects exit code 1 with this error, and that nothing in the sandbox has changed. */
  async refuses(line: Line, error: RegExp, options?: RunOptions): Promise<Run> {
    const before = this.snapshot();
    const run = await this.run(line, options);
    assert.match(run.err, error);
    assert.equal(run.code, 1);
    assert.deepEqual(this.snapshot(), before);
    return run;
  }

  [Symbol.dispose](): void {
    fs.rmSync(this.root, { recursive: true, force: true });
  }
}

export interface FileServer extends AsyncDisposable {
  readonly url: string;
  /** Text by path. Tests may change it. */
  readonly files: Record<string, string>;
  readonly requests: { path: string; authorization: string | null }[];
}

/** Serves texts on loopback. */
export function serveFiles(files: Record<string, string>): FileServer {
  const requests: FileServer["requests"] = [];
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen(): void {} }, ({ url, headers }) => {
    const path = new URL(url).pathname;
    requests.push({ path, authorization: headers.get("authorization") });
    return new Response(files[path], { status: path in files ? 200 : 404 });
  });
  return {
    url: `http://127.0.0.1:${server.addr.port}`,
    files,
    requests,
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}
