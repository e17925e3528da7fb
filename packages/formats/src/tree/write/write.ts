import {
  type Diagnostic,
  type Entry,
  isInside,
  nameOf,
  parentOf,
  type RelPath,
  type Spec,
  spellPath,
  warning,
} from "@treeform/core";
import { describeRule } from "../../entries/rules.ts";
import type { WrittenSpec } from "../../format.ts";
import { hasVariable } from "../expand.ts";
import { guessLeaf } from "../names/guess.ts";
import { isFolderWord } from "../names/known-names.ts";
import { quote } from "../rows/quoting.ts";
import { draw, formatAnnotations, formatLabel, formatValue, type Item, needsQuotes } from "./draw.ts";

export function writeTree(spec: Spec): WrittenSpec {
  const root = headingRoot(spec);
  const base = plainItem(".");
  const folders = new Map<RelPath | undefined, Item>([[undefined, base]]);
  const written = spec.entries.filter(({ path }) => !root || !isInside(root, path));
  // With no marked folder in it, a listing leaves the reader to guess at its files.
  const guessing = !written.some(({ type, path }) => type === "dir" && path !== root);
  const madeLiteral: Entry[] = [];
  for (const entry of written) {
    const name = entry.path === root ? root : nameOf(entry.path);
    const quoted = isQuoted(entry, name, guessing);
    if (quoted && !entry.raw && (hasVariable(name) || entry.content?.kind === "source")) madeLiteral.push(entry);
    const item = itemOf(entry, quoted ? quote(name) : name);
    if (entry.type === "dir") folders.set(entry.path, item);
    (folders.get(parentOf(entry.path)) ?? base).children.push(item);
  }
  const unplaced: string[] = [];
  for (const { file, under } of spec.includes ?? []) {
    const folder = folders.get(under);
    if (folder) folder.children.push(plainItem(`@include ${formatValue(file)}`));
    else unplaced.push(file);
  }
  if (spec.extras) base.children.push(plainItem("..."));
  const lines = draw(root ? base.children : [base], "drawn", true);
  const losses = [
    ...lossesOf(spec),
    ...loss("variables in a name that needs quotes, or in that entry's source", madeLiteral.map(pathOf)),
    ...loss("an include in a folder that is not listed", unplaced),
  ];
  return { text: `${lines.join("\n")}\n`, losses };
}

/** The root can head the listing only if all else is inside it. */
function headingRoot({ root, entries }: Spec): RelPath | undefined {
  if (!root || !entries.some(({ path }) => isInside(path, root))) return undefined;
  const isHeaded = (entry: Entry): boolean =>
    entry.path === root ||
    isInside(entry.path, root) ||
    (isInside(root, entry.path) && !entry.comment && !entry.optional && formatAnnotations(settingsOf(entry)) === "");
  return entries.every(isHeaded) && (!root.includes("/") || /^[\w./-]+$/.test(root)) ? root : undefined;
}

function isQuoted(entry: Entry, name: string, guessing: boolean): boolean {
  if (entry.raw && (hasVariable(name) || entry.content?.kind === "source")) return true;
  const isOpen = entry.type === "file" && entry.content?.kind !== "source" && entry.stub === undefined;
  if (isOpen && (isFolderWord(name) || guessLeaf(name, guessing, entry.comment))) return true;
  // A line with no branch before it could also pass for a bullet, a prompt or a comment.
  if (name === entry.path && entry.type === "dir" && !/^[\p{L}\w.<{@([]/u.test(name)) return true;
  return needsQuotes(name, entry.type === "dir");
}

function plainItem(label: string): Item {
  return { label, annotations: "", comment: undefined, children: [] };
}

function settingsOf(entry: Entry) {
  const { content, from, type } = entry;
  return {
    ...entry,
    source: content?.kind === "source" ? content.source : undefined,
    from: from && spellPath(from),
    mode: type === "link" ? undefined : entry.mode,
    target: type === "link" ? entry.target : undefined,
  };
}

function itemOf(entry: Entry, name: string): Item {
  const settings = settingsOf(entry);
  const label = formatLabel(name, entry.type === "dir", settings);
  return { label, annotations: formatAnnotations(settings), comment: entry.comment, children: [] };
}

function lossesOf({ entries, vars, actions = [], rules = [] }: Spec): Diagnostic[] {
  const where = (test: (entry: Entry) => unknown): string[] => entries.filter(test).map(pathOf);
  const hasText = ({ content }: Entry): boolean =>
    content?.kind === "bytes"
      ? content.bytes.length > 0
      : content?.kind === "source" && content.otherwise !== undefined;
  return [
    ...loss("the content of files", where(hasText)),
    ...loss(
      "URLs",
      where(({ content }) => content?.kind === "url"),
    ),
    ...loss(
      "lines to append or prepend",
      where(({ append, prepend }) => append !== undefined || prepend !== undefined),
    ),
    ...loss(
      "data",
      where(({ data }) => data !== undefined),
    ),
    ...loss(
      "render: jinja",
      where(({ render }) => render),
    ),
    ...loss(
      "owned keys",
      where(({ claims }) => claims !== undefined),
    ),
    ...loss("rules", rules.map(describeRule)),
    ...loss("the declarations of variables", [...(vars?.keys() ?? [])]),
    ...loss(
      "actions",
      actions.map(({ name }) => name),
    ),
  ];
}

function pathOf({ path }: Entry): string {
  return path;
}

function loss(what: string, details: readonly string[]): Diagnostic[] {
  if (details.length === 0) return [];
  const hint = "Write yaml or json to keep everything.";
  return [warning({ code: "loss", message: `tree text cannot hold ${what}`, hint, details })];
}
