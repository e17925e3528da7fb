/** The encodings from before Unicode. A file does not say which of them it is in, so reading one is always a guess. */
import { isAscii } from "node:buffer";

export interface Reading {
  readonly text: string;
  readonly encoding: string;
  /** Matches the characters that would be wrong if the encoding were another. */
  readonly doubtful?: RegExp;
}

const BEYOND_DRAWING = /[^\p{ASCII}\u00a0\u2500-\u257f]/u;

/** Every byte has a character of its own in Windows-1252, so even a wrong guess is written back as it was. */
export function readWestern(buffer: Buffer): Reading {
  return { text: through(CP1252, buffer), encoding: "windows-1252", doubtful: /\P{ASCII}/u };
}

/** Reads a listing from a Windows console, whose branches or heading show its code page. `start` is its start as Latin-1. */
export function readConsoleListing(buffer: Buffer, start: string): Reading | undefined {
  return readDoubleByte(buffer, start) ?? readSingleByte(buffer, start);
}

/** Each code page spells `└─` in its own way, and every drawn tree has a last branch. */
const LAST_BRANCHES = [
  ["shift_jis", "\x84\xa4\x84\x9f"],
  ["gbk", "\xa9\xb8\xa9\xa4"],
  ["big5", "\xa2\x7c\xa2\x77"],
  ["euc-kr", "\xa6\xa6\xa6\xa1"],
] as const;

/** Without a drawing, the word for "folder" in the heading of Windows `tree /a` tells. */
const HEADINGS = [
  ["shift_jis", "フォルダ"],
  ["gbk", "文件夹"],
  ["big5", "資料夾"],
  ["euc-kr", "폴더"],
  ["ibm866", "папок"],
] as const;

function readDoubleByte(buffer: Buffer, start: string): Reading | undefined {
  const head = buffer.subarray(0, 512);
  const drawn = LAST_BRANCHES.find(([, branch]) => buffer.includes(branch, 0, "latin1"));
  const headed = () => HEADINGS.find(([encoding, word]) => decoderFor(encoding)?.decode(head).includes(word));
  const encoding = (drawn ?? (isAscii(head) || !start.includes("\n") ? undefined : headed()))?.[0];
  const text = encoding && strictly(encoding, buffer);
  return encoding && text !== undefined ? { text, encoding, doubtful: BEYOND_DRAWING } : undefined;
}

// The upper halves of the code pages that TextDecoder lacks.
const CP437 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";
const CP850 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐" +
  "└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0";
const CP1252 = `€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ`;

/** The characters of the bytes from 0x80 up. Past the end of a table, a byte is the character of its own number. */
export const UPPER_HALVES: Readonly<Record<string, string>> = { cp437: CP437, cp850: CP850, "windows-1252": CP1252 };

function readSingleByte(buffer: Buffer, start: string): Reading | undefined {
  if (!/[\xc0\xc3]\xc4|^[+\\]---/m.test(start)) return undefined;
  // Where the two differ, 850 has letters and 437 has signs that nobody puts in a name.
  const western = /[\x9b\x9d\xb5-\xb7\xc6\xc7\xd0-\xd8\xde\xe0\xe2-\xe5\xe7-\xed]/.test(start);
  return {
    text: through(western ? CP850 : CP437, buffer),
    encoding: western ? "cp850" : "cp437",
    doubtful: BEYOND_DRAWING,
  };
}

function through(upperHalf: string, buffer: Buffer): string {
  const inTable = new RegExp(`[\x80-${String.fromCharCode(0x7f + upperHalf.length)}]`, "g");
  return buffer.toString("latin1").replace(inTable, (char) => upperHalf[char.charCodeAt(0) - 0x80] ?? char);
}

/** A build of Node without full ICU lacks most encodings. */
function decoderFor(encoding: string, fatal = false): InstanceType<typeof TextDecoder> | undefined {
  try {
    return new TextDecoder(encoding, { fatal, ignoreBOM: true });
  } catch {
    return undefined;
  }
}

/** Undefined if the bytes are not valid in that encoding. */
export function strictly(encoding: string, buffer: Buffer): string | undefined {
  try {
    return decoderFor(encoding, true)?.decode(buffer);
  } catch {
    return undefined;
  }
}
