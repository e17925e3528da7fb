/** Finds the names that a folder source or a glob brings. No file is looked at yet, so counting them is cheap. */
import { resolve, sep } from "node:path";
import { isReservedName, LIMITS } from "@treeform/core";
import { type Session, toDo } from "@treeform/planner";
import type { Listed } from "@treeform/state";
import type { IgnoreTest } from "../templates/ignore-file.ts";
import type { SourceFiles } from "./source-files.ts";
import { type GlobMatches, matchGlob } from "./source-glob.ts";

export interface FolderListing {
  /** Without those that are reserved or ignored. */
  readonly children: readonly Listed[];
  readonly subfolders: ReadonlyMap<string, FolderListing>;
  readonly hasGit: boolean;
}

/** It has neither `folder` nor `matches` if its root may not be read. */
export interface SourceListing {
  readonly source: string;
  /** The folder that is copied, or that a glob starts from. Absolute. */
  readonly root: string;
  readonly folder?: FolderListing;
  readonly matches?: GlobMatches;
  /** The number of names. */
  readonly count: number;
}

/** `top` is what the source is relative to. The listing stops, and is not whole, once it has more than `most` names. */
export async function listSource(
  session: Session,
  files: SourceFiles,
  top: string,
  source: string,
  most: number,
  isIgnored?: IgnoreTest,
): Promise<SourceListing> {
  const { disk } = session;
  // A name that exists is never a pattern, so "(auth)" and "[id]" mean themselves.
  const literal = resolve(top, source);
  const isFolder = disk.stat(literal)?.isDirectory() === true;
  const { root, pattern } = isFolder ? { root: literal, pattern: undefined } : splitGlob(session, top, source);
  if (!files.allows(root)) return { source, root, count: 0 };
  if (pattern !== undefined) {
    const matches = await matchGlob(disk, root, pattern, most, isIgnored);
    return { source, root, matches, count: matches.names.length };
  }

  let count = 0;
  const list = (prefix: string, depth: number): FolderListing => {
    const path = depth === 0 ? root : prefix.slice(0, -1);
    const all = toDo(`read ${path}`, () => disk.list(path));
    const children = all.filter(
      ({ name, type }) => !isReservedName(name) && !isIgnored?.(prefix + name, type === "dir"),
    );
    count += children.length;
    const subfolders = new Map<string, FolderListing>();
    for (const { name, type } of children) {
      // The path of a folder that lies deeper is refused when it is copied.
      if (type === "dir" && count <= most && depth < LIMITS.levels)
        subfolders.set(name, list(prefix + name + sep, depth + 1));
    }
    return { children, subfolders, hasGit: all.some(({ name }) => name === ".git") };
  };
  const folder = list(files.folderAt(root).prefix, 0);
  return { source, root, folder, count };
}

/** Matches keep their paths below the part of the pattern that is a real folder. */
function splitGlob({ disk }: Session, top: string, source: string): { root: string; pattern: string } {
  const parts = source.split("/");
  const folderOf = (count: number): string =>
    resolve(
      top,
      parts
        .slice(0, count)
        .map((part) => `${part}/`)
        .join(""),
    );
  let fixed = 0;
  while (fixed < parts.length - 1 && disk.stat(folderOf(fixed + 1))?.isDirectory()) fixed++;
  return { root: folderOf(fixed), pattern: parts.slice(fixed).join("/") || "." };
}
