/**
 * A JSON file that belongs to the user. An edit changes only the characters that it must: comments, layout, line ends,
 * the encoding and a byte-order mark stay. (`modify` of jsonc-parser reformats whole lines and drops comments.)
 */
import { Buffer, isUtf8 } from "node:buffer";
import { createScanner, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { positionAt } from "../../description/text/positions.ts";
import { failure } from "../../diagnostics/diagnostic.ts";

export type JsonPath = readonly (string | number)[];

/** Latin-1 gives back every byte, so it serves for any legacy code page. */
type Encoding = "utf8" | "utf16le" | "utf16be" | "latin1";

const LINE_BREAK = /[\r\n]/;

export class UserJson {
  readonly path: string;
  readonly #encoding: Encoding;
  readonly #original: string;
  #text: string;
  #root: Node;

  constructor(path: string, bytes: Uint8Array) {
    const buffer = Buffer.from(bytes);
    this.path = path;
    this.#encoding = encodingOf(buffer);
    this.#original = this.#encoding === "utf16be"
      ? buffer.swap16().toString("utf16le")
      : buffer.toString(this.#encoding);
    this.#text = this.#original;
    this.#root = this.#parse();
    this.#expect([], "object");
  }

  /** The new content, or undefined if nothing has changed. */
  edited(): Uint8Array | undefined {
    if (this.#text === this.#original) return undefined;
    if (this.#encoding === "utf16be") return Buffer.from(this.#text, "utf16le").swap16();
    return Buffer.from(this.#text, this.#encoding);
  }

  has(path: JsonPath): boolean {
    return this.#find(path) !== undefined;
  }

  textAt(path: JsonPath): string | undefined {
    const node = this.#find(path);
    return node?.type === "string" ? node.value : undefined;
  }

  /** The paths of a list's items. Anything else has none. */
  itemsAt(path: JsonPath): JsonPath[] {
    const node = this.#find(path);
    return node?.type === "array" ? node.children!.map((_, index) => [...path, index]) : [];
  }

  /** Sets a member, and creates the objects that lead to it. */
  set(path: JsonPath, value: unknown): void {
    const [parent, key] = [path.slice(0, -1), path.at(-1)!];
    const node = this.#find(path);
    if (node) {
      const unit = this.#text.trim().includes("\n") ? this.#indentUnit() : undefined;
      this.#splice(node.offset, endOf(node), this.#format(value, this.#indentAt(node.offset), unit));
    } else if (this.#isUnset(parent)) {
      this.set(parent, { [key]: value });
    } else {
      const colon = this.#text.includes('":') && !this.#text.includes('": ') ? ":" : ": ";
      this.#addTo(this.#expect(parent, "object"), JSON.stringify(key) + colon, value);
    }
  }

  /** Adds an item to a list, which is created if need be. */
  append(path: JsonPath, item: unknown): void {
    if (this.#isUnset(path)) this.set(path, [item]);
    else this.#addTo(this.#expect(path, "array"), "", item);
  }

  /** Removes a member or an item, and leaves the comments in and around it. */
  remove(path: JsonPath): void {
    const value = this.#find(path)!;
    const node = value.parent!.type === "property" ? value.parent! : value;
    const siblings = node.parent!.children!;
    const previous = siblings[siblings.indexOf(node) - 1];
    const after = this.#commaAfter(node);
    const before = after === undefined && previous ? this.#commaAfter(previous) : undefined;

    // From the end, so that the offsets hold.
    let text = this.#text;
    if (after !== undefined) text = text.slice(0, after) + text.slice(after + 1);
    const comments = this.#commentsIn(node);
    const [head, tail] = [text.slice(0, node.offset), text.slice(endOf(node))];
    const lead = head.slice(head.trimEnd().length);
    // A line break stays if it ends a comment that would otherwise swallow what follows.
    const keepsLead = comments !== "" || (LINE_BREAK.test(lead) && !/^[ \t]*[\r\n]/.test(tail));
    text = (keepsLead ? head : head.trimEnd()) + comments + tail;
    if (before !== undefined) text = text.slice(0, before) + text.slice(before + 1);
    this.#splice(0, this.#text.length, text);
  }

  #addTo(container: Node, prefix: string, value: unknown): void {
    const last = container.children!.at(-1);
    const close = endOf(container) - 1;
    const inner = this.#text.slice(container.offset, close);
    const end = container.offset + inner.trimEnd().length;
    const hasComma = last !== undefined && this.#commaAfter(last) !== undefined;
    const outer = this.#indentAt(container.offset);

    let added: string;
    if (LINE_BREAK.test(inner) || (!last && this.#text.trim().includes("\n"))) {
      const ownLine = last && this.#text.slice(container.offset, last.offset).includes("\n");
      const indent = ownLine ? this.#indentAt(last.offset) : outer + this.#indentUnit();
      added = this.#lineEnd() + indent + prefix + this.#format(value, indent, this.#indentUnit());
      if (!LINE_BREAK.test(inner)) added += this.#lineEnd() + outer;
    } else {
      added = (last && /[:,] /.test(inner) ? " " : "") + prefix + this.#format(value, "", undefined);
    }
    const from = last ? endOf(last) : end;
    const comma = last && !hasComma ? "," : "";
    this.#splice(from, end, comma + this.#text.slice(from, end) + added + (hasComma ? "," : ""));
  }

  #format(value: unknown, indent: string, unit: string | undefined): string {
    const json = JSON.stringify(value, null, unit).replaceAll("\n", this.#lineEnd() + indent);
    if (this.#encoding !== "latin1") return json;
    return json.replace(/[\u0080-\uffff]/g, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, "0")}`);
  }

  #lineEnd(): string {
    return this.#text.includes("\r\n") ? "\r\n" : "\n";
  }

  #indentUnit(): string {
    return /^[ \t]+(?=")/m.exec(this.#text)?.[0] ?? "  ";
  }

  #indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.#text.slice(this.#text.lastIndexOf("\n", offset) + 1, offset))![0];
  }

  #commaAfter(node: Node): number | undefined {
    const scanner = createScanner(this.#text, true);
    scanner.setPosition(endOf(node));
    scanner.scan();
    return this.#text[scanner.getTokenOffset()] === "," ? scanner.getTokenOffset() : undefined;
  }

  #commentsIn(node: Node): string {
    const source = this.#text.slice(node.offset, endOf(node));
    const tokens = source.match(/"(?:[^"\\]|\\.)*"|\/\/[^\r\n]*|\/\*[^]*?\*\//g) ?? [];
    const lineBreak = this.#lineEnd() + this.#indentAt(node.offset);
    return tokens.filter((token) => token.startsWith("/"))
      .map((comment) => comment + (comment.startsWith("//") ? lineBreak : " ")).join("");
  }

  /** Of two members with one name, the last counts, as it does for `JSON.parse`. */
  #find(path: JsonPath): Node | undefined {
    let node: Node | undefined = this.#root;
    for (const key of path) {
      if (node?.type !== (typeof key === "number" ? "array" : "object")) return undefined;
      const members: Node[] = node.children!;
      if (typeof key === "number") node = members[key];
      else node = members.findLast((one) => one.children![0].value === key)?.children?.[1];
    }
    return node;
  }

  #isUnset(path: JsonPath): boolean {
    return (this.#find(path)?.type ?? "null") === "null";
  }

  #expect(path: JsonPath, type: "object" | "array"): Node {
    const node = this.#find(path)!;
    if (node.type === type) return node;
    throw this.#unusable(`${path.length > 0 ? `"${path.join(".")}"` : "it"} is not an ${type}`, node.offset);
  }

  #splice(from: number, to: number, replacement: string): void {
    this.#text = this.#text.slice(0, from) + replacement + this.#text.slice(to);
    this.#root = this.#parse();
  }

  #parse(): Node {
    const errors: ParseError[] = [];
    // Blanking the byte-order mark keeps the offsets.
    const text = this.#text.replace(/^(\ufeff|\xef\xbb\xbf)/, (mark) => " ".repeat(mark.length));
    const root = parseTree(text, errors, { allowTrailingComma: true });
    if (root && errors.length === 0) return root;
    const reason = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&").toLowerCase();
    throw this.#unusable(`it is not JSON (${reason})`, errors[0].offset);
  }

  #unusable(reason: string, offset: number): Error {
    return failure({
      code: "invalid-app-file",
      message: `Cannot use ${this.path}: ${reason}`,
      hint: "Mend the file, or move it away to have a new one made",
      file: this.path,
      ...positionAt(this.#text, offset),
    });
  }
}

function endOf(node: Node): number {
  return node.offset + node.length;
}

function encodingOf(buffer: Buffer): Encoding {
  const mark = buffer.length % 2 === 0 ? buffer.toString("hex", 0, 2) : "";
  if (mark === "fffe") return "utf16le";
  if (mark === "feff") return "utf16be";
  return isUtf8(buffer) ? "utf8" : "latin1";
}
