/**
 * File names are bytes, and not always UTF-8. In a string, each byte that is not part of a valid sequence is held as
 * the lone surrogate U+DC00 + byte. No valid text has one, and JSON writes it as an escape, so every name round-trips.
 */
import { isAscii, isUtf8 } from "node:buffer";

const RAW_BYTE = 0xdc00;

export function decodeName(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  let name = "";
  for (let at = 0; at < bytes.length; ) {
    const length = [1, 2, 3, 4].find((count) => isUtf8(bytes.subarray(at, at + count)));
    name += length ? bytes.toString("utf8", at, at + length) : String.fromCharCode(RAW_BYTE + bytes.readUInt8(at));
    at += length ?? 1;
  }
  return name;
}

/** The same as `toString()`, but a large ASCII text is copied as it is, with no decoding and off the heap. */
export function utf8Text(bytes: Buffer): string {
  return bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
}

export function encodeName(name: string): Buffer {
  if (name.isWellFormed()) return Buffer.from(name);
  const parts = Array.from(name, (char) =>
    isRawByte(char) ? Buffer.of(char.charCodeAt(0) - RAW_BYTE) : Buffer.from(char),
  );
  return Buffer.concat(parts);
}

function isRawByte(char: string): boolean {
  return char.length === 1 && char >= "\udc80" && char <= "\udcff";
}

const ESCAPED_IN_JSON = /[^ !#-[\]-\ud7ff\ue000-\uffff]/;

/** What JSON puts between the quotes. For most names that is the name, and finding so is quicker than `stringify`. */
export function jsonBody(name: string): string {
  return ESCAPED_IN_JSON.test(name) ? JSON.stringify(name).slice(1, -1) : name;
}

const NOT_ASCII = /[\u0080-\uffff]/;

export function isAsciiText(text: string): boolean {
  return !NOT_ASCII.test(text);
}

/**
 * The text, and its composed form (NFC) if that differs. "é" may be one character or two, and people cannot see which
 * of them a name or a pattern has, so patterns are tried on both.
 */
export function withComposedForm(text: string): string[] {
  const composed = isAsciiText(text) ? text : text.normalize("NFC");
  return composed === text ? [text] : [text, composed];
}

/** Names with equal keys are one file on a disk that ignores letter case and Unicode form. */
export function foldName(name: string): string {
  return /^[ -~]*$/.test(name) ? name.toLowerCase() : name.normalize("NFC").toUpperCase().toLowerCase();
}

const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Makes text safe to show: nothing in the result can move the cursor, set a colour or reorder a line. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (char) => {
    const code = char.charCodeAt(0);
    if (code < 0x80 || isRawByte(char)) return SHORT_ESCAPES[char] ?? `\\x${hex(code & 0xff, 2)}`;
    return `\\u${hex(code, 4)}`;
  });
}

function hex(value: number, width: number): string {
  return value.toString(16).padStart(width, "0");
}
