/**
 * Reads a spec that is nothing but ordinary names, laid out with perfect regularity, in one pass and with no syntax
 * tree. Very large specs are nearly always like that. At the first thing that would need a judgement it gives up, and
 * the full reader starts over; a property test holds the two to the same result.
 */
import {
  ancestorsOf,
  checkPath,
  type Entry,
  isChildOf,
  LIMITS,
  parentOf,
  type RelPath,
  type Source,
  type Spec,
} from "@treeform/core";
import { hasMoreLines } from "./document/lines.ts";
import { guessLeaf } from "./names/guess.ts";
import { isFolderWord, isKnownFile, isSafeGuess } from "./names/known-names.ts";
import { isPasted, isShort } from "./origin.ts";

const NAME = String.raw`(?!@include|___)\.?[\w@][\w@.+-]{0,254}(?<!\.)`;
const END = String.raw`/?(?=\r?\n|$)`;
const PATH_LINE = new RegExp(`(?:\\./)?${NAME}(?:/${NAME}){0,255}${END}`, "y");
const NAME_LINE = new RegExp(NAME + END, "y");
const BRANCHES = /(?:│[ \u00a0]{2} | {4}){0,255}[├└]── /y;
const SPACES = / */y;
const TRIVIA = /(?:(?:#[ -~]*)?\r?\n){0,1000}/y;

type Draft = { -readonly [Key in keyof Entry]: Entry[Key] };

export function readQuickly(source: Source): Spec | undefined {
  // The full reader refuses too many lines before it makes anything, and knows the prose of Markdown.
  if (hasMoreLines(source.text, LIMITS.entries) || /\.(?:md|markdown)$/i.test(source.name)) return undefined;
  // Only the full reader knows the slips that people make.
  if (isPasted(source)) return undefined;
  return readPaths(source) ?? readOutline(source);
}

/** Where a match at `from` ends, or `from` if there is none. */
function skip(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

function nextLine(text: string, end: number): number {
  return text[end] === "\n" && text.charCodeAt(end + 1) > 0x23 ? end + 1 : skip(TRIVIA, text, end);
}

function readPaths(source: Source): Spec | undefined {
  const { text } = source;
  const entries: Draft[] = [];
  const folders = new Set<string>();
  let folder: RelPath | undefined;
  for (let start = skip(TRIVIA, text, 0); start < text.length; ) {
    const end = skip(PATH_LINE, text, start);
    if (end === start) return undefined;
    const isFolder = text[end - 1] === "/";
    const path = checkPath(text.slice(text.startsWith("./", start) ? start + 2 : start, isFolder ? end - 1 : end));
    if (typeof path !== "string") return undefined;
    entries.push({ path, type: isFolder ? "dir" : "file", at: { source, start, end } });
    if (!isChildOf(path, folder)) {
      folder = parentOf(path);
      for (const each of ancestorsOf(path)) folders.add(each);
    }
    start = nextLine(text, end);
  }
  // In a list that has no path with a folder in it, `src` is no file.
  const isBareFolder = ({ path, type }: Draft): boolean => type === "file" && isSafeGuess({ path, type: "dir" });
  if (folders.size === 0 && entries.some(isBareFolder)) return undefined;
  // Most paths can be told from every folder by their length, which spares hashing them.
  const lengths = new Set(Array.from(folders, (each) => each.length));
  for (const entry of entries.filter((each) => lengths.has(each.path.length) && folders.has(each.path))) {
    if (entry.type === "dir") continue;
    if (isKnownFile(entry.path)) return undefined;
    entry.type = "dir";
  }
  return entries.length > 0 ? { entries } : undefined;
}

/** A drawing four columns to a level, or even indentation, in which every folder has its slash. */
function readOutline(source: Source): Spec | undefined {
  const { text } = source;
  const entries: Entry[] = [];
  const drawn = text.includes("── ");
  let from = skip(TRIVIA, text, 0);
  const hasBase = /^\.\r?\n/.test(text.slice(from, from + 3));
  if (hasBase) from = nextLine(text, from + 1);
  /** For each level down to here, what the paths in it start with. */
  const starts = hasBase ? ["", ""] : [""];
  let step = drawn ? 4 : 0;
  let tops = 0;
  let folders = 0;
  let deepest = 0;
  let closed = -1;
  while (from < text.length) {
    const start = skip(drawn ? BRANCHES : SPACES, text, from);
    const end = skip(NAME_LINE, text, start);
    step ||= start - from;
    const depth = start === from ? 0 : (start - from) / step;
    const before = starts[depth];
    if (end === start || before === undefined || step === 1 || depth === closed) return undefined;
    if (hasBase && depth === 0) return undefined;
    const isFolder = text[end - 1] === "/";
    const name = text.slice(start, isFolder ? end - 1 : end);
    const path = checkPath(before + name);
    if (typeof path !== "string" || (!isFolder && guessLeaf(name, false))) return undefined;
    if (!isFolder && isShort(source) && isFolderWord(name)) return undefined;
    entries.push({ path, type: isFolder ? "dir" : "file", at: { source, start, end } });
    if (starts.length > depth + 1) starts.length = depth + 1;
    if (isFolder) starts.push(`${path}/`);
    if (isFolder) folders++;
    if (depth === 0) tops++;
    deepest = Math.max(deepest, depth);
    closed = drawn && text[start - 4] === "└" ? depth : -1;
    from = nextLine(text, end);
  }
  const root: RelPath | undefined = tops === 1 ? entries[0]?.path : undefined;
  // With no folder marked below the root, the leaves would have to be guessed at.
  if (deepest === 0 || folders <= (root ? 1 : 0)) return undefined;
  return root ? { entries, root } : { entries };
}
