import { once } from "node:events";
import type { Dirent, Stats } from "node:fs";
import { join, posix } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { isAsciiText, isReservedName } from "@treeform/core";
import { attempt, type Disk, type Listed } from "@treeform/state";
import type { Entry, FileSystemAdapter } from "fast-glob";
import type { IgnoreTest } from "../templates/ignore-file.ts";

/** A quick test that spares most paths a closer look. */
const MAY_BE_RESERVED = /(?:^|\/)\.|[^\w./ -]/;

export interface GlobMatches {
  /** All that matches, folders aside. */
  readonly names: string[];
  /** What the pattern reaches and a copy does not take, each with the reason. */
  readonly leftOut: string[];
}

/** Matches a glob below a folder, without following links. It stops, and is not whole, after more than `most` names. */
export async function matchGlob(
  disk: Disk,
  root: string,
  pattern: string,
  most: number,
  isIgnored?: IgnoreTest,
): Promise<GlobMatches> {
  const patterns = formsOf(pattern);
  const isRepeat = patterns.length > 1 ? repeatTest(disk, root) : undefined;
  const names: string[] = [];
  const ignored: string[] = [];
  const matchedFolders: string[] = [];
  const listUntilFull = (folder: string): Listed[] => (names.length > most ? [] : disk.list(folder));
  await eachMatch({ ...disk, list: listUntilFull }, root, patterns, ({ path, dirent }) => {
    if (isRepeat?.(path)) return;
    if (dirent.isDirectory()) matchedFolders.push(path);
    else (isIgnored?.(join(root, path), false) ? ignored : names).push(path);
  });
  if (names.length > most) return { names, leftOut: [] };

  const parents = new Set(names.concat(ignored).map((path) => posix.dirname(path)));
  const entered = new Set([...parents].flatMap(withFoldersAbove));
  const folders = matchedFolders.filter((path) => !entered.has(path));
  const onTheWay = patterns.flatMap((each) => withFoldersAbove(each).slice(0, -1).filter(Boolean));
  const links = new Set<string>();
  const listWithoutFiles = (folder: string): Listed[] => disk.list(folder).filter(({ type }) => type !== "file");
  await eachMatch({ ...disk, list: listWithoutFiles }, root, onTheWay, ({ path, dirent }) => {
    if (dirent.isSymbolicLink() && !entered.has(path) && attempt(() => disk.stat(join(root, path)))?.isDirectory())
      links.add(path);
  });
  if (links.size > 0) for (const path of names.concat(ignored)) links.delete(path);
  const leftOut = [
    ...folders.map((path) => `${path}/ (a folder in which nothing matches)`),
    ...Array.from(links, (path) => `${path} (a link to a folder, which is not followed)`),
  ];
  return { names, leftOut: leftOut.sort() };
}

async function eachMatch(disk: Disk, root: string, patterns: string[], take: (entry: Entry) => void): Promise<void> {
  if (patterns.length === 0) return;
  const { default: glob } = await import("fast-glob");
  const fs = fileSystemOf(disk);
  const options = { cwd: root, fs, dot: true, followSymbolicLinks: false, onlyFiles: false, objectMode: true } as const;
  // Remembering each match is most of what a large walk costs, and a single walk comes to no path twice.
  const [task, another] = glob.generateTasks(patterns, options);
  if (!task) return;
  const stream = glob.stream(patterns, { ...options, unique: another !== undefined || !task.dynamic });
  stream.on("data", (entry: Entry) => {
    if (!MAY_BE_RESERVED.test(entry.path) || !entry.path.split("/").some(isReservedName)) take(entry);
  });
  await once(stream, "end");
}

/**
 * A pattern as it is written, composed (NFC) and decomposed (NFD), since the names on disk may be in either form. A
 * folder before the first wildcard has to be written exactly, because the paths of the copies start below it.
 */
function formsOf(pattern: string): string[] {
  if (isAsciiText(pattern) || !/^[^/]*[*?[{(]/.test(pattern)) return [pattern];
  const composed = pattern.normalize("NFC");
  // In brackets, a decomposed letter would be two members.
  const decomposed = composed.replace(/(\[[^\]]*\])|[^[]+/g, (text, brackets) => brackets ?? text.normalize("NFD"));
  return [...new Set([pattern, composed, decomposed])];
}

/** On a disk that ignores Unicode form, as those of macOS do, two forms of a pattern can reach one file. */
function repeatTest(disk: Disk, root: string): (path: string) => boolean {
  const seen = new Set<string>();
  return (path) => {
    const key = `${attempt(() => disk.lstat(join(root, path)))?.ino}/${path.normalize("NFC")}`;
    return seen.size === seen.add(key).size;
  };
}

/**
 * Makes fast-glob read through the session's disk, so that a remembered plan and a watch know which folders a match
 * depends on. These are the only two calls that it makes when it follows no links.
 */
function fileSystemOf(disk: Disk): Partial<FileSystemAdapter> {
  type Callback = (error: unknown, result?: unknown) => void;
  const answer = (done: Callback, read: () => unknown): void =>
    void nextTurn()
      .then(read)
      .then((result) => done(null, result), done);
  const lstat = (path: string): Stats => {
    const stats = disk.lstat(path);
    if (stats) return stats;
    throw Object.assign(new Error(`${path} does not exist`), { code: "ENOENT" });
  };
  return {
    lstat: (path: string, done: Callback) => answer(done, () => lstat(path)),
    readdir: (path: string, _options: unknown, done: Callback) =>
      answer(done, () => disk.list(path).map(({ name, type }) => new ListedDirent(name, type))),
  } as Partial<FileSystemAdapter>;
}

class ListedDirent implements Pick<Dirent, "name" | "isFile" | "isDirectory" | "isSymbolicLink"> {
  constructor(
    readonly name: string,
    private readonly type: Listed["type"],
  ) {}

  isFile(): boolean {
    return this.type === "file";
  }

  isDirectory(): boolean {
    return this.type === "dir";
  }

  isSymbolicLink(): boolean {
    return this.type === "link";
  }
}

function withFoldersAbove(path: string): string[] {
  const parts = path.split("/");
  return parts.map((_, index) => parts.slice(0, index + 1).join("/"));
}
