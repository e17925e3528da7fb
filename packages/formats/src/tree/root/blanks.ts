/** A manual starts its paths with a blank for the reader's own folder, such as `{rootDir}`. That folder is the base. */
import type { Log } from "../log.ts";
import { blankAtStart, mayStandForBase } from "../names/base-names.ts";
import { hasExtension } from "../names/known-names.ts";
import { isSpecFile } from "../origin.ts";
import { excerpt, type Node } from "../syntax.ts";
import { warnOfPlace } from "./places.ts";

const PATTERN = /^<[A-Za-z_][\w-]*>$/;

/** `tops` are the entries at the margin of a pasted listing. */
export function dropBlanks(tops: readonly Node[], log: Log): void {
  if (isSpecFile(log.source)) return;
  const outermost = withoutDot(tops);
  const warned = new Set<string>();
  for (const node of outermost) {
    const blank = blankOf(node);
    if (!blank || PATTERN.test(blank)) continue;
    // Among other names, a blank with nothing after it may be any folder.
    if (blank === node.name && !node.children && !outermost.some(({ name }) => name.startsWith(`${blank}/`))) continue;
    if (!warned.has(blank)) warnOfPlace(node, blank, log);
    warned.add(blank);
    if (/\s/.test(blank) && !node.comment) log.retract(node, "guessed-name");
    if (blank === node.name) node.role = "base";
    else node.name = node.name.slice(blank.length + 1);
  }
  const [root, other] = outermost;
  if (!root?.children || other || root.role !== "entry" || root.quoted || root.settings || blankOf(root)) return;
  // The command is often pasted without its prompt, and without the dot that it prints.
  const mayBeCommand = root.name === "tree" && !root.mark;
  if (!mayStandForBase(root.name) && !mayBeCommand) return;
  const message = `${excerpt(root.name)} was taken to be a folder, though it may stand for the base`;
  log.warn(root, { code: "placeholder", message, hint: 'Write "." for the base, or put quotes around the name.' });
}

/**
 * A blank such as `<project-root>` is also a pattern, which the user may give a value. So if all entries are in it, it
 * stays in the spec, and is dropped once it is known to have none.
 */
export function findPatternForBase(nodes: readonly Node[], log: Log): string | undefined {
  if (isSpecFile(log.source)) return undefined;
  const [first, ...others] = withoutDot(nodes.filter(({ role }) => role !== "extras"));
  const blank = first && blankOf(first);
  if (!blank || !PATTERN.test(blank) || others.some((node) => blankOf(node) !== blank)) return undefined;
  return blank === first.name && !first.children && others.length === 0 ? undefined : blank;
}

function blankOf({ role, name, quoted, settings, mark }: Node): string | undefined {
  const isFolder = role === "entry" && !quoted && (name.includes("/") || (!settings && (mark ?? "dir") === "dir"));
  const blank = isFolder ? blankAtStart(name) : undefined;
  return blank && !hasExtension(blank) ? blank : undefined;
}

/** The root line may be the only entry under a `.`. */
function withoutDot(tops: readonly Node[]): readonly Node[] {
  const [first, other] = tops;
  return first?.name === "." && !other && first.children?.length === 1 ? first.children : tops;
}
