/** How the suite tells its server what to answer, and learns what arrived. */

export interface Reply {
  /** Default: 200. */
  readonly status?: number;
  readonly headers?: Record<string, string>;
  /** Text, bytes, or chunks of text that are sent some time apart. */
  readonly body?: string | number[] | { readonly chunks: string[] };
  /** `reset` and `stall` come before the response, `cut` and `hang` in place of its body's end. */
  readonly fault?: "reset" | "stall" | "cut" | "hang";
}

export interface Seen {
  readonly method: string;
  /** The path below the script's own, and the query, as sent. */
  readonly target: string;
  readonly headers: Record<string, string | undefined>;
  /** A character for each byte. */
  readonly body: string;
  /** When it arrived, in milliseconds. */
  readonly time: number;
  isClosed: boolean;
}
