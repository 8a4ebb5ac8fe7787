/** JSON and YAML text in which big integers keep their digits. Both end with a line break. */
import { isObject } from "../json.ts";

export function writeJson(value: unknown): string {
  try {
    return `${JSON.stringify(value, null, 2) ?? "null"}\n`;
  } catch {
    // It holds a `bigint`.
    return `${indented(value, "\n")}\n`;
  }
}

/** Objects that occur twice are written twice, since not every reader of descriptions knows anchors. */
export async function writeYaml(value: unknown): Promise<string> {
  const { stringifyYaml } = await import("./yaml.ts");
  return stringifyYaml(value);
}

/** As `JSON.stringify` with two spaces, which can't write a `bigint` on Node 20. */
function indented(value: unknown, lineStart: string): string {
  if (typeof value === "bigint") return String(value);
  const inner = `${lineStart}  `;
  if (Array.isArray(value)) {
    const items = value.map((item) => inner + indented(item, inner));
    return items.length === 0 ? "[]" : `[${items.join(",")}${lineStart}]`;
  }
  if (!isObject(value)) return JSON.stringify(value) ?? "null";
  const members = Object.keys(value).filter((key) => value[key] !== undefined)
    .map((key) => `${inner}${JSON.stringify(key)}: ${indented(value[key], inner)}`);
  return members.length === 0 ? "{}" : `{${members.join(",")}${lineStart}}`;
}
