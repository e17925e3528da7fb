/** Lays out tree text, for the writer and the formatter. */
import { formatMode, printable } from "@treeform/core";
import { ambiguityOf } from "../audit/ambiguity.ts";
import { Log } from "../log.ts";
import { standsForBase } from "../names/base-names.ts";
import { parseBraces } from "../names/braces.ts";
import { standsForOthers } from "../names/placeholders.ts";
import { isVersion } from "../rows/arrows.ts";
import { noConventions } from "../rows/conventions.ts";
import { undecorated } from "../rows/decorations.ts";
import { NO_PREFIX, PLAIN_DRAWING, readPrefix } from "../rows/prefix.ts";
import { quote } from "../rows/quoting.ts";
import { readRow } from "../rows/rows.ts";
import { createNode, type Settings, type Style } from "../syntax.ts";

export interface Item {
  /** The name as it is written, with its marks and its link. */
  readonly label: string;
  readonly annotations: string;
  readonly comment: string | undefined;
  /** Whole comment lines to put before it. An empty one is a blank line. */
  readonly above?: readonly string[];
  readonly children: Item[];
}

/** With `hasRootLines`, the items at the top are root lines, with no branch or bullet before them. */
export function draw(items: readonly Item[], style: Style, hasRootLines: boolean): string[] {
  const lines: string[] = [];
  const visit = (siblings: readonly Item[], margin: string, isMarked: boolean): void => {
    const drawn = isMarked && style === "drawn";
    const bullet = isMarked && style === "bulleted" ? "- " : "";
    const column = tailColumn(siblings);
    for (const [index, item] of siblings.entries()) {
      const isLast = index === siblings.length - 1;
      const start = margin + (drawn ? (isLast ? "└── " : "├── ") : bullet);
      const inner = margin + (drawn ? (isLast ? "    " : "│   ") : style === "drawn" ? "" : "  ");
      for (const note of item.above ?? []) lines.push(note ? margin + note : drawn ? `${margin}│` : "");
      const [first, ...more] = item.comment ? item.comment.split(/\r\n?|\n/).map(commentLine) : [];
      const label = item.annotations || first ? `${item.label.padEnd(column)}  ` : item.label;
      const lead = start + label + item.annotations + (item.annotations && first ? "  " : "");
      lines.push(lead + (first ?? ""));
      for (const line of more) lines.push(inner.padEnd(lead.length) + line);
      visit(item.children, inner, true);
    }
  };
  visit(items, "", !hasRootLines);
  return lines;
}

const WIDEST_ALIGNED = 40;

/** Siblings line up what follows their names, so an edit moves no line outside its own folder. */
function tailColumn(siblings: readonly Item[]): number {
  let column = 0;
  for (const { label, annotations, comment } of siblings) {
    if ((annotations || comment) && label.length <= WIDEST_ALIGNED) column = Math.max(column, label.length);
  }
  return column;
}

function commentLine(text: string): string {
  return `# ${text.split("\t").map(printable).join("\t")}`.trimEnd();
}

export function formatLabel(name: string, isFolder: boolean, { optional, target }: Settings): string {
  const label = name + (isFolder ? "/" : "") + (optional ? "?" : "");
  if (target === undefined) return label;
  // A plain word after an arrow could be a description.
  const isPlainTarget = /[./]\w/.test(target) || (!name.includes(".") && isVersion(target));
  return `${label} -> ${isPlainTarget && /^[\w./][\w./@+~-]*$/.test(target) ? target : quote(target)}`;
}

export function formatAnnotations(settings: Settings): string {
  const { extras, source, mode, from, stub, annotation, include = [], exclude = [] } = settings;
  const keyed = (key: string, value: string | undefined): string =>
    value === undefined ? "" : `@${key}:${formatValue(value)}`;
  const words = [
    extras ? "..." : "",
    keyed("source", source),
    keyed("mode", mode === undefined ? undefined : formatMode(mode)),
    keyed("from", from),
    keyed("stub", stub),
    ...include.map((glob) => keyed("include", glob)),
    ...exclude.map((glob) => keyed("exclude", glob)),
    settings.each ? "@each" : "",
    annotation ? `@${annotation}` : "",
  ];
  return words.filter((word) => word !== "").join(" ");
}

export function formatValue(value: string): string {
  return /^(?!\/\/)[\w./*?!@+~{}[\]-]+$/.test(value) ? value : quote(value);
}

const ORDINARY = /^\.?[a-zA-Z\d][\w.+-]*\w$/;
const INVISIBLE = /[\p{C}\p{Zl}\p{Zp}]|[^\S ]/u;

/** Whether the reader gives this name back, with no warning, when it is written without quotes. */
export function readsBare(name: string, isFolder: boolean, margin: string): boolean {
  if (ORDINARY.test(name)) return true;
  if (
    undecorated(name, isFolder) !== name ||
    INVISIBLE.test(name) ||
    /^(?:\(.* .*\)|\(empty\)|\[.*\] .*)$|^\+_|^[`'\\|¦｜\u2500-\u257f]|\*|@$|<\/?br ?\/?>$/i.test(name)
  )
    return false;
  const text = margin + name + (isFolder ? "/" : "");
  const prefix = margin === "" && /^\w/.test(name) && !/^\d/.test(name) ? NO_PREFIX : readPrefix(text, PLAIN_DRAWING);
  if (prefix.length !== margin.length) return false;
  // What follows a name can change how it is read, so it is tried alone and with a comment.
  return ["", "  # a.b"].every((tail) => {
    const line = { start: 0, end: 0, text: (text + tail).trimEnd(), cut: 0, codes: undefined, permissions: undefined };
    const node = createNode("entry", line, prefix);
    const log = new Log({ name: "", text });
    const conventions = { ...noConventions(), typed: true };
    readRow(node, conventions, log);
    const isSame = node.role === "entry" && node.name === name && node.mark === (isFolder ? "dir" : undefined);
    return (
      isSame && !ambiguityOf(node, conventions) && !node.quoted && !node.settings && log.diagnostics().length === 0
    );
  });
}

/** As `readsBare`, for one name of a path that is already expanded. */
export function needsQuotes(name: string, isFolder: boolean): boolean {
  if (ORDINARY.test(name)) return false;
  const isPlace = /^[a-z]:/i.test(name) || standsForBase(name);
  const isPlaceholder = /\.{3}$|…$|[├└]─/.test(name) || standsForOthers(name);
  return isPlace || isPlaceholder || parseBraces(name) !== undefined || !readsBare(name, isFolder, "├── ");
}
