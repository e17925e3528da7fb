/** Takes off the markup that a listing has because it was copied from the source of a page, a forum or a tracker. */
import { isKnownFile } from "../names/known-names.ts";
import { cutLeft, type Line } from "./lines.ts";

/** These stand on the first and the last line of a block, in HTML, BBCode, Jira and ikiwiki. */
const OPENING = /^(?:<pre(?: [^<>]{1,200})?>(?:<code(?: [^<>]{1,200})?>)?|\[(?:code|quote|pre)\](?=$|[\w.]))/;
const CLOSING =
  /(?:(?:<\/code>)?<\/pre>|\[\/(?:code|quote|pre)\]|&#x20;|&nbsp;| *<br ?\/?>|<sup>[^<>]{1,8}<\/sup>)$|^\{(?:code(?::\w+)?|noformat)\}$|^(?:\\?"){3}\]\]$/;
/** The head of an arrow, as the source of a page has it. */
const ESCAPED_ARROW = /(?<=\s)&lt;(?=[-=])|(?<=\s[-=]{1,8})&gt;(?=\s)/g;

export function removeMarkup(lines: readonly Line[]): void {
  const hasBBCode = lines.some(({ text }) => /\[\/(?:code|quote|pre)\]$/.test(text));
  for (const line of lines) {
    // `[code]` is a route unless it is closed.
    if (hasBBCode || line.text.startsWith("<")) cutLeft(line, OPENING.exec(line.text)?.[0].length ?? 0);
    // Spaces fill the rest of an entity, so that no position moves.
    line.text = line.text.replace(CLOSING, "").replace(ESCAPED_ARROW, (head) => (head === "&lt;" ? "   <" : ">   "));
  }
  const written = lines.filter(({ text }) => text !== "");
  restoreSpaces(written);
  removeLineBreaks(written);
  removeCodeSpans(written);
}

/** The archives of mailing lists show each no-break space as a question mark, which then stands between two columns. */
function restoreSpaces(lines: readonly Line[]): void {
  const hasColumns = ({ text }: Line): boolean =>
    /^[-dl]r[-w][-xs][-rwxst]{6}\?|^(?:[\w./-]{1,100}\?+ ){2}[\w.]/.test(text.trimStart());
  if (!lines.some(hasColumns)) return;
  for (const line of lines)
    line.text = line.text.replace(/\?+(?= \S)|(?<= )\?+|^\?$/g, (marks) => " ".repeat(marks.length)).trimEnd();
}

/** Markdown breaks a line with a backslash. That would mark a folder, but not after a file or a path with slashes. */
function removeLineBreaks(lines: readonly Line[]): void {
  const broken = lines.filter(({ text }) => /[^\s\\]\\$/.test(text));
  if (broken.length < lines.length - 1) return;
  if (!broken.some(({ text }) => text.includes("/") || isKnownFile(text.slice(0, -1)))) return;
  for (const line of broken) line.text = line.text.slice(0, -1);
}

/** A drawing in which each whole line is in backticks. */
function removeCodeSpans(lines: readonly Line[]): void {
  if (!lines.every(({ text }) => /^`[^`]+`$/.test(text)) || !lines.some(({ text }) => /^`[\s|│]*[+|├└][-─]/.test(text)))
    return;
  for (const line of lines) {
    cutLeft(line, 1);
    line.text = line.text.slice(0, -1);
  }
}
