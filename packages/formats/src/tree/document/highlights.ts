/** Takes off the signs with which people point out some lines of a listing. Spaces take their place, so nothing moves. */
import type { Log } from "../log.ts";
import { excerpt } from "../syntax.ts";
import { cutLeft, type Line } from "./lines.ts";

/** Some generators of manuals colour a line that is between these. */
const WRAPPED = /^\+{3}(?=[\s│|├└]).*\+{3}$/;
/** A sign in the margin, well clear of the name. */
const IN_MARGIN = /^( {0,8})([+!*>]) {3,}(?=[\w.│|├└])/;

export function removeHighlights(lines: readonly Line[], log: Log): void {
  for (const line of lines.filter(({ text }) => WRAPPED.test(text))) {
    cutLeft(line, 3);
    line.text = line.text.slice(0, -3);
  }
  const marked = lines.filter(({ text }) => IN_MARGIN.test(text));
  const [all = "", indent = "", sign = ""] = IN_MARGIN.exec(marked[0]?.text ?? "") ?? [];
  const start = indent + sign;
  if (!marked[0] || !marked.every(({ text }) => text.startsWith(start))) return;
  // Bullets are before every line of their level. Here, other names stand in the same column without one.
  const columns = new Set(marked.map(({ text }) => IN_MARGIN.exec(text)?.[0].length ?? all.length));
  if (!lines.some(({ text }) => columns.has(text.search(/\S/)) && /^\s*\S+(?:$|\s[\s#])/.test(text))) return;
  const message = `the ${excerpt(sign)} before some lines was taken to point them out, and to say nothing of their depth`;
  log.warn(marked[0], { code: "guessed-depth", message, hint: "Remove those signs." });
  for (const line of marked) line.text = " ".repeat(start.length) + line.text.slice(start.length);
}
