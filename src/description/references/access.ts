/** Decides which files a description may make apigen read. */
import { dirname } from "node:path";
import { type ApigenError, failure } from "../../diagnostics/diagnostic.ts";
import { absolutePath, isWithin, realPath } from "../../paths.ts";
import { absoluteLocation, isUrl, STDIN } from "../location.ts";
import type { Source } from "../source.ts";

export class Access {
  readonly #origins: readonly string[];
  readonly #folders: readonly string[];
  readonly #allowed: readonly string[];
  readonly #cwd: string;

  constructor(root: Source, allowed: readonly string[] = [], cwd: string = ".") {
    this.#cwd = absolutePath(cwd);
    this.#allowed = allowed.map((entry) => entry.trim()).filter(Boolean);
    this.#origins = [root.location, root.redirectedTo ?? ""].filter(isUrl).map((url) => new URL(url).origin);
    this.#folders = (root.location === STDIN ? [this.#cwd] : [dirname(root.location), this.#cwd]).map(realPath);
  }

  /** Throws unless the file at `from` may refer to `location`. */
  check(location: string, from: string): void {
    if (isUrl(location)) {
      const url = new URL(location);
      if (this.#origins.includes(url.origin) || this.#allowed.some((entry) => allowsUrl(entry, url))) return;
      throw forbidden(`${url.origin} is not the description's own origin`, url.origin);
    }
    if (isUrl(from)) {
      const hint = "Download the description with its files, and give its path.";
      throw failure({ code: "forbidden-ref", message: "A remote description may not read a local file", hint });
    }
    // A link inside an allowed folder may lead out of it.
    const path = realPath(location);
    if (this.#folders.some((folder) => isWithin(folder, path))) return;
    if (this.#allowed.some((entry) => allowsPath(entry, path, this.#cwd))) return;
    throw forbidden(`"${path}" is outside the description's folder and the current one`, dirname(path));
  }
}

function forbidden(reason: string, entry: string): ApigenError {
  const message = `It is not followed without --allowed-external-origins, since ${reason}`;
  return failure({ code: "forbidden-ref", message, hint: `If you trust it, pass --allowed-external-origins ${entry}` });
}

/** An entry is `*`, a host, an origin, or a URL with all that lies under it. */
function allowsUrl(entry: string, url: URL): boolean {
  if (entry === "*") return true;
  const [, scheme, host, path] = /^(?:([a-z*]+):\/\/)?([^/]*)(.*)$/is.exec(entry) ?? [];
  if (scheme === undefined ? url.protocol !== "https:" : !wildcard(scheme.toLowerCase(), url.protocol.slice(0, -1))) {
    return false;
  }
  const port = url.port || (url.protocol === "https:" ? "443" : "80");
  if (![url.host, `${url.hostname}:${port}`].some((name) => wildcard(host.toLowerCase(), name))) return false;
  return wildcard(path, url.pathname + url.search) || wildcard(`${path.replace(/\/$/, "")}/*`, url.pathname);
}

function allowsPath(entry: string, path: string, cwd: string): boolean {
  if (entry === "*") return true;
  if (entry.includes("://") && !entry.startsWith("file://")) return false;
  const allowed = realPath(absoluteLocation(entry, cwd));
  return allowed.includes("*") ? wildcard(allowed, path) : isWithin(allowed, path);
}

function wildcard(pattern: string, text: string): boolean {
  const parts = pattern.split(/\*+/).map((part) => part.replace(/[\\^$.+?()[\]{}|]/g, "\\$&"));
  return new RegExp(`^${parts.join(".*")}$`, "s").test(text);
}
