/** `tree -f` and many Markdown lists repeat the path of a folder in each line under it. */
import type { Log } from "../log.ts";
import { excerpt, type Node } from "../syntax.ts";

const HINT = "Write the name alone, or give the inner folder a line of its own.";

interface Repetition {
  /** What the children start with. */
  readonly start: string;
  readonly children: readonly Node[];
  /** No other entry of the folder is written without it. */
  readonly isUniform: boolean;
}

export function shortenFullPaths(nodes: readonly Node[], isPasted: boolean, log: Log): void {
  const repetitions: Repetition[] = [];
  let others = 0;
  /** `above` has the ways in which the path of the folder around `parent` may be written. */
  const visit = (parent: Node, above: readonly string[]): void => {
    if (!parent.children) return;
    const own = parent.name === "/" ? "/" : `${bare(parent.name)}/`;
    const starts = isPasted ? [...above.map((start) => start + own), own] : [own];
    const entries = parent.children.filter(({ role }) => role === "entry");
    const start = starts.find((each) => entries.some((child) => repeats(child, each))) ?? own;
    const children = entries.filter((child) => repeats(child, start));
    const isUniform = children.length === entries.length;
    const [first] = children;
    if (
      first &&
      (isUniform || (isPasted && parent.prefix.kind === "bullet" && children.length * 2 >= entries.length))
    ) {
      repetitions.push({ start, children, isUniform });
    } else {
      if (parent.name !== "." && parent.prefix.kind !== "none") others++;
      // A project often has a package of its own name, so under the root line there is little doubt.
      if (first && isPasted && (above.length > 0 || nodes.length > 1)) {
        const message = `${excerpt(first.name)} was taken to be in a second folder ${excerpt(start)} inside the first`;
        log.warn(first, { code: "guessed-name", message, hint: HINT });
      }
    }
    for (const child of entries) visit(child, starts.slice(-8));
  };
  for (const node of nodes) visit(node, []);
  for (const { start, children, isUniform } of repetitions) {
    const [first] = children;
    const isLone = repetitions.length === 1 && children.length === 1 && !/^\.?\//.test(first?.name ?? "");
    if (start === "/") continue;
    if (first && (others > 0 || isLone || !isUniform)) {
      const message = `${excerpt(first.name)} was taken to repeat the path of its folder`;
      log.warn(first, { code: "guessed-name", message, hint: HINT });
    }
    for (const child of children) {
      const names = namesOf(child).map((name) => (name.startsWith(start) ? name.slice(start.length) : name));
      child.name = isList(child) ? `{${names.join(",")}}` : names.join();
    }
  }
}

function repeats(child: Node, start: string): boolean {
  return child.name.includes(start) && (namesOf(child)[0]?.startsWith(start) ?? false);
}

/** The line has several names, which were put in braces. */
function isList({ name, written }: Node): boolean {
  return (written === "list" || written === "markup") && /^\{[^{}]*\}$/.test(name);
}

function namesOf(node: Node): string[] {
  return (isList(node) ? node.name.slice(1, -1).split(",") : [node.name]).map(bare);
}

function bare(name: string): string {
  return name.startsWith("./") ? name.slice(2) : name;
}
