/** What the name, size and look of a text say about who wrote it. */
import type { Source } from "@treeform/core";
import type { Line } from "./document/lines.ts";

/** Nobody types a listing that is longer than this many characters. */
const LONGEST_TYPED = 50_000;

/** The name says that the file was written for treeform, by someone who knows what its marks mean. */
export function isSpecFile({ name }: Source): boolean {
  return /\.(?:tree|tss|stx)$/i.test(name);
}

export function isShort({ text }: Source): boolean {
  return text.length <= LONGEST_TYPED;
}

/** The text may come from a README or a chat, whose author never promised to follow any rule. */
export function isPasted(source: Source): boolean {
  return isShort(source) && !isSpecFile(source);
}

/** An annotation, an include or a variable, which only someone who writes for treeform uses. */
const SPEC_MARK = /(?:^|[\s([])@(?:each|generated|manual|once|source|mode|from|stub|include|exclude)\b|\{\{/;
/** A prompt, a bullet, an icon, or a branch that treeform does not draw. */
const FOREIGN_START =
  /^[\s│]{0,400}(?:[|`┣┗╰╠╚📁📂📄]|[+\\*>$•-][\s_|-]|(?<=\s)-\w|\.{2,80}\w|\d{1,2}\. |[├└](?!── )|[├└]── \p{Extended_Pictographic})/u;
/** A description that does not start with `#`. */
const FOREIGN_DESCRIPTION = /^[^#"]{0,600}?[\w/](?:(?: {2,200}|\t)[\p{L}(]| {1,200}(?:\/\/|<-|←|— ))/u;

const CAPTURED_LINE = /^((?:│ {3}| {4}){0,255})[├└]── (.{1,600}?)(\/?)(?:$| {2,60}(?:@|\.{3})| -> )/;

/** People also save a paste under the name of a spec. It then has other people's habits, and none of our marks. */
export function looksPasted(source: Source, lines: readonly Line[]): boolean {
  if (!isShort(source) || !isSpecFile(source)) return isPasted(source);
  if (lines.some(({ text }) => SPEC_MARK.test(text))) return false;
  const isNested = lines.some(({ text }) => /^[│\s]{1,400}[^#\s│]/.test(text));
  const marksNoFolder = isNested && !lines.some(({ text }) => /\/\??(?:\s|$)/.test(text));
  return marksNoFolder || lines.some(({ text }) => FOREIGN_START.test(text) || FOREIGN_DESCRIPTION.test(text));
}

/** The drawing of `treeform capture`: a dot, and under it the branches of `tree`, with marked folders and sorted names. */
export function looksCaptured(lines: readonly Line[]): boolean {
  const start = lines.findIndex(({ text }) => text !== "" && !text.startsWith("#"));
  if (lines[start]?.text !== ".") return false;
  /** For each level down to here, the latest name on it. */
  const latest: string[] = [];
  let mayGoDeeper = true;
  return lines.slice(start + 1).every(({ text }) => {
    const [, margin, name = "", slash] = CAPTURED_LINE.exec(text) ?? [];
    if (margin === undefined) return /^[│ ]*(?:$|#)/.test(text);
    const level = margin.length / 4;
    if (level >= latest.length && !mayGoDeeper) return false;
    const above = latest[level] ?? "";
    // Quotes and escapes hide the order, and so do the pairs that JavaScript has for emoji.
    const isComparable = !/^"|^\.{3}$|[\ud800-\udfff]/.test(name);
    latest.splice(level, latest.length, isComparable ? name : above);
    mayGoDeeper = slash === "/";
    return !isComparable || above < name;
  });
}
