/** Tells a vertical ellipsis, which is typed as one dot on each line, from the `.` that is the root line of a tree. */
import { markStructure } from "../document/lines.ts";
import { createNode, isTrivia, type Node } from "../syntax.ts";

/** Makes each line of a vertical ellipsis mean what `...` means. */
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
  for (const node of dots) {
    Object.assign(node, createNode("extras", node.line, node.prefix));
    markStructure(node.line, node.prefix.length, node.line.text.length);
  }
}

/** The line has nothing but a dot, or one dot in the place of each guide. */
function isDot(node: Node | undefined): boolean {
  if (node?.role !== "entry" || node.prefix.kind !== "none" || node.line.permissions) return false;
  return (
    node.line.text[node.prefix.length] === "." && /^\.(?:\s+\.){0,20}$/.test(node.line.text.slice(node.prefix.length))
  );
}
