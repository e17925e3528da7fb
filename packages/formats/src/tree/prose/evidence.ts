/**
 * The order of evidence. What a line shows by its form outranks every rule that goes by its words, so the stages that
 * take lines for placeholders, prose or descriptions ask here first.
 */
import { guessLeaf } from "../names/guess.ts";
import { hasNameEnding, isConventionalFile, isKnownFile } from "../names/known-names.ts";
import type { Node } from "../syntax.ts";

/** A program gave the line a column of permissions, so it is an entry whatever its name says. */
export function isPrintedEntry({ line }: Node): boolean {
  return line.permissions !== undefined;
}

/** The line shows by itself that it is an entry. */
export function isEvidence(node: Node): boolean {
  if (node.role !== "entry" || node.prefix.kind === "branch" || node.quoted || node.mark || node.settings) return true;
  if (node.prefix.kind === "bullet" && node.comment && guessLeaf(node.name, false, node.comment.text) === "dir")
    return true;
  return hasNameEnding(node.name) || isConventionalFile(node.name) || /^[^\s:]*[/{]/.test(node.name);
}

/** Nothing can be inside it. */
export function isLeaf(node: Node): boolean {
  return (
    node.role !== "entry" || (node.mark ? node.mark !== "dir" : isKnownFile(node.name) || node.name.endsWith(">..."))
  );
}

/** The line is an entry, though it stands where the description of `above` could go on. */
export function isEntryAfter(node: Node, above: Node): boolean {
  const { role, line, name, mark, comment } = node;
  if (role !== "entry") return false;
  if (isPrintedEntry(node)) return true;
  const isName =
    (mark === "dir" && /^[^\s:]*[/\\](?:$|\s)/.test(line.text.slice(node.prefix.length))) || isKnownFile(name);
  const sign = signOf(node);
  if (MARKER.test(sign)) return isName || !/\s/.test(name);
  const isSetOff = sign !== "" && /\s/.test(line.text.charAt((comment?.index ?? 0) - 1));
  if (isSetOff && sign === signOf(above) && /^[\p{L}\w.@+-]+$/u.test(name) && !isLeaf(above)) return true;
  // A description that breaks off at a comma, or that fills its line, may well go on with the name of a file.
  const isBrokenOff = /[,，、:(]$|^.{40}/.test(above.comment?.text ?? "");
  if (!isName || isLeaf(above) || isBrokenOff || /[,.)]$/.test(line.text)) return false;
  return !comment || MARKER.test(signOf(above));
}

/** The line starts with a file's name, and a sign sets off the words after it. */
export function isDescribedFile(node: Node): boolean {
  return isKnownFile(node.name) && !/\s/.test(node.name) && signOf(node) !== "";
}

const MARKER = /^(?:#$|##|\/\/|<-|←)/;

/** The sign that starts the description, if one does. Brackets do not count, as sentences have them too. */
function signOf({ line, comment }: Node): string {
  return comment ? (/^(?!#\d)(?:=>|[-#/<>:—–←→：]+)/.exec(line.text.slice(comment.index))?.[0] ?? "") : "";
}
