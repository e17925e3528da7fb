/** Finds the root line, and makes each name relative to its parent. */
import { shortenFullPaths } from "../depth/full-paths.ts";
import type { Log } from "../log.ts";
import { hasExtension, isKnownFile, isPartOfProject } from "../names/known-names.ts";
import { isLocation, SHELL_VARIABLE, standsForBase } from "../names/placeholders.ts";
import { isSpecFile } from "../origin.ts";
import { excerpt, type Node, type Style } from "../syntax.ts";
import type { Listing } from "../terminal/terminal.ts";
import { dropHeadingPlace, dropSharedPlace, isBesideBase, warnOfPlace } from "./places.ts";

const SYSTEM_PATH = /^\/(?:etc|usr|var|home|root|opt|srv|mnt|proc|sys|dev|Users|Library|Applications)(?:\/|$)/;
/** A project may have folders of these names too. */
const OTHER_SYSTEM_PATH = /^\/(?:\/|(?:tmp|private|Volumes|media|boot|run|nix|snap)\/)/;
/** `<project-root>`, `<your-plugin>` or `{rootDir}`, which the reader of a manual fills in with the folder they are in. */
const PLACE_BLANK = new RegExp(
  [
    String.raw`^<(?:your[-_][\w-]+|(?:[\w-]*[-_])?(?:root|dir|directory|folder|path))>$`,
    String.raw`^[<{[](?:\w*[-_]?root(?:[-_]?(?:dir|directory|folder|path))?|(?:project|base|work)[-_]?(?:dir|directory|folder|path))[>}\]]$`,
  ].join("|"),
  "i",
);
/** The same blank, spelled like a variable of a program. */
const ROOT_VARIABLE = /^(?:(?:[Pp]roject|[Rr]epo|[Ww]orkspace)Root|rootDir|(?:PROJECT|REPO|WORKSPACE)_ROOT|ROOT_DIR)$/;
/** `project-root` may be such a blank, but real folders have these names too, so it is created with a warning. */
const ROOT_NAME = /^(?:project|repo|repository|workspace)[-_]root$/i;
/** `{a.png,b.png}` or `a.{png,jpg}` at the end of a path. */
const FILES_IN_BRACES = /\{[^{}]*\.[a-z]\w*(?:,[^{}]*)?\}$|\.\{[\w,]+\}$/i;

/** Returns the root line: the one that all entries are under. */
export function findRoot(
  nodes: readonly Node[],
  style: Style,
  listing: Listing,
  isTyped: boolean,
  log: Log,
): Node | undefined {
  const tops = nodes.filter((node) => node.role === "entry");
  if (style === "paths") {
    for (const node of tops) if (node.name === ".") node.role = "base";
    if (listing.pasted && dropHeadingPlace(tops, log)) return undefined;
    const areRelative = marksFoldersWithLeadingSlash(nodes, isTyped);
    // People start a path with a slash to mean the top of their project, but a command prints real absolute paths.
    if (listing.pasted && (!areRelative || listing.commands.size > 0) && dropSharedPlace(tops, listing, log))
      return undefined;
    if (areRelative) takeLeadingSlashes(nodes, false, log);
    return undefined;
  }
  const root = tops.length === 1 && tops[0]?.children ? tops[0] : undefined;
  takeDots(nodes);
  if (tops[0]?.prefix.kind === "branch") warnOfMissingRoot(listing, log);
  shortenFullPaths(nodes, listing.pasted, log);
  if (root) dropPlaceOfRoot(root, listing.pasted, log);
  else if (listing.pasted && tops.every(({ name }) => !name.startsWith("/") || SYSTEM_PATH.test(name)))
    dropSharedPlace(tops, listing, log);
  for (const node of tops) {
    if (/^(?:[A-Z]:)?\.$/.test(node.name) || (node.name === "/" && node.prefix.kind !== "branch")) node.role = "base";
  }
  warnOfLinesAboveBase(tops, log);
  const slashed = tops.filter(({ name }) => /^\/[^/]+$/.test(name));
  // Trees under several absolute paths, such as `/etc/shop` and `/var/log`, are all read as relative to the base.
  const arePlaces = isTyped && tops.length > 1 && tops.every(({ name, children }) => children && name.startsWith("/"));
  takeLeadingSlashes(nodes, !arePlaces && (slashed.length < 2 || tops.some(({ name }) => SYSTEM_PATH.test(name))), log);
  return root;
}

/** Inside a folder, a lone dot is one of a column of dots that stands for more entries. */
function takeDots(nodes: readonly Node[]): void {
  for (const { children = [] } of nodes) {
    for (const node of children)
      if (node.name === "." && !node.quoted && !node.children && !node.settings) node.role = "extras";
    takeDots(children);
  }
}

