/** Compares what the reader makes of a generated listing with the tree that it was written from. */
import { isError, outline } from "@treeform/core";
import { parseTree } from "../../../src/tree/index.ts";
import { isSafeGuess } from "../../../src/tree/names/known-names.ts";
import { entriesOf } from "../support.ts";
import { PRINTED } from "./printed.ts";
import { Random, randomTree } from "./trees.ts";
import { TYPED } from "./typed.ts";

export const LAYOUTS = { ...TYPED, ...PRINTED };

export interface Verdict {
  readonly text: string;
  /** Differences that no warning names. There must never be one. */
  readonly silent: string[];
  /** Differences in a listing that a person would be sure of. */
  readonly inexact: string[];
}

export function judge(layout: keyof typeof LAYOUTS, seed: number): Verdict {
  const random = new Random(seed);
  const { lines, items, isClear, showsTypes } = LAYOUTS[layout](randomTree(random), random);
  const text = `${lines.join("\n")}\n`;
  const parsed = parseTree({ name: "listing.txt", text });
  const { entries, diagnostics: clashes } = outline(entriesOf(parsed.spec));
  const diagnostics = [...parsed.diagnostics, ...clashes];
  const refusal = diagnostics.find(isError);
  if (refusal) return { text, silent: [], inexact: isClear ? [refusal.message] : [] };

  const said = diagnostics.flatMap(({ message, details = [] }) => [message, ...details]).join("\n");
  const spaced = (words: string): string => ` ${words.replace(/["/{},:：（\n]/g, " ")} `;
  const isNamed = (path: string): boolean => spaced(said).includes(spaced(nameOf(path)));
  const doubtsDepth = diagnostics.some(({ code }) => code === "guessed-depth");
  const found = new Map(entries.map((entry) => [entry.path as string, entry]));
  const meant = new Set(items.map(({ path }) => path));
  const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
  // What is in a folder that was missed is wrong for the same reason, so only the folder counts.
  const isFirstFault = (path: string, others: { has(path: string): boolean }): boolean =>
    !others.has(path) && (!path.includes("/") || others.has(path.slice(0, path.lastIndexOf("/"))));
  const missing = [...meant].filter((path) => isFirstFault(path, found));
  const extra = [...found.keys()].filter((path) => isFirstFault(path, meant));
  const isMoved = (path: string): boolean =>
    [[...meant], [...found.keys()]].every((all) => all.map(nameOf).includes(nameOf(path)));
  // The lines after one whose depth is in doubt follow it, and so do those in a folder that was left out.
  const isWarned = (path: string): boolean =>
    isNamed(path) || (isMoved(path) && (doubtsDepth || missing.some(isNamed)));
  const silent = [...missing, ...extra].filter((path) => !isWarned(path));
  const inexact = isClear ? [...missing.map((path) => `missing ${path}`), ...extra.map((path) => `extra ${path}`)] : [];
  for (const { path, children } of items) {
    const entry = found.get(path);
    if (!entry || entry.type === (children ? "dir" : "file")) continue;
    if (!(entry.guessed && !isSafeGuess(entry)) && !isNamed(path)) silent.push(`type of ${path}`);
    if (isClear && (showsTypes || /\.[a-z]{2,}$/.test(nameOf(path).slice(1)))) inexact.push(`type of ${path}`);
  }
  return { text, silent, inexact };
}
