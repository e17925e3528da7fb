/** Gives columns to the lines of a listing that shows depth in some other way, so that nest.ts needs nothing else. */

import type { Log } from "../log.ts";
import { isKnownFile } from "../names/known-names.ts";
import { isLeaf } from "../prose/evidence.ts";
import { excerpt, isTrivia, type Node } from "../syntax.ts";
import { restoreColumns } from "./collapsed.ts";

export function findColumns(rows: readonly Node[], isTyped: boolean, log: Log): void {
  if (isTyped) {
    const lines = rows.filter((node) => !isTrivia(node));
    spreadByBranchLength(lines, log);
    completeAlignedPaths(lines, log);
  }
  restoreColumns(rows, log);
}

/** `|- src` and then `|-- main.c`: all branches are in one column, and they grow only after what may be a folder. */
function spreadByBranchLength(lines: readonly Node[], log: Log): void {
  const branches = lines.filter(({ prefix }) => prefix.kind === "branch");
  if (branches.some(({ prefix }) => prefix.column !== branches[0]?.prefix.column)) return;
  const steps = branches.flatMap((node, index) => {
    const above = branches[index - 1];
    const step = above ? node.prefix.markLength - above.prefix.markLength : 0;
    return above && step > 0 ? [{ node, above, step }] : [];
  });
  const first = steps.find(({ step }) => step === 1);
  if (!first || steps.some(({ above }) => isLeaf(above))) return;
  const message = `the depth of ${excerpt(first.node.name)} and the other lines was taken from the length of their branches`;
  log.warn(first.node, { code: "guessed-depth", message, hint: "Indent each name under its folder." });
  const shortest = branches.reduce((least, { prefix }) => Math.min(least, prefix.markLength), Number.POSITIVE_INFINITY);
  for (const node of branches) {
    const { column, markLength } = node.prefix;
    node.prefix = { ...node.prefix, column: column + (markLength - shortest) * 2, markLength: shortest };
  }
}

/** A name that is lined up under the last name of a file's path shares the folders that stand before that column. */
function completeAlignedPaths(lines: readonly Node[], log: Log): void {
  for (const [index, node] of lines.entries()) {
    const above = lines[index - 1];
    if (!above || node.role !== "entry" || node.prefix.kind !== "none" || above.prefix.kind !== "none") continue;
    const shared = node.prefix.column - above.prefix.column;
    const folder = above.name.slice(0, Math.max(0, shared));
    const isAligned = shared > 0 && (node.name.startsWith("/") ? above.name[shared] === "/" : folder.endsWith("/"));
    if (!isAligned || above.mark || !isKnownFile(above.name)) continue;
    const message = `${excerpt(node.name)} was put in ${excerpt(folder)}, as it lines up with the path above`;
    log.warn(node, { code: "guessed-depth", message, hint: "Write its whole path." });
    node.name = folder + node.name;
    node.prefix = { ...node.prefix, column: above.prefix.column };
  }
}
