/** Downloads a file. Redirects are followed here, so that credentials stay with their origin. */
import { Buffer } from "node:buffer";
import { ApigenError, failure } from "../diagnostics/diagnostic.ts";
import { reasonOf } from "../system/errors.ts";
import { MAX_BYTES, MAX_REDIRECTS, MAX_SILENCE_MS, readAll, tooLarge } from "./limits.ts";
import { isUrl, locationOf } from "./location.ts";
import { percentDecode } from "./pointer.ts";

export interface DownloadOptions {
  /** Sent only to the origin of the URL asked for. */
  readonly headers?: Readonly<Record<string, string>>;
  readonly disableSslValidation?: boolean;
  /** Throws if a redirect may not lead to this URL. */
  readonly checkRedirect?: (url: string) => void;
  /** Default: 60 s. */
  readonly maxSilenceMs?: number;
}

interface Reply {
  readonly status: number;
  readonly location: string | undefined;
  readonly length: number;
  readonly body: AsyncIterable<Uint8Array> | Uint8Array[];
}

const ACCEPT = "application/json, application/yaml, */*;q=0.8";
const REDIRECTS = [301, 302, 303, 307, 308];

export async function download(
  url: URL,
  options: DownloadOptions,
): Promise<{ bytes: Uint8Array; redirectedTo?: string }> {
  const file = locationOf(url);
  const silenceMs = options.maxSilenceMs ?? MAX_SILENCE_MS;
  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const heard = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => controller.abort(), silenceMs);
  };
  try {
    const credentials = headersFor(url, options.headers);
    let current = new URL(file);
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      heard();
      const headers = { accept: ACCEPT, ...(current.origin === url.origin ? credentials : {}) };
      const send = options.disableSslValidation && current.protocol === "https:" ? sendUnverified : sendVerified;
      const reply = await send(current, headers, controller.signal);
      if (!REDIRECTS.includes(reply.status) || reply.location === undefined) {
        const bytes = await readBody(reply, file, heard);
        return redirects === 0 ? { bytes } : { bytes, redirectedTo: current.href };
      }
      const next = new URL(reply.location, current);
      if (!isUrl(next.href)) throw failed(file, "it redirects to something that is not an HTTP(S) URL");
      current = new URL(locationOf(next));
      options.checkRedirect?.(current.href);
    }
    throw failed(file, `it redirects more than ${MAX_REDIRECTS} times`);
  } catch (cause) {
    if (cause instanceof ApigenError) throw cause;
    if (controller.signal.aborted) {
      throw failed(file, `the server was silent for the limit of ${silenceMs / 1000} s`, "Try again later.");
    }
    const reason = innermostReason(cause);
    const hint = "If you trust this server, pass --disable-ssl-validation.";
    throw failed(file, reason, /certificate/i.test(reason) ? hint : undefined);
  } finally {
    clearTimeout(timer);
    // Releases the bodies of redirects and refusals.
    controller.abort();
  }
}

/** The given headers in lower case, and the URL's own credentials as `authorization`. */
export function headersFor(url: URL, given: Readonly<Record<string, string>> = {}): Record<string, string> {
  const headers = new Headers();
  if (url.username || url.password) {
    const pair = `${percentDecode(url.username)}:${percentDecode(url.password)}`;
    headers.set("authorization", `Basic ${Buffer.from(pair).toString("base64")}`);
  }
  for (const [name, value] of Object.entries(given)) {
    try {
      headers.set(name, value);
    } catch {
      // The platform's message would show the value, which is a secret.
      throw failure({
        code: "invalid-header",
        message: `Cannot send the header "${name}": its name or value holds a character that HTTP forbids`,
        hint: 'Write it as --header "Name: value", on one line.',
      });
    }
  }
  return Object.fromEntries(headers);
}

async function readBody(reply: Reply, file: string, heard: () => void): Promise<Uint8Array> {
  if (reply.status < 200 || reply.status > 299) {
    const hint = 'If the description needs credentials, pass them with --header "Authorization: ...".';
    throw failed(file, `the server answered ${reply.status}`, [401, 403].includes(reply.status) ? hint : undefined);
  }
  if (reply.length > MAX_BYTES) throw tooLarge(file);
  heard();
  return await readAll(reply.body, file, heard);
}

async function sendVerified(url: URL, headers: Record<string, string>, signal: AbortSignal): Promise<Reply> {
  const response = await fetch(url, { headers, signal, redirect: "manual" });
  return {
    status: response.status,
    location: response.headers.get("location") ?? undefined,
    length: Number(response.headers.get("content-length")),
    // Deno's fetch stops listening to the signal once the garbage collector has taken its request.
    body: response.body?.pipeThrough(new TransformStream(), { signal }) ?? [],
  };
}

/** `fetch` has no portable way to accept any certificate. */
async function sendUnverified(url: URL, headers: Record<string, string>, signal: AbortSignal): Promise<Reply> {
  const { get } = await import("node:https");
  const options = {
    // Unlike `fetch`, this doesn't decompress.
    headers: { "accept-encoding": "identity", ...headers },
    rejectUnauthorized: false,
    // Deno would want a further permission to load the machine's authorities, which aren't needed.
    ca: [],
    agent: false,
  };
  return await new Promise((resolve, reject) => {
    const request = get(url, options, (response) =>
      resolve({
        status: response.statusCode ?? 0,
        location: response.headers.location,
        length: Number(response.headers["content-length"]),
        body: response,
      }));
    request.on("error", reject);
    signal.addEventListener("abort", () => request.destroy());
  });
}

/** `fetch` keeps the useful message in the innermost cause. */
function innermostReason(error: unknown): string {
  return (error instanceof Error && error.cause ? innermostReason(error.cause) : "") || reasonOf(error);
}

function failed(file: string, reason: string, hint: string = "Check the URL and your connection."): ApigenError {
  return failure({ code: "download-failed", message: `Cannot download "${file}": ${reason}`, hint, file });
}