/** `tree shop` prints `shop` above its branches, but people leave that line out. */
function warnOfMissingRoot({ commands }: Listing, log: Log): void {
  const [[line, command] = []] = commands;
  const folder = command?.program === "tree" ? command.words.find((word) => /^(?:\.\/)?[a-z]/i.test(word)) : undefined;
  if (!line || !folder) return;
  const message = `the drawing has no root line, so its entries were put at the top and not in ${excerpt(folder)}`;
  log.warn(line, { code: "guessed-depth", message, hint: "Give the folder a line above the drawing." });
}

/** A word above the `.` of a drawing is more often a caption or a command than an entry. */
function warnOfLinesAboveBase(tops: readonly Node[], log: Log): void {
  const base = tops.findIndex(({ role, children }) => role === "base" && children);
  for (const node of tops.slice(0, Math.max(0, base))) {
    if (node.role !== "entry" || node.children) continue;
    const message = `${excerpt(node.name)} stands above the root line, and was taken to be an entry`;
    log.warn(node, { code: "guessed-name", message, hint: 'Put "#" before a caption.' });
  }
}

/** Takes from the root line what only tells where the tree is. */
function dropPlaceOfRoot(root: Node, isPasted: boolean, log: Log): void {
  if (root.mark === "file" || root.mark === "link") return;
  // In a spec it would be a pattern, and nothing at all would be made until it has a value.
  const mayBeBlank = !root.quoted && !root.settings && !isSpecFile(log.source);
  const isBlank = mayBeBlank && (PLACE_BLANK.test(root.name) || ROOT_VARIABLE.test(root.name));
  if (mayBeBlank && !isBlank && ROOT_NAME.test(root.name)) {
    const message = `${excerpt(root.name)} was taken to be a folder, though it may stand for the base`;
    log.warn(root, { code: "placeholder", message, hint: 'Write "." for the base, or put quotes around the name.' });
  }
  const isPlace = isLocation(root.name) || (isPasted && (isBesideBase(root.name) || /^~[a-z]\w*\//.test(root.name)));
  if (!isBlank && !isPlace && (root.quoted || !standsForBase(root.name))) return;
  const variable = isPlace ? undefined : SHELL_VARIABLE.exec(root.name)?.[0];
  // `/src/app` may be meant as a relative path, and `$NAME` as a folder to be made.
  const mayBeFolder = variable
    ? !/root|home|dir|path|base|workspace/i.test(variable)
    : /^\/[^/]*\s/.test(root.name) || isPartOfProject(/^\/(\w+)/.exec(root.name)?.[1] ?? "");
  // `/` and `C:.` name no folder that could be missed.
  const losesName = isPlace
    ? !/^(?:\/|[a-z]:\.?)$/i.test(root.name)
    : /^[<＜]/.test(root.name) && !/root/i.test(root.name);
  if (mayBeFolder || (isBlank && (root.name.startsWith("<") || !standsForBase(root.name))) || (isPasted && losesName))
    warnOfPlace(root, variable ?? root.name, log);
  if (variable && variable !== root.name) root.name = root.name.slice(variable.length + 1);
  else root.role = "base";
}

/**
 * In a flat list `/src` could be an absolute path. Several of them, with descriptions or of one name each, are not. Nor
 * are a person's paths that start in no folder of a system, since they mean the top of their project by the slash.
 */
function marksFoldersWithLeadingSlash(nodes: readonly Node[], isTyped: boolean): boolean {
  const slashed = nodes.filter(({ role, name, quoted }) => role === "entry" && !quoted && name.startsWith("/"));
  if (slashed.length < 2 || slashed.some(({ name }) => SYSTEM_PATH.test(name))) return false;
  if (isTyped && slashed.length > 2 && !slashed.some(({ name }) => OTHER_SYSTEM_PATH.test(name))) return true;
  return slashed.some(({ comment }) => comment) || slashed.every(({ name }) => !name.includes("/", 1));
}

/** In an outline, `/src` is a folder's name. */
function takeLeadingSlashes(nodes: readonly Node[], mayBeAbsolute: boolean, log: Log): void {
  // Where `/index.php` has a slash too, the slash does not tell folders from files.
  const marksAll = nodes.some(({ name }) => name.startsWith("/") && isKnownFile(name));
  for (const node of nodes) {
    if (node.children) takeLeadingSlashes(node.children, false, log);
    if (node.role !== "entry" || node.quoted || !node.name.startsWith("/")) continue;
    if (node.name.includes("/", 1)) {
      // With nothing drawn before it, it is an absolute path, which is refused later.
      if (mayBeAbsolute && node.prefix.kind === "none") continue;
      const message = `${excerpt(node.name)} was taken to be a relative path`;
      log.warn(node, { code: "guessed-name", message, hint: 'Remove the "/" at its start.' });
    }
    node.name = node.name.slice(1).trimStart();
    if (node.name === "") node.role = "base";
    // With an extension, it is judged like any other name that has no mark. So are the names in `/img/{a.png,b.png}`.
    else if (!isKnownFile(node.name) && !hasExtension(node.name) && !FILES_IN_BRACES.test(node.name.slice(-500))) {
      node.isGuess = (marksAll || node.name.includes("/")) && !node.mark && !node.children;
      node.mark ??= "dir";
    }
  }
}
