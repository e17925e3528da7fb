import { decodeName, encodeName, printable } from "@treeform/core";

const ESCAPE = /\\(?:x([0-9a-fA-F]{2})|([0-3][0-7]{2})|u([0-9a-fA-F]{4})|([abtnvfr"\\ ]))/g;
const LETTERS: Readonly<Record<string, string>> = { a: "\x07", b: "\b", t: "\t", n: "\n", v: "\v", f: "\f", r: "\r" };

export function quote(text: string): string {
  return `"${printable(text.replace(/["\\]/g, "\\$&"))}"`;
}

interface Quoted {
  readonly value: string;
  /** Just after the closing quote. */
  readonly end: number;
}

/** Reads `"…"`, with escapes, or `'…'`, without. Gives nothing if the quote is not closed. */
export function readQuoted(text: string, from: number): Quoted | undefined {
  const mark = text[from];
  if (mark !== '"' && mark !== "'") return undefined;
  for (let at = from + 1; at < text.length; at++) {
    if (text[at] === "\\" && mark === '"') at++;
    else if (text[at] === mark) {
      const inner = text.slice(from + 1, at);
      return { value: mark === '"' ? resolveEscapes(inner) : inner, end: at + 1 };
    }
  }
  return undefined;
}

/** Takes the escapes of JSON, and the octal bytes that git and `tree` print. */
export function resolveEscapes(text: string): string {
  if (!text.includes("\\")) return text;
  let hasBytes = false;
  const resolved = text.replace(ESCAPE, (_, hex?: string, octal?: string, unit?: string, letter?: string) => {
    if (letter) return LETTERS[letter] ?? letter;
    if (unit) return String.fromCharCode(Number.parseInt(unit, 16));
    const byte = hex ? Number.parseInt(hex, 16) : Number.parseInt(octal ?? "", 8);
    hasBytes ||= byte >= 0x80;
    return String.fromCharCode(byte < 0x80 ? byte : 0xdc00 + byte);
  });
  // Bytes that together are valid UTF-8 become the character that they spell.
  return hasBytes ? decodeName(encodeName(resolved)) : resolved;
}

export function unquote(text: string): string {
  const quoted = readQuoted(text, 0);
  return quoted?.end === text.length ? quoted.value : text;
}
