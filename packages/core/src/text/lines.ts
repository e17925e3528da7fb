/** Text is held as latin1, one character a byte, so that bytes in any encoding come back as they were. */

import { isUtf16 } from "./decode.ts";

export type Ending = "\n" | "\r\n";

export interface Line {
  readonly text: string;
  /** Only the last line of a file can have none, or a lone CR. */
  readonly ending: Ending | "" | "\r";
}

export interface Text {
  readonly bom: boolean;
  readonly lines: readonly Line[];
}

const BOM = "\xef\xbb\xbf";
const SNIFFED_BYTES = 8000;

export function toLatin1(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString("latin1");
}

function fromLatin1(text: string): Uint8Array {
  return Buffer.from(text, "latin1");
}

/** Text has no NUL in its first 8,000 bytes, which is how git decides, or else is UTF-16. */
export function isText(bytes: Uint8Array): boolean {
  return !(bytes.length > SNIFFED_BYTES ? bytes.subarray(0, SNIFFED_BYTES) : bytes).includes(0) || isUtf16(bytes);
}

/** The form that the text had before git converted it on checkout, if it can have been converted. */
export function swapLineEndings(bytes: Uint8Array): Uint8Array | undefined {
  // For conversion git looks at the whole file, not only at its start.
  if (bytes.includes(0)) return undefined;
  const text = toLatin1(bytes);
  if (text.includes("\r\n")) return fromLatin1(text.replaceAll("\r\n", "\n"));
  return text.includes("\n") ? fromLatin1(text.replaceAll("\n", "\r\n")) : undefined;
}

/** Binary bytes come back as they are, as do any bytes when the model has no line ending to go by. */
export function withLineEndingsOf(bytes: Uint8Array, model: Uint8Array): Uint8Array {
  if (bytes.includes(0) || model.includes(0)) return bytes;
  const ending = dominantEnding(readText(model).lines);
  return ending ? fromLatin1(toLatin1(bytes).replace(/\r?\n/g, ending)) : bytes;
}

/** LF wins a tie. */
export function dominantEnding(lines: readonly Line[]): Ending | undefined {
  if (!lines[0]?.ending.endsWith("\n")) return undefined;
  let lead = 0;
  for (const { ending } of lines) if (ending.endsWith("\n")) lead += ending === "\r\n" ? 1 : -1;
  return lead > 0 ? "\r\n" : "\n";
}

export function readText(bytes: Uint8Array): Text {
  const whole = toLatin1(bytes);
  const bom = whole.startsWith(BOM);
  const lines: Line[] = [];
  for (let start = bom ? BOM.length : 0; start < whole.length; ) {
    const feed = whole.indexOf("\n", start);
    if (feed < 0) {
      lines.push({ text: whole.slice(start), ending: "" });
      break;
    }
    const ending = whole[feed - 1] === "\r" ? "\r\n" : "\n";
    lines.push({ text: whole.slice(start, feed + 1 - ending.length), ending });
    start = feed + 1;
  }
  return { bom, lines };
}

/** As `readText`, but a CR at the very end is the last line's ending and no part of its text. */
export function readTextWithFinalCr(bytes: Uint8Array): Text {
  const { bom, lines } = readText(bytes);
  const last = lines.at(-1);
  if (last?.ending !== "" || !last.text.endsWith("\r")) return { bom, lines };
  return { bom, lines: lines.with(-1, { text: last.text.slice(0, -1), ending: "\r" }) };
}

export function writeText({ bom, lines }: Text): Uint8Array {
  return fromLatin1((bom ? BOM : "") + lines.map((line) => line.text + line.ending).join(""));
}

/** The ending to give a line. After a bare CR an LF would read back as CRLF, and the line would lose its CR. */
export function endingAfter(text: string, usual: Ending): Ending {
  return text.endsWith("\r") ? "\r\n" : usual;
}
