/** What the renames of `check --fix` would do to other paths. Each function takes a tree in which they have been made. */
import { isAbsolute, posix } from "node:path";
import { ancestorsOf, nameOf, parentOf, type RelPath } from "@treeform/core";
import { IgnoreRules, onDisk, relativeTo, type Session } from "@treeform/planner";
import { attempt, slashed } from "@treeform/state";
import type { TreeNode } from "./tree.ts";

/**
 * The renames that change what git ignores. The next `git add` would either commit a file that was kept out, which may
 * hold a secret, or drop one that was in.
 */
export function changingWhatGitIgnores(session: Session, base: TreeNode, renamed: readonly TreeNode[]): TreeNode[] {
  const before = IgnoreRules.ofGit(session);
  const after = IgnoreRules.ofGit(withNewNames(session, base));
  const differs = (node: TreeNode): boolean => {
    const isFolder = node.type === "dir";
    const wasIgnored = before.hides(node.origin, isFolder);
    if (wasIgnored !== after.ignores(node.path, isFolder)) return true;
    return isFolder && !wasIgnored && !node.isRepository && node.children().some(differs);
  };
  return renamed.filter(differs);
}

/** A session that finds the ignore files of a renamed folder under its new name. */
function withNewNames(session: Session, base: TreeNode): Session {
  const { disk } = session;
  const current = (file: string): string => {
    if (!file.startsWith(session.base)) return file;
    const path = slashed(file.slice(session.base.length + 1)) as RelPath;
    const folder = base.at(parentOf(path) ?? "");
    return folder?.parent ? onDisk(session, `${folder.origin}/${nameOf(path)}` as RelPath) : file;
  };
  return {
    ...session,
    disk: {
      ...disk,
      lstat: (file) => disk.lstat(current(file)),
      open: (file, flags) => disk.open(current(file), flags),
    },
  };
}

/** The links that lead to a renamed path, or into one, by its old name. */
export function brokenLinks(session: Session, base: TreeNode, renamed: readonly TreeNode[]): TreeNode[] {
  const oldPaths = new Set<string>(renamed.map(({ origin }) => origin));
  const isBroken = (link: TreeNode): boolean => {
    const target = attempt(() => session.disk.readLink(onDisk(session, link.origin)));
    if (target === undefined) return false;
    const targetFrom = (path: RelPath): RelPath =>
      (isAbsolute(target)
        ? relativeTo(session.disk, session.base, target)
        : posix.join(posix.dirname(path), slashed(target), ".")) as RelPath;
    const old = targetFrom(link.origin);
    const hasMoved = [old, ...ancestorsOf(old)].some((path) => oldPaths.has(path));
    return hasMoved && base.at(targetFrom(link.path))?.origin !== old;
  };
  const within = (folder: TreeNode): TreeNode[] =>
    folder.children().flatMap((node) => {
      if (node.type === "link") return isBroken(node) ? node : [];
      return node.type === "dir" && !node.isHidden && !node.isRepository ? within(node) : [];
    });
  return renamed.length > 0 ? within(base) : [];
}
