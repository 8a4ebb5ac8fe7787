/** The member that a path segment becomes. */
import { capitalized, decapitalized, join, spelledOut, startable } from "./identifiers.ts";

export interface Segment {
  readonly name: string;
  /** The placeholders, in order. A segment with any is a function. */
  readonly parameters: readonly string[];
  /** The name needed no respelling, so it wins a clash. */
  readonly isExact: boolean;
}

const PLACEHOLDER = /\{([^{}]+)\}/;
/** In `range(from={a})` and `?page={n}`, the placeholder's name says enough. */
const ARGUMENT_NAME = /[(,?&;][^(,?&;=]*=['"]?$/;

/** `text` may end in the `?query` and `#fragment` of its path key. */
export function segmentOf(text: string): Segment {
  if (text === "") return { name: "slash", parameters: [], isExact: false };
  const hash = text.indexOf("#");
  const pieces = (hash < 0 ? text : text.slice(0, hash)).split(PLACEHOLDER);
  if (hash >= 0) pieces[pieces.length - 1] += text.slice(hash);
  const parameters = pieces.filter((_, index) => index % 2 === 1);
  const literals = pieces.filter((_, index) => index % 2 === 0).map((literal, index) => {
    return capitalized(index < parameters.length ? literal.replace(ARGUMENT_NAME, "") : literal);
  });
  const link = parameters.length === 1 && literals[0] === "" ? "By" : "With";
  let joined = literals[0]!;
  parameters.forEach((parameter, index) => {
    joined = join(joined + link + (capitalized(parameter) || spelledOut(parameter)), literals[index + 1]!);
  });
  const name = startable(decapitalized(joined || spelledOut(text)));
  return { name, parameters, isExact: name === text || `{${name.slice(2)}}`.toLowerCase() === text.toLowerCase() };
}
