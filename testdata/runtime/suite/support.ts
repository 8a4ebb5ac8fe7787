/** A test runner of web APIs only, so that the same cases run on every platform. */
import { anonymous, type ApiClient, type ClientOptions, createApiClient } from "../api/index.ts";
import type { Reply, Seen } from "../script.ts";

export const isBrowser: boolean = "document" in globalThis;

export interface Report {
  readonly passed: string[];
  readonly skipped: string[];
  readonly failed: string[];
}

type Body = () => void | Promise<void>;

const cases: [name: string, body: Body | undefined][] = [];
let origins: readonly string[] = [];

export function test(name: string, body: Body): void {
  cases.push([name, body]);
}

/** For what a browser keeps to itself: cookies, the steps of a redirect, and streamed uploads over HTTP/1.1. */
export function testOutsideBrowsers(name: string, body: Body): void {
  cases.push([name, isBrowser ? undefined : body]);
}

export async function runCases(serverOrigins: readonly string[]): Promise<Report> {
  origins = serverOrigins;
  const report: Report = { passed: [], skipped: [], failed: [] };
  for (const [name, body] of cases) {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const limit = new Promise((_, reject) => timer = setTimeout(() => reject(new Error("It never ended")), 30_000));
    try {
      await Promise.race([body?.(), limit]);
      report[body ? "passed" : "skipped"].push(name);
    } catch (error) {
      report.failed.push(`${name}: ${error instanceof Error ? error.stack : error}`);
    }
    clearTimeout(timer);
  }
  return report;
}

export interface Server {
  readonly url: string;
  /** A client of it, without credentials, whose retries hardly wait. */
  readonly api: ApiClient;
  client(options: ClientOptions): ApiClient;
  seen(): Promise<Seen[]>;
  /** `METHOD /target` of each request. */
  lines(): Promise<string[]>;
  /** One header of each request. */
  sent(header: string): Promise<(string | undefined)[]>;
  /** Waits until the client has closed every connection. */
  closed(): Promise<void>;
}

/** A server that gives these replies in turn, and then the last one again. */
export function serve(...replies: Reply[]): Promise<Server> {
  return start(origins[0]!, replies);
}

/** The same, on another origin. */
export function serveElsewhere(...replies: Reply[]): Promise<Server> {
  return start(origins[1]!, replies);
}

async function start(origin: string, replies: Reply[]): Promise<Server> {
  const id = await (await fetch(`${origin}/scripts`, { method: "POST", body: JSON.stringify(replies) })).text();
  const url = `${origin}/run/${id}`;
  const seen = async (): Promise<Seen[]> => await (await fetch(`${origin}/seen/${id}`)).json();
  const client = (options: ClientOptions) =>
    createApiClient({ retry: { baseDelayMs: 1 }, ...options, auth: options.auth ?? anonymous(), baseUrl: url });
  return {
    url,
    api: client({}),
    client,
    seen,
    lines: async () => (await seen()).map(({ method, target }) => `${method} ${target}`),
    sent: async (header) => (await seen()).map(({ headers }) => headers[header]),
    closed: () => until(async () => (await seen()).every(({ isClosed }) => isClosed)),
  };
}

export async function until(isDone: () => Promise<boolean>): Promise<void> {
  for (let tries = 0; !await isDone(); tries++) {
    if (tries === 1000) throw new Error("It never happened");
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}

export function typed(type: string, body: NonNullable<Reply["body"]>, status = 200): Reply {
  return { status, headers: { "content-type": type }, body };
}

export function json(value: unknown, status = 200, headers: Record<string, string> = {}): Reply {
  return { status, headers: { "content-type": "application/json", ...headers }, body: JSON.stringify(value) };
}

export function redirect(status: number, location: string): Reply {
  return { status, headers: { location } };
}

export async function collect<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

export function equal(actual: unknown, expected: unknown): void {
  const show = (value: unknown) =>
    JSON.stringify(value, (_, one) => typeof one === "bigint" ? `<${one}n>` : one === undefined ? "<undefined>" : one);
  if (show(actual) !== show(expected)) throw new Error(`Expected ${show(expected)}, but got ${show(actual)}`);
}

/** Gives the error, which must be of this class and have a message that fits. */
export async function rejects<E extends Error>(
  work: Promise<unknown> | (() => unknown),
  type: abstract new (...args: never) => E,
  message = /(?:)/,
): Promise<E> {
  try {
    await (typeof work === "function" ? work() : work);
  } catch (error) {
    if (error instanceof type && message.test(error.message)) return error;
    throw new Error(`Expected ${type.name} ${message}, but got ${error}`);
  }
  throw new Error(`Expected ${type.name}, but nothing was thrown`);
}

/** Collects garbage, where the platform was started with `--expose-gc`. */
export async function collectGarbage(): Promise<void> {
  for (let round = 0; round < 3; round++) {
    await new Promise((resolve) => setTimeout(resolve));
    (globalThis as { gc?: () => void }).gc?.();
  }
}
