/** Names the files that people pass by mistake. */

export interface Mistake {
  readonly what: string;
  readonly hint: string;
}

const GIVE_DESCRIPTION = "Give the API's OpenAPI description, as JSON or YAML.";
const UNPACK = "Unpack it, and give the JSON or YAML file.";

const SIGNATURES: readonly (Mistake & { readonly start: string })[] = [
  { start: "\x1f\x8b", what: "a gzip archive", hint: UNPACK },
  { start: "PK\x03\x04", what: "a zip archive or an Office document", hint: UNPACK },
  { start: "%PDF-", what: "a PDF document", hint: GIVE_DESCRIPTION },
  { start: "\x89PNG", what: "a PNG image", hint: GIVE_DESCRIPTION },
  { start: "{\\rtf", what: "a rich text document", hint: "Save it as plain text." },
];

const OPENINGS: readonly (Mistake & { readonly pattern: RegExp })[] = [
  { pattern: /\0/, what: "a binary file", hint: GIVE_DESCRIPTION },
  {
    pattern: /^\s*(?=<)[^]*<(?:!doctype html|html|head|body|script|div|h1|title)\b/i,
    what: "an HTML page",
    hint:
      "Give the description itself, not a page that shows it or asks you to sign in. Look for a raw or download link.",
  },
  { pattern: /^\s*<[?!a-z]/i, what: "an XML document", hint: GIVE_DESCRIPTION },
  { pattern: /^\s*```/, what: "a Markdown code block", hint: "Remove the lines of backticks around the description." },
  { pattern: /^#%RAML/, what: "a RAML description", hint: "Convert it to OpenAPI first." },
  { pattern: /^FORMAT: 1A/, what: "an API Blueprint", hint: "Convert it to OpenAPI first." },
  { pattern: /^version https:\/\/git-lfs/, what: "a Git LFS pointer", hint: "Fetch the file with git lfs pull." },
];

export function nameOfBinary(bytes: Uint8Array): Mistake | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  return SIGNATURES.find((signature) => start.startsWith(signature.start));
}

export function nameOfMarkup(text: string): Mistake | undefined {
  const start = text.slice(0, 1024);
  return OPENINGS.find(({ pattern }) => pattern.test(start));
}
