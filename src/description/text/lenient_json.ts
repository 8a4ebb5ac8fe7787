/** The slower JSON parser: for comments, trailing commas, duplicate keys, and the place of a syntax error. */
import { printParseErrorCode, visit } from "jsonc-parser";
import { failure } from "../../diagnostics/diagnostic.ts";
import { quote } from "../json.ts";
import { positionAt } from "./positions.ts";
import { exactNumber, type Tree, TreeBuilder } from "./tree.ts";

const REASONS: Readonly<Record<string, string>> = {
  InvalidNumberFormat: "a number is malformed",
  PropertyNameExpected: "expected a key in double quotes",
  ValueExpected: "expected a value",
  ColonExpected: "expected a colon",
  CommaExpected: "expected a comma",
  CloseBraceExpected: 'expected "}"',
  CloseBracketExpected: 'expected "]"',
  EndOfFileExpected: "there is more text after the end",
  UnexpectedEndOfComment: "a comment is not closed",
  UnexpectedEndOfString: "a string is not closed",
  UnexpectedEndOfNumber: "a number is malformed",
  InvalidUnicode: "a \\u escape is malformed",
  InvalidEscapeCharacter: "a string holds an unknown escape",
};

export function parseLenientJson(text: string, file: string): Tree {
  const tree = new TreeBuilder(text, file);
  visit(text, {
    onObjectBegin: (offset) => tree.open({}, offset),
    onArrayBegin: (offset) => tree.open([], offset),
    onObjectEnd: () => tree.close(),
    onArrayEnd: () => tree.close(),
    onObjectProperty: (key) => tree.key(key),
    onLiteralValue(value, offset, length): void {
      if (typeof value !== "number") return tree.add(value);
      const digits = text.slice(offset, offset + length);
      tree.addNumber(exactNumber(digits), digits);
    },
    onError(error, offset, length): void {
      const name = printParseErrorCode(error);
      // A raw tab in a string can mean only itself.
      if (name === "InvalidCharacter") return;
      const reason = REASONS[name] ?? `unexpected ${quote(text.slice(offset, offset + Math.min(length, 20)))}`;
      const isCutOff = offset + length >= text.trimEnd().length && /^(Close|Unexpected|Value)/.test(name);
      throw failure({
        code: "invalid-json",
        message: `Cannot parse the JSON: ${reason}`,
        hint: isCutOff ? "The file ends too early: check that it is complete." : "Correct the syntax at this place.",
        file,
        ...positionAt(text, offset),
      });
    },
  }, { allowTrailingComma: true });
  return tree;
}
