/** Text that is long, or long and repeated, is declared once. */
export class Pool {
  readonly #prefix: string;
  readonly #counts = new Map<string, number>();
  readonly #names = new Map<string, string>();
  readonly #taken = new Set<string>();

  constructor(prefix: string) {
    this.#prefix = prefix;
  }

  count(text: string): string {
    if (text.length > SHORT) this.#counts.set(text, (this.#counts.get(text) ?? 0) + 1);
    return text;
  }

  /** The text, or a name for it if it is long. */
  shorten(text: string): string {
    return text.length > SHORT ? this.nameOf(text) : text;
  }

  /** The text, or its name in quotes if it is long and repeated. Every use is counted before any is printed. */
  use(text: string): string {
    return text.length > SHORT && this.#counts.get(text)! > 1 ? `"${this.nameOf(text)}"` : text;
  }

  /** Names come from the text, so that a change elsewhere in the description renumbers nothing. */
  nameOf(text: string): string {
    let name = this.#names.get(text);
    if (name === undefined) {
      name = `${this.#prefix}_${digest(text)}`;
      while (this.#taken.has(name)) name += "_";
      this.#taken.add(name);
      this.#names.set(text, name);
    }
    return name;
  }

  entries(): [name: string, text: string][] {
    return Array.from(this.#names, ([text, name]) => [name, text]);
  }

  get typeAliases(): string {
    return this.entries().map(([name, text]) => `\ntype ${name} = ${text};\n`).join("");
  }
}

const SHORT = 32;

/** FNV-1a. */
function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 8).toString(36);
}
