/** Finds the lines that mean `...` though they could be names: a `.` that is no root line, and an `etc` that is no folder. */
import { markStructure } from "../document/lines.ts";
import type { Log } from "../log.ts";
import { createNode, isTrivia, type Node } from "../syntax.ts";

/** Makes each line of a vertical ellipsis, which is typed as one dot on each line, mean what `...` means. */
export function markVerticalDots(rows: readonly Node[]): void {
  if (!rows.some(isDot)) return;
  const lines = rows.filter((node) => !isTrivia(node) || node.line.text === "" || node.role === "boilerplate");
  /** For each column, whether its latest branch was a corner, which closes its folder. */
  const closed = new Map<number, boolean>();
  const dots = lines.filter((node, index) => {
    if (node.prefix.kind === "branch") closed.set(node.prefix.column, node.prefix.last);
    if (!isDot(node)) return false;
    const [above, below] = [lines[index - 1], lines[index + 1]];
    const isInsideDrawing = closed.get(node.prefix.column) === false;
    // After an empty line or a prompt, a dot is more likely to start the next tree.
    if (!above || isTrivia(above)) return isInsideDrawing && isDot(below);
    if (isDot(above) || isDot(below)) return true;
    if (above.prefix.kind !== "branch") return false;
    return below?.prefix.kind !== "branch" || below.prefix.guides > 0 || !closed.get(below.prefix.column);
  });
  for (const node of dots) turnIntoDots(node);
}

/** `etc` that ends a run of files, or of names out of their order, means "and so on". */
export function markEtCetera(rows: readonly Node[], log: Log): void {
  const lines = rows.filter((node) => !isTrivia(node));
  for (const [index, node] of lines.entries()) {
    if (!/^etc$/i.test(node.line.text.slice(node.prefix.length))) continue;
    const { column, markLength } = node.prefix;
    const above = lines.slice(Math.max(0, index - 200), index).findLast(({ prefix }) => prefix.column <= column);
    const next = lines[index + 1]?.prefix;
    const isLast = !next || next.column < column || (next.column === column && next.markLength < markLength);
    if (!isLast || above?.prefix.column !== column) continue;
    const mayBeFolder =
      !/[./]\w/.test(above.name) && (above.name < "etc" || /^(?:s?bin|lib|usr|var)$/.test(above.name));
    if (mayBeFolder && above.role !== "extras") continue;
    const hint = 'End the name of a folder with "/".';
    log.warn(node, { code: "placeholder", message: '"etc" was taken to mean "and so on", so it is not created', hint });
    turnIntoDots(node);
  }
}

function turnIntoDots(node: Node): void {
  Object.assign(node, createNode("extras", node.line, node.prefix));
  markStructure(node.line, node.prefix.length, node.line.text.length);
}

/** The line has nothing but a dot, or one dot in the place of each guide. */
function isDot(node: Node | undefined): boolean {
  if (node?.role !== "entry" || node.prefix.kind !== "none" || node.line.permissions) return false;
  return (
    node.line.text[node.prefix.length] === "." && /^\.(?:\s+\.){0,20}$/.test(node.line.text.slice(node.prefix.length))
  );
}
