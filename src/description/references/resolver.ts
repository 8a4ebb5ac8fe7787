/** Finds what a reference names, reading other files where that is allowed. */
import { pathToFileURL } from "node:url";
import { ApigenError, type Diagnostic, failure } from "../../diagnostics/diagnostic.ts";
import { absolutePath } from "../../paths.ts";
import { compareText, own } from "../json.ts";
import { MAX_FILES } from "../limits.ts";
import { absoluteLocation, isUrl, STDIN } from "../location.ts";
import { fromPointer, percentDecode } from "../pointer.ts";
import type { File, Source } from "../source.ts";
import type { Access } from "./access.ts";
import { type Place, type Resource, Resources, withoutFragment } from "./resources.ts";

/** `reason` is set if the fault is with the file, not with the place in it. */
export type Resolution = { readonly place: Place } | { readonly place?: undefined; readonly reason?: Diagnostic };

export type ReadFile = (location: string, checkRedirect: (url: string) => void) => Promise<File>;

/** How many references one pointer may pass through on its way. */
const MAX_DETOURS = 100;

export class Resolver {
  readonly resources: Resources = new Resources();
  readonly root: Resource;
  readonly #files = new Map<string, Promise<Resource>>();
  readonly #sources: Source[] = [];
  readonly #access: Access;
  readonly #read: ReadFile;

  constructor(root: File, access: Access, read: ReadFile, cwd: string = ".") {
    const { location, redirectedTo } = root.source;
    const address = redirectedTo ?? addressOf(location === STDIN ? absolutePath(cwd, STDIN) : location);
    this.root = this.resources.addFile(root.parsed.value, location, address);
    this.#files.set(location, Promise.resolve(this.root));
    this.#access = access;
    this.#read = read;
  }

  /** The other files that were read, in an order that doesn't depend on which came first. */
  sources(): Source[] {
    return this.#sources.toSorted((a, b) => compareText(a.location, b.location));
  }

  async resolve(ref: string, from: Resource, detours: { left: number } = { left: MAX_DETOURS }): Promise<Resolution> {
    const hash = ref.indexOf("#");
    const fragment = hash === -1 ? "" : ref.slice(hash + 1);
    // Under an `$id`, authors still write `#/components/...` and mean the file.
    let candidates = from === from.file ? [from] : [from, from.file];
    if (hash !== 0) {
      const found = await this.#resourceOf(ref.trim(), from);
      if (!("top" in found)) return found;
      candidates = [found];
    }
    for (const resource of candidates) {
      for (const text of new Set([percentDecode(fragment), fragment])) {
        const resolution = await this.#find(text, resource, detours);
        if (resolution.place || resolution.reason) return resolution;
      }
    }
    return {};
  }

  async #find(fragment: string, resource: Resource, detours: { left: number }): Promise<Resolution> {
    const anchor = resource.anchors.get(fragment);
    if (anchor) return { place: anchor };
    let place = resource.top;
    // `#components/schemas/Pet` lacks only its first slash.
    const keys = fromPointer(fragment === "" || fragment.startsWith("/") ? fragment : `/${fragment}`);
    for (const key of fragment === "/" ? [] : keys) {
      while (own(place.value, key) === undefined) {
        const ref = own(place.value, "$ref");
        if (typeof ref !== "string" || detours.left-- <= 0) return {};
        const detour = await this.resolve(ref, place.resource, detours);
        if (!detour.place) return detour;
        place = detour.place;
      }
      place = this.resources.child(place, key);
    }
    return { place };
  }

  /** An `$id` or `$self` comes first. Since these often name no real address, the file's neighbour is tried too. */
  async #resourceOf(ref: string, from: Resource): Promise<Resource | { reason?: Diagnostic }> {
    let reason: Diagnostic | undefined;
    for (const uri of new Set([withoutFragment(ref, from.base), withoutFragment(ref, from.address)])) {
      if (uri === undefined) continue;
      const known = this.resources.at(uri);
      // What a remote file may not read, it may not reach through another's having read it either.
      if (known && (isUrl(known.location) || !isUrl(from.location) || !uri.startsWith("file:"))) return known;
      if (!isUrl(uri) && !uri.startsWith("file:")) continue;
      try {
        return await this.#load(absoluteLocation(uri), from);
      } catch (error) {
        if (!(error instanceof ApigenError)) throw error;
        const [diagnostic] = error.diagnostics;
        if (diagnostic.code === "too-many-files" || diagnostic.code === "too-large") throw error;
        reason ??= diagnostic;
      }
    }
    return { reason };
  }

  #load(location: string, from: Resource): Promise<Resource> {
    this.#access.check(location, from.location);
    const known = this.#files.get(location);
    if (known) return known;
    if (this.#files.size >= MAX_FILES) {
      throw failure({
        code: "too-many-files",
        message: "The description refers to more than the limit of 5,000 files",
        hint: "Bundle it into fewer files.",
        file: this.root.location,
      });
    }
    const loading = this.#read(location, (url) => this.#access.check(url, location)).then(({ source, parsed }) => {
      this.#sources.push(source);
      return this.resources.addFile(parsed.value, location, source.redirectedTo ?? addressOf(location));
    });
    this.#files.set(location, loading);
    return loading;
  }
}

function addressOf(location: string): string {
  return isUrl(location) ? location : pathToFileURL(location).href;
}
