/** Warns where a line of a pasted list may be the rest of the path above it. */
import type { Log } from "../log.ts";
import { excerpt, type Node } from "../syntax.ts";

/** Mail wraps a long path at a space, or at this column. */
const WRAPPED_LENGTH = 70;

/** The rest of a wrapped path lacks the start that the line above has, or is only a few letters. */
export function checkWrappedPaths(rows: readonly Node[], log: Log): void {
  const entries = rows.filter(({ role }) => role === "entry");
  const hasStart = ({ line }: Node): boolean => /^\.?\//.test(line.text);
  for (const [index, node] of entries.entries()) {
    const above = entries[index - 1];
    if (!above || above.line === node.line || node.line.permissions) continue;
    const isCutAtSpace = hasStart(above) && !hasStart(node) && log.source.text[above.line.end - 1] === " ";
    const isCutInWord = above.name.length >= WRAPPED_LENGTH && /^[a-z\d]{1,5}$/.test(node.line.text);
    if (!isCutAtSpace && !isCutInWord) continue;
    const message = `${excerpt(node.name)} may be the rest of the line above, but was taken to be a path of its own`;
    log.warn(node, { code: "guessed-name", message, hint: "Give each path one line." });
  }
}
