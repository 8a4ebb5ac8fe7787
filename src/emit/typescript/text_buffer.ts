/** How many pieces are joined at a time. */
const BATCH = 32;

/**
 * Collects a large file. A string made with `+` keeps all of its parts alive, and the collector would copy them again
 * and again, so pieces are joined into flat text while they are young.
 */
export class TextBuffer {
  readonly #joined: string[] = [];
  #pieces: string[] = [];

  add(text: string): void {
    if (this.#pieces.push(text) < BATCH) return;
    this.#joined.push(this.#pieces.join(""));
    this.#pieces = [];
  }

  get parts(): string[] {
    return this.#pieces.length > 0 ? [...this.#joined, this.#pieces.join("")] : this.#joined;
  }
}
