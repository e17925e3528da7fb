/** A pasted listing often says where its author had it. That folder stands for the base, so nothing is written outside. */
import type { Log } from "../log.ts";
import { goesUp, isLocation, SHELL_VARIABLE, standsForBase } from "../names/base-names.ts";
import { isKnownFile, isPartOfProject } from "../names/known-names.ts";
import { isEvidence } from "../prose/evidence.ts";
import { excerpt, type Node } from "../syntax.ts";
import type { Listing } from "../terminal/listing.ts";

export function warnOfPlace(at: { start: number; end: number }, place: string, log: Log): void {
  const message = `${excerpt(place)} was taken to stand for the base folder`;
  log.warn(at, { code: "placeholder", message, hint: 'Write a relative path for a folder, or "." for the base.' });
}

/** `../shop`, with no further `..` after its first name. */
function isBesideBase(name: string): boolean {
  return /^(?:\.\.\/)+[^/]/.test(name) && !goesUp(name.replace(/^(?:\.\.\/)+/, ""));
}

/** Takes from the root line what only tells where the tree is. */
export function dropPlaceOfRoot(root: Node, isPasted: boolean, log: Log): void {
  if (root.mark === "file" || root.mark === "link") return;
  const { name } = root;
  const isPastedPlace = isBesideBase(name) || /^~[a-z]\w*\/|^(?:\.{3}|…)\/|^[a-z]{2,12}:\/?$/.test(name);
  const isPlace = isLocation(name) || (isPasted && isPastedPlace);
  if (!isPlace && (root.quoted || !standsForBase(name))) return;
  const variable = isPlace ? undefined : SHELL_VARIABLE.exec(name)?.[0];
  // `/src/app` may be meant as a relative path, and `$NAME` as a folder to be made.
  const mayBeFolder = variable
    ? !/root|home|dir|path|base|workspace/i.test(variable)
    : /^\/[^/]*\s/.test(name) || isPartOfProject(/^\/(\w+)/.exec(name)?.[1] ?? "");
  // `/` and `C:.` name no folder that could be missed.
  const losesName = isPlace ? !/^(?:\/|[a-z]:\.?)$/i.test(name) : /^[<＜]/.test(name) && !/root/i.test(name);
  if (mayBeFolder || (isPasted && losesName)) warnOfPlace(root, variable ?? name, log);
  if (variable && variable !== name) root.name = name.slice(variable.length + 1);
  else root.role = "base";
}

/** An absolute folder of two or more names, or one in the home folder, on a drive or in a bucket. */
const PLACE = /^(?:\/[^/]+|~|\$HOME|[A-Za-z]:|[a-z]\w{1,5}:\/)\/[^/]/;

/**
 * Makes the paths relative if all of them are in one such folder, as in the output of `find /usr/share/doc`. What a
 * command printed, or a person drew or described, is plainly a picture of some other place, so there `/tmp` or `~` is enough.
 * In the output of a command, so is `/`.
 */
export function dropSharedPlace(entries: readonly Node[], listing: Listing, log: Log): boolean {
  const isOutput = listing.printed || listing.commands.size > 0;
  // BSD's `find shop/` prints a second slash after the one that it was given.
  if (listing.commands.size > 0) for (const node of entries) node.name = node.name.replace(/(?<=\w)\/{2,}/g, "/");
  const strays = straysAmongPlaces(entries);
  const tops = entries.filter((node) => !strays.has(node));
  const [first] = tops;
  const hasSeveral = tops.length > 1 && tops.some(({ name, children }) => children || name !== first?.name);
  if (!first || !(hasSeveral || isOutput)) return false;
  const isPicture =
    isOutput ||
    tops.every(
      ({ children, comment, name, written }) => children ?? comment ?? (written === "markup" && name[0] === "~"),
    );
  const asked = [...listing.commands.values()].flatMap(({ program, words }) => (program === "find" ? words : []))[0];
  // A row of `ls -l` shows the path that it names, and not what is in it.
  const shared = sharedFolder(tops.map(({ name }) => (hasSeveral ? name : name.replace(/\/[^/]*$/, ""))));
  const searched = asked?.replace(/\/$/, "") ?? "";
  const isSearched = (PLACE.test(searched) || isBesideBase(searched)) && shared.startsWith(`${searched}/`);
  const place = isSearched ? searched : shared;
  const isTopOfDisk = /^(?:[A-Za-z]:)?$/.test(place) && tops.every(({ name }) => name.startsWith(`${place}/`));
  const isPlace = isBesideBase(place)
    ? isOutput || place === first.name
    : !goesUp(place) &&
      (PLACE.test(place) || (isPicture && /^(?:\/[^/]+|~)$/.test(place)) || (isOutput && isTopOfDisk));
  const isFolder = tops.every(({ name, mark }) => name !== place || (mark ?? "dir") === "dir");
  if (!isPlace || !isFolder || tops.every(({ name, children }) => name === place && !children)) return false;
  for (const node of strays) {
    const message = `${excerpt(node.line.text.trim())} was skipped, as it is not a path like the others`;
    log.warn(node.line, { code: "skipped-line", message, hint: "Remove the line, or give its whole path." });
    node.role = "prose";
  }
  warnOfPlace(first, place || "/", log);
  noteListOfPlaces(tops, listing);
  for (const node of tops) {
    if (node.name === (place || "/")) node.role = "base";
    else node.name = node.name.slice(place.length + 1);
  }
  return true;
}

/** The few words and signs that stand among many absolute paths. */
function straysAmongPlaces(tops: readonly Node[]): Set<Node> {
  const others = tops.filter(({ name }) => !PLACE.test(name));
  const areStrays = others.length * 3 <= tops.length && others.every((node) => !node.children && !isEvidence(node));
  return new Set(areStrays ? others : []);
}

/** A person who lists places on their disk, none with an extension, means folders as often as files. */
export function noteListOfPlaces(tops: readonly Node[], listing: Listing): void {
  if (listing.commands.size === 0 && !tops.some(({ name }) => isKnownFile(name))) listing.leaves ??= "unknown";
}

/** One such folder above a flat list of names is the folder that they are in, as in the index of a web server. */
export function dropHeadingPlace([first, ...others]: readonly Node[], log: Log): boolean {
  if (first?.mark !== "dir" || !PLACE.test(first.name) || goesUp(first.name)) return false;
  if (others.length < 2 || others.some(({ name }) => /[/~$:]/.test(name))) return false;
  warnOfPlace(first, first.name, log);
  first.role = "base";
  return true;
}

/** The deepest such folder that all the paths are in. */
export function sharedPlace(paths: readonly string[]): string | undefined {
  const shared = sharedFolder(paths);
  return PLACE.test(shared) && !goesUp(shared) ? shared : undefined;
}

function sharedFolder(paths: readonly string[]): string {
  const [first = [], ...others] = paths.map((path) => path.split("/"));
  const differs = first.findIndex((name, index) => others.some((other) => other[index] !== name));
  return (differs < 0 ? first : first.slice(0, differs)).join("/");
}
