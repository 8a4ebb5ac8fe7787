/** Makes identifiers out of any text. */

/**
 * Letters that TypeScript 5.8 doesn't know yet. Beyond the first plane only the long-settled Han characters count,
 * so that the Unicode version of the engine that runs apigen changes no name.
 */
const TOO_NEW = String.raw`\u088f\u0897\u0c5c\u0cdc\u1acf-\u1aff\u1c89\u1c8a\ua7cb-\ua7cf\ua7d2\ua7d4\ua7da-\ua7f1` +
  String.raw`\u{10000}-\u{1ffff}\u{2a6e0}-\u{10ffff}`;
const WORD = String.raw`(?:(?![${TOO_NEW}])(?=\p{ID_Continue})[\p{L}\p{M}\p{N}])+`;
const ASCII = /^[ -~]*$/;
const PLAIN_WORD = /^[A-Z]?[a-z][A-Za-z0-9]*$/;
const ASCII_WORD = /[A-Za-z0-9]+/g;
/** A call takes only so many arguments. */
const LONG = 1000;
const CODES: number[] = [];
const CASE_BIT = 32;
const UNDERSCORE = 95;

const SYMBOL_NAMES: Readonly<Record<string, string>> = {
  "!": "Not",
  "#": "Hash",
  "$": "Dollar",
  "%": "Percent",
  "&": "And",
  "*": "Star",
  "+": "Plus",
  ",": "Comma",
  "-": "Dash",
  ".": "Dot",
  "/": "Slash",
  ":": "Colon",
  ";": "Semicolon",
  "<": "Less",
  "=": "Equal",
  ">": "Greater",
  "?": "Question",
  "@": "At",
  "_": "Underscore",
  "|": "Or",
  "~": "Tilde",
  " ": "Space",
};

/** Made when first needed, as its Unicode classes take milliseconds to load. */
let word: RegExp | undefined;

export function wordsOf(text: string): string[] {
  return text.match(ASCII.test(text) ? ASCII_WORD : word ??= new RegExp(WORD, "gu")) ?? [];
}

/** The words, each capitalised. Text that is all capitals is calmed down: `IN_REVIEW` gives `InReview`. */
export function capitalized(text: string): string {
  if (PLAIN_WORD.test(text)) return text[0]!.toUpperCase() + text.slice(1);
  const calm = /[a-z]/.test(text) || text !== text.toUpperCase() ? text : text.toLowerCase();
  if (calm.length < LONG && ASCII.test(calm)) return capitalizedAscii(calm);
  let joined = "";
  for (const one of wordsOf(calm)) joined = join(joined, upperFirst(one));
  return joined;
}

/** The same as for other text, without a string for each word: every operation's id comes through here. */
function capitalizedAscii(text: string): string {
  let length = 0;
  let isInWord = false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (isLetter(code)) CODES[length++] = isInWord ? code : code & ~CASE_BIT;
    else if (isDigit(code)) {
      if (!isInWord && length > 0 && isDigit(CODES[length - 1]!)) CODES[length++] = UNDERSCORE;
      CODES[length++] = code;
    }
    isInWord = isLetter(code) || isDigit(code);
  }
  return String.fromCharCode(...CODES.slice(0, length));
}

/** Keeps numbers apart, so that `v1.0` and `v10` differ. */
export function join(left: string, right: string): string {
  return isDigit(right.charCodeAt(0)) && isDigit(left.charCodeAt(left.length - 1)) ? `${left}_${right}` : left + right;
}

export function pascalCase(text: string): string {
  return startable(capitalized(text) || spelledOut(text));
}

/** Like `pascalCase`, but a name that is a single word in capitals, such as `URL`, stays as it is. */
export function typeCase(text: string): string {
  return /^[A-Z][A-Za-z0-9]*$/.test(text) ? text : pascalCase(text);
}

/** `MailFolders` gives `mailFolders`, `HTTPServer` gives `httpServer`, and `IDs` gives `ids`. */
export function decapitalized(name: string): string {
  return name.replace(
    /^(?:[A-Z]{2,}s(?![a-z])|[A-Z]+(?![a-z])|\p{Lu})/u,
    (start) => sameLength(start.toLowerCase(), start),
  );
}

/** A name for text that has no letters or digits. */
export function spelledOut(text: string): string {
  const spell = (symbol: string): string => SYMBOL_NAMES[symbol] ?? `U${symbol.codePointAt(0)!.toString(16)}`;
  return Array.from(text, spell).join("") || "Empty";
}

export function startable(name: string): string {
  return isLetter(name.charCodeAt(0)) || /^\p{ID_Start}/u.test(name) ? name : `_${name}`;
}

function upperFirst(text: string): string {
  const first = text[0]!;
  if (first < "\x80") return first.toUpperCase() + text.slice(1);
  return sameLength(first.toUpperCase(), first) + text.slice(1);
}

/** A change of case is taken only if it leaves one known letter for each. */
function sameLength(changed: string, original: string): string {
  return changed.length === original.length && wordsOf(changed)[0] === changed ? changed : original;
}

function isLetter(code: number): boolean {
  return (code | CASE_BIT) >= 97 && (code | CASE_BIT) <= 122;
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}
