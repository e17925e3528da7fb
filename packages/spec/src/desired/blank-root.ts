/** Decides whether a blank that heads a pasted listing, such as `<project-root>` or `Dataset Path`, stands for the base. */
import { type Diagnostic, type RelPath, type Spec, warning } from "@treeform/core";
import { onDisk, type Session } from "@treeform/planner";
import type { Recorded, Settings } from "@treeform/state";
import type { LoadedSpec } from "../load/loaded-spec.ts";
import { childrenOfRoot, type Rooted, stripRoot } from "./root.ts";

export interface Known {
  readonly owner: string;
  readonly recorded: Recorded;
  /** What `--strip-root` or `--keep-root` said, now or earlier. */
  readonly decided: Settings["root"];
  /** Whether a pattern of this name has a value or an instance. */
  hasValue(name: string): boolean;
}

/** Gives the spec's blank, if it has one that stands for the base. */
export function blankForBase(session: Session, spec: Spec, known: Known): RelPath | undefined {
  const { blankRoot: blank, root } = spec;
  if (!blank || (isPattern(blank) && known.hasValue(blank.slice(1, -1)))) return undefined;
  // With --strip-root, a root line is stripped whole. A list of paths has none, and loses only the blank.
  if (known.decided) return known.decided === "strip" && !root ? blank : undefined;
  return isFolder(session, spec, blank, known) ? undefined : blank;
}

export function stripBlank(spec: Spec, blank: RelPath, choice: Settings["root"]): Rooted {
  const message = `"${blank}" was taken to stand for the base folder`;
  const way = isPattern(blank)
    ? `name the folder with --vars ${blank.slice(1, -1)}=NAME`
    : "use --keep-root for a folder";
  const hint = `Write "." for the base, or ${way}.`;
  const warnings = choice ? [] : [warning({ code: "blank-root", message, hint, at: spec.entries[0]?.at })];
  return { spec: stripRoot(spec, blank), choice, warnings };
}

/**
 * A pasted listing draws a warning for each `<name>`, which is no news to someone who has given values. It also draws one
 * for its blank, which is dropped once the user or `stripBlank` has settled what that stands for.
 */
export function unsettledWarnings(
  { spec, diagnostics }: LoadedSpec,
  expanded: { readonly settings: Settings; readonly diagnostics: readonly Diagnostic[] },
): Diagnostic[] {
  const { vars, instances, root } = expanded.settings;
  const hasValues = Object.keys(vars ?? {}).length > 0 || Boolean(instances?.length);
  const isSettled =
    root === "strip" ||
    (isPattern(spec.blankRoot ?? "") ? hasValues : root === "keep") ||
    expanded.diagnostics.some(({ code }) => code === "blank-root");
  return diagnostics.filter(({ code }) => (code === "blank-root" ? !isSettled : code !== "pattern" || !hasValues));
}

function isPattern(blank: string): boolean {
  return blank.startsWith("<");
}

/** What an earlier run made counts first, so that nothing moves. After that the disk decides. */
function isFolder(session: Session, spec: Spec, blank: RelPath, { owner, recorded }: Known): boolean {
  if (recorded.resources.has(blank)) return true;
  const children = childrenOfRoot(spec, blank);
  if (children.some((path) => recorded.resources.get(path)?.owners.includes(owner))) return false;
  const exists = (path: string): boolean => session.disk.lstat(onDisk(session, path as RelPath)) !== undefined;
  if (!isPattern(blank)) return exists(blank);
  // The pattern is meant for the folders of the base if one of them has as many of its entries as the base has.
  const fitOf = (start: string): number => children.filter((path) => exists(start + path)).length;
  const least = Math.max(1, fitOf(""));
  const names = session.disk.lstat(session.base) ? session.disk.list(session.base) : [];
  return names.some(({ name, type }) => type === "dir" && fitOf(`${name}/`) >= least);
}
