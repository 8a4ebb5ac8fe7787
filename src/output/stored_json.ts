import { isObject, type JsonObject } from "../description/json.ts";
import { decode } from "../description/text/decode.ts";
import { type ApigenError, failure } from "../diagnostics/diagnostic.ts";
import { displayPath } from "../paths.ts";

/** The format of every file that apigen stores. A later minor version only adds keys, so it can still be read. */
export const FORMAT_VERSION = "1.0.0";

export function isStringList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}

export function invalidFile(file: string, message: string, hint = "Mend the file, or restore it"): ApigenError {
  return failure({ code: "invalid-config", message, hint, file: displayPath(file) });
}

/** Parses one of the files that apigen or Kiota stores, and refuses it if `versionKey` names a newer format. */
export async function parseStored(bytes: Uint8Array, file: string, versionKey = "version"): Promise<JsonObject> {
  const text = decode(bytes).text;
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw await syntaxFailure(text, file, error);
  }
  if (!isObject(value)) throw invalidFile(file, "The file must hold a JSON object");
  const version = String(value[versionKey] ?? FORMAT_VERSION);
  if (parseInt(version) > parseInt(FORMAT_VERSION)) {
    throw failure({
      code: "newer-format",
      message: `The file has format version ${version}, and this apigen reads only ${parseInt(FORMAT_VERSION)}.x`,
      hint: "Upgrade apigen",
      file: displayPath(file),
    });
  }
  return value;
}

/** `JSON.parse` gives no position on Node 20, so a second parser finds it. */
async function syntaxFailure(text: string, file: string, cause: unknown): Promise<ApigenError> {
  const { visit, printParseErrorCode } = await import("jsonc-parser");
  const faults: { reason: string; line: number; column: number }[] = [];
  visit(text, {
    onError(code, _offset, _length, line, column): void {
      const reason = printParseErrorCode(code).replace(/\B[A-Z]/g, " $&").toLowerCase();
      faults.push({ reason, line: line + 1, column: column + 1 });
    },
  }, { disallowComments: true });
  const { reason, ...position } = faults[0] ?? { reason: "syntax error" };
  return failure({
    code: "invalid-config",
    message: `The file is not valid JSON: ${reason}`,
    hint: /^<{7} /m.test(text) ? "Resolve its merge conflict" : "Mend the file, or restore it",
    file: displayPath(file),
    ...position,
  }, cause);
}

export function formatStored(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}
