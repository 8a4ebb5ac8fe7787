/** Which statuses are successes, and what each gives. */
import type { Response as DeclaredResponse } from "../description/openapi.ts";
import type { Content, Owner, Response } from "./api.ts";
import { type ContentContext, contentsOf, holdsOnlyReferences } from "./content.ts";
import { possibleProperties } from "./inspect.ts";
import { cached, memoizedByContent } from "./memo.ts";
import type { Shape } from "./shape.ts";
import type { Shapes } from "./shapes.ts";

/** Stands in where no success is declared, since any 2xx succeeds all the same. */
const UNDECLARED_SUCCESS: Response = {
  status: "2XX",
  isSuccess: true,
  isError: false,
  description: undefined,
  contents: [],
  hasUndeclaredContent: true,
  owner: undefined,
};

/** How many properties deep an error's message is looked for. */
const MESSAGE_DEPTH = 4;

export class Responses {
  readonly #context: ContentContext;
  readonly #ownerOf: (component: object) => Owner | undefined;
  /** Descriptions share a few responses among thousands of operations. */
  readonly #built = new Map<DeclaredResponse, Response[]>();
  readonly #firstLike = memoizedByContent<DeclaredResponse, DeclaredResponse>(
    ({ description, content }) => content?.["application/json"]?.schema?.$ref ?? description,
    (response) => response,
  );
  readonly #messagePaths = new Map<Shape, readonly string[] | undefined>();

  constructor(context: ContentContext, ownerOf: (component: object) => Owner | undefined) {
    this.#context = context;
    this.#ownerOf = ownerOf;
  }

  of(method: string, declared: ReadonlyMap<string, DeclaredResponse>): Response[] {
    const statuses = [...declared.keys()];
    const hasSuccess = statuses.some((status) => status.startsWith("2"));
    if (hasSuccess ? method === "GET" && isRedirectedDownload(declared) : !statuses.includes("default")) {
      statuses.push("2XX");
    }
    // Sorting even three items is costly, and they are mostly in order.
    if (statuses.some((status, index) => index > 0 && bySpecificity(statuses[index - 1]!, status) > 0)) {
      statuses.sort(bySpecificity);
    }
    return statuses.map((status) => {
      const response = declared.get(status);
      const isSuccess = status.startsWith("2") || (status === "default" && !hasSuccess);
      const built = response ? this.#cached(response, status, isSuccess) : UNDECLARED_SUCCESS;
      return method === "HEAD" ? { ...built, contents: [], hasUndeclaredContent: false } : built;
    });
  }

  #cached(declared: DeclaredResponse, status: string, isSuccess: boolean): Response {
    const known = this.#built.get(declared) ?? cached(this.#built, this.#standIn(declared), () => []);
    for (const response of known) if (response.status === status && response.isSuccess === isSuccess) return response;
    known.push(this.#build(declared, status, isSuccess));
    return known.at(-1)!;
  }

  /** The first response that says the same, if this is an inline one that gives nothing a name. */
  #standIn(declared: DeclaredResponse): DeclaredResponse {
    const { description, content } = declared;
    if (this.#ownerOf(declared) !== undefined || !holdsOnlyReferences(content)) return declared;
    return this.#firstLike({ description, content });
  }

  #build(declared: DeclaredResponse, status: string, isSuccess: boolean): Response {
    const isError = !status.startsWith("2");
    const isBodiless = status === "204" || status === "205" || status === "304";
    const contents = isBodiless ? [] : contentsOf(declared.content, isSuccess ? "success" : "error", this.#context);
    return {
      status,
      isSuccess,
      isError,
      description: declared.description,
      contents: isError ? contents.map((content) => this.#withMessagePath(content)) : contents,
      hasUndeclaredContent: isSuccess && contents.length === 0 && !isBodiless && status !== "201" && status !== "202",
      owner: this.#ownerOf(declared),
    };
  }

  #withMessagePath(content: Content): Content {
    const { shapes } = this.#context;
    return { ...content, messagePath: cached(this.#messagePaths, content.shape, (body) => messagePath(body, shapes)) };
  }
}

/** "Not ready yet" is the only success, and the outcome lies behind a redirect, which the client follows. */
function isRedirectedDownload(declared: ReadonlyMap<string, DeclaredResponse>): boolean {
  const accepted = declared.get("202");
  if (!accepted || Object.keys(accepted.content ?? {}).length > 0) return false;
  const others = [...declared.keys()].filter((status) => status !== "202");
  return others.some((status) => /^30[12378]$/.test(status)) && !others.some((status) => status.startsWith("2"));
}

function bySpecificity(a: string, b: string): number {
  const rank = (status: string): number => status === "default" ? 2 : status.endsWith("X") ? 1 : 0;
  return rank(a) - rank(b) || (a < b ? -1 : 1);
}

/** The shortest way to a property marked `x-ms-primary-error-message`. */
function messagePath(body: Shape, shapes: Shapes): string[] | undefined {
  const { lookup } = shapes;
  const paths = new Map<Shape, string[]>([[body, []]]);
  for (const [shape, path] of paths) {
    for (const property of possibleProperties(shape, lookup)) {
      if (shapes.isErrorMessage(property)) return [...path, property.name];
      if (path.length < MESSAGE_DEPTH && !paths.has(property.shape)) {
        paths.set(property.shape, [...path, property.name]);
      }
    }
  }
  return undefined;
}
